import { existsSync, readFileSync } from "node:fs";
import { chooseMenus } from "@empanel/matching";
import { expect, it } from "vitest";
import { choiceRecorder, learn, replayLog } from "../src/index.ts";
import { fitLogit } from "../src/learn/logit.ts";
import { mean, sum } from "../src/statistics.ts";
import { historyOf, settings } from "./clinics.ts";
import { coverage, drawnChoices, READING } from "./coverage.ts";
import { file, replayed } from "./past.ts";
import { choicesBy, rosters, scored, WISHES } from "./rosters.ts";

const TRAVEL = new URL("../../../../shared/data/travel-mode/modechoice.csv", import.meta.url);
if (!existsSync(TRAVEL))
  console.warn("The test on Greene and Hensher's travelers is skipped: ../shared/data is absent.");

async function learnFrom(files, { weights = WISHES, temperature = 0.1, seed = 1 } = {}) {
  const [clinic, truth] = [await scored(files), await scored(files, { weights })];
  const { menus } = await chooseMenus(clinic.instance, settings({ policy: "top" }));
  const recorder = choiceRecorder();
  replayLog(historyOf(clinic, menus, choicesBy(truth, menus, { responseRate: 1, temperature }, seed)), undefined, {
    recorder,
  });
  return learn(recorder.choices(), clinic.reading);
}
const byTerm = ({ weights }) => Object.fromEntries(weights.map((weight) => [weight.term, weight]));

it.skipIf(!existsSync(TRAVEL))("gives the published fit of 210 travelers' choices", () => {
  const rows = readFileSync(TRAVEL, "utf8")
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => line.split(",").map(Number));
  const values = rows
    .sort((a, b) => a[0] - b[0] || b[2] - a[2])
    .flatMap(([, mode, , ttme, , , gc, hinc]) => [
      gc,
      ttme,
      hinc * +(mode === 1),
      +(mode === 1),
      +(mode === 2),
      +(mode === 3),
    ]);
  const start = Int32Array.from({ length: 211 }, (_, choice) => 4 * choice);
  const { logLikelihood, coefficients } = fitLogit({ terms: 6, start, values: Float32Array.from(values) });
  expect([logLikelihood.toFixed(3), coefficients[0].toFixed(5), coefficients[1].toFixed(5)]).toEqual([
    "-199.128",
    "-0.01550",
    "-0.09612",
  ]);
});

it.each([1, 2, 3])("recovers known weights from 4,000 choices, while providers fill (seed %d)", async (seed) => {
  const learned = await learnFrom(rosters(4000, 18, 260, seed), { seed });
  for (const [term, weight] of Object.entries(WISHES))
    expect(Math.abs(byTerm(learned)[term].mean - weight / 100), term).toBeLessThan(0.05);
  expect(learned.temperature.mean).toBeCloseTo(0.1, 1);
  expect(learned.heldOut.learned.logLoss).toBeLessThan(learned.heldOut.defaults.logLoss - 0.1);
  expect(learned.warnings).toEqual([]);
});

it("keeps the weights with a handful of choices, and says so with few", async () => {
  const [handful, few] = [await learnFrom(rosters(12, 18, 260, 1)), await learnFrom(rosters(40, 18, 260, 1))];
  expect(handful).toMatchObject({
    isFitted: false,
    scoring: { weights: { distance: 35, gender: 10 } },
    warnings: [{ code: "few-choices" }],
  });
  expect(few.warnings[0].code).toBe("few-choices");
  expect(byTerm(few).gender).toSatisfy(({ low, high }) => low > 0.1 && low < 0.4 && high > 0.4);
});

it("stays nearer to the weights in use than the choices alone would, while those do not speak against them", () => {
  const shares = [0.35, 0.25, 0.15, 0.15, 0.1];
  const gapOf = (found: number[]) => sum(found.map((value, term) => (value / sum(found) - shares[term]) ** 2));
  const logs = Array.from({ length: 30 }, (_, seed) => drawnChoices({ shares, temperature: 0.15 }, 80, seed));
  const learned = logs.map((choices) => gapOf(learn(choices, READING).weights.map((weight) => weight.mean)));
  const alone = logs.map((choices) => gapOf(fitLogit(choices).coefficients));
  expect(mean(learned)).toBeLessThan(0.8 * mean(alone));
});

it("names a term that never varied and one that predicts perfectly, and gives neither a wild number", async () => {
  const files = rosters(1000, 18, 260, 1);
  const alike = {
    ...files,
    providers: files.providers.replace(/English|Spanish|Portuguese/g, "English|Spanish|Portuguese"),
  };
  const learned = await learnFrom(alike, { weights: { ...WISHES, gender: 400 }, temperature: 0.02 });
  expect(byTerm(learned)).toMatchObject({
    language: { finding: "never-varied", mean: 0.25 },
    gender: { finding: "predicts-perfectly" },
  });
  expect(learned.weights.every(({ mean, low, high }) => low >= 0 && mean > 0 && high <= 1)).toBe(true);
  expect(learned.temperature.mean).toBeGreaterThan(0.01);
});

it.each([
  { shares: [0.94, 0.03, 0.01, 0.01, 0.01], temperature: 0.03 },
  { shares: [0.1, 0.1, 0.1, 0.1, 0.6], temperature: 0.15 },
])("has intervals that hold the truth in about 95 of 100 logs, with $shares", (truth) => {
  const held = coverage(truth, 150, 100);
  expect(Math.min(...held)).toBeGreaterThanOrEqual(0.88);
  expect(Math.abs(mean(held) - 0.95)).toBeLessThan(0.03);
});

it("learns from the options that a log shows, as from menus", async () => {
  const files = rosters(400, 18, 260, 1);
  const [clinic, truth] = [await scored(files), await scored(files, { weights: WISHES })];
  const { menus } = await chooseMenus(clinic.instance, settings({ policy: "top" }));
  const rows = choicesBy(truth, menus, { responseRate: 1, temperature: 0.1 }).flatMap(({ patientId, choices }) =>
    menus[Number(patientId.slice(1))].map((provider) => [
      patientId,
      `D${provider}`,
      Number(choices[0] === `D${provider}`),
    ]),
  );
  const recorder = choiceRecorder();
  const responses = file("log.csv", ["patient_id,provider_id,chosen", ...rows].join("\n"));
  await replayed(
    { patients: file("p.csv", files.patients), providers: file("d.csv", files.providers), responses },
    { recorder },
  );
  expect(learn(recorder.choices(), clinic.reading).scoring).toEqual((await learnFrom(files)).scoring);
});
