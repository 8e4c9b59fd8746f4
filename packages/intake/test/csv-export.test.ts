import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { csvChunks } from "../src/index.ts";
import { given } from "./support.ts";

const IDS = ["=1+1", "+5", "-x", "@SUM(A1)", "'=guarded", '="007"', "007", 'say "hi"', "a,b;c", "Zoë"];
const text = (rows: (string | number)[][]): string =>
  [...csvChunks(["patient_id", "provider_id", "quality"], rows)].join("");

test("no cell starts a formula, and the export reads back unchanged", async () => {
  const exported = text(IDS.map((id) => [id, id, 0.125]));
  const cells: string[][] = parse(exported, { bom: true });
  expect(cells.flat().filter((cell) => /^[=+\-@]/.test(cell))).toEqual([]);
  expect(await given(exported)).toMatchObject({ patientIds: IDS, providerIds: IDS });
});

test("there is a byte-order mark just where Excel needs one", () => {
  const plain = Array.from({ length: 3000 }, (_, index) => [`P${index}`, "D1", 1]);
  expect(text(plain)).toMatch(/^patient_id/);
  expect(text([...plain, ["P", "Côté", 1]])).toMatch(/^\ufeffpatient_id/);
});
