import fc from "fast-check";
import { expect, it } from "vitest";
import { numberReader } from "../src/cells/numbers.ts";
import { delimitedRows } from "../src/files/delimited.ts";
import { parseMoment } from "../src/index.ts";

const RUNS = { seed: 1, numRuns: 2000 };

it("reads plain digits as the very number that JavaScript does", () => {
  const { read } = numberReader({ file: "f", firstRows: [], delimiter: "," }, [], { options: { decimal: "point" } });
  const property = fc.property(fc.stringMatching(/^\d{1,10}(\.\d{1,12})?$/), (text) => {
    expect(read(text, 1, "quality")).toBe(Number(text));
  });
  fc.assert(property, RUNS);
});

it("reads an ISO time as the moment that JavaScript does", () => {
  const moment = fc.integer({ min: 0, max: 4e9 / 2 }).map((seconds) => new Date(1000 * seconds).toISOString());
  const fraction = fc.constantFrom("", ".5", ".25", ".007", ".123000", ".1230000000");
  const property = fc.property(moment, fraction, fc.constantFrom("Z", "+05:30", "-08:00"), (iso, fraction, zone) => {
    const text = iso.slice(0, 19) + fraction + zone;
    expect(parseMoment(text), text).toBe(Date.parse(text));
  });
  fc.assert(property, RUNS);
});

it("gives the same rows however the lines fall into blocks", async () => {
  const line = fc.string({ unit: fc.constantFrom("a", "1", ",", ",", " ", "'", "=", "é") }).map((text) => `${text}\n`);
  async function rowsOf(blocks: string[]) {
    const rows = [];
    for await (const batch of delimitedRows("f", blocks, ",")) rows.push(...batch);
    return rows;
  }
  const property = fc.asyncProperty(fc.array(line, { minLength: 1 }), async (lines) => {
    expect(await rowsOf(["id\n", lines.join("")])).toEqual(await rowsOf([`id\n${lines.join("")}`]));
  });
  await fc.assert(property, RUNS);
});
