import { assign, createRandom } from "@empanel/matching";
import { expect, test } from "vitest";
import { candidatesPerPatient } from "../src/scoring/cut.ts";
import { qualities, rosters } from "./support.ts";

function lines(header: string, count: number, line: (index: number) => string): string {
  return [header, ...Array.from({ length: count }, (_, index) => line(index))].join("\n");
}

test("a cut keeps nearly all of the best assignment where everyone is nearest to the same few providers", async () => {
  const { next } = createRandom(3);
  const patients = lines("id,lat,lon", 1200, (index) => `P${index},${42 + 0.05 * next()},${-71 + 0.05 * next()}`);
  const providers = lines(
    "id,capacity,lat,lon",
    200,
    (index) => `D${index},5,${41.7 + 0.6 * next()},${-71.3 + 0.6 * next()}`,
  );
  const [whole, cut] = await Promise.all([
    rosters(patients, providers),
    rosters(patients, providers, { candidates: 30 }),
  ]);
  expect(cut.instance.quality.length).toBe(1200 * 30);
  expect(assign(cut.instance).value / assign(whole.instance).value).toBeGreaterThan(0.99);
  expect(qualities(whole).P7).toMatchObject(qualities(cut).P7);
  expect(Math.max(...Object.values(qualities(cut).P7))).toBe(Math.max(...Object.values(qualities(whole).P7)));
  expect(cut.notes.at(-1)).toContain("1,200 patients kept 30 candidates each");
  expect(await rosters(patients, providers, { candidates: 30 })).toEqual(cut);
});

test("a cut spreads patients who are all alike over every provider", async () => {
  const patients = lines("id,zip", 600, (index) => `P${index},02134`);
  const providers = lines("id,zip,capacity", 200, (index) => `D${index},02134,3`);
  expect(assign((await rosters(patients, providers, { candidates: 20 })).instance).value).toBe(600);
});

test("a patient with few allowed providers keeps them all", async () => {
  const providers = lines("id,insurance", 50, (index) => `D${index},${index % 20 === 0 ? "Tricare" : "Aetna"}`);
  const clinic = await rosters("id,insurance\nP1,Tricare\nP2,Cigna\nP3,Aetna", providers, { candidates: 10 });
  expect([...clinic.instance.rowStart]).toEqual([0, 3, 3, 13]);
});

test("only huge rosters are cut, and never past a campaign's limit on pairs", () => {
  expect([2000, 100_000, 1_000_000].map((patients) => candidatesPerPatient(patients))).toEqual([2000, 100, 50]);
  expect(candidatesPerPatient(1_000_000, 5_000_000)).toBe(45);
});
