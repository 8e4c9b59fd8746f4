/** Small histories that once were replayed wrongly in silence. */
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { choiceRecorder, learn } from "../src/index.ts";
import { replayed } from "./past.ts";

const path = (name: string): string => fileURLToPath(new URL(`fixtures/${name}`, import.meta.url));
const rosters = (name: string, log = "log.csv") => ({
  patients: path(`${name}/patients.csv`),
  providers: path(`${name}/providers.csv`),
  responses: path(`${name}/${log}`),
  departing: ["D3"],
});

test("log-with-cancellations", async () => {
  const [quality, providers, responses] = ["q", "providers", "log"].map((one) =>
    path(`log-with-cancellations/${one}.csv`),
  );
  const { has, outcomes, summary, codes } = await replayed({ quality, providers, responses });
  expect(has).toEqual({ P2: "D1" });
  expect(outcomes).toEqual(["matched", "viewed", "cancelled", "matched", "failed"]);
  expect(summary).toMatchObject({ responders: 2, differences: [] });
  expect(codes).toEqual([]);
});

test("log-lost-zeros", async () => {
  const [quality, responses] = ["q", "log"].map((one) => path(`log-lost-zeros/${one}.csv`));
  const { has, summary, advice } = await replayed({ quality, responses, capacity: 5 });
  expect(has).toEqual({ "00101": "D1", "00102": "D2", 10103: "D2", 10104: "D1" });
  expect(summary.warnings).toMatchObject([{ code: "ids-lost-zeros", rows: [2, 3] }]);
  expect(advice).toBeUndefined();
});

test("log-rank-grid", async () => {
  expect(await replayed(rosters("log-rank-grid"))).toMatchObject({ has: { 101: "3", 102: "2", 103: "1" }, codes: [] });
});

test.each(["log-1.csv", "log-2.csv"])("log-row-per-option, %s", async (log) => {
  const { has, codes, outcomes } = await replayed(rosters("log-row-per-option", log));
  expect([has, codes]).toEqual([{ 101: "D2", 102: "D2", 103: "D1" }, []]);
  expect(outcomes).toEqual(["offered", "matched", "offered", "matched", "matched", "offered"]);
});

test.each([path("replay-later-roster/menus.csv"), undefined])(
  "replay-later-roster, with the menus %s",
  async (menus) => {
    const { has, codes, summary } = await replayed({ ...rosters("replay-later-roster"), menus });
    expect([has, codes, summary.patients]).toEqual([{ 101: "D2", 102: "D1" }, [], 3]);
    expect(summary.notes.join()).toContain("exported after the campaign");
  },
);

test("learn-intervals", async () => {
  const recorder = choiceRecorder();
  const { history } = await replayed({ ...rosters("learn-intervals"), departing: [] }, { recorder });
  const { weights, temperature } = learn(recorder.choices(), history.clinic.reading);
  const found = { temperature, ...Object.fromEntries(weights.map((weight) => [weight.term, weight])) };
  for (const [name, truth] of Object.entries(JSON.parse(readFileSync(path("learn-intervals/truth.json"), "utf8"))))
    expect(found[name], name).toSatisfy(({ low, high }) => low <= truth && truth <= high && high - low < 0.1);
});
