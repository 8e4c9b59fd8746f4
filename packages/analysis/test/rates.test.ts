/** Response rates and what-ifs, from logs whose truth is known. */
import {
  campaignPlayer,
  chooseMenus,
  createRandom,
  normalInstance,
  syntheticResponses,
  uniformInstance,
} from "@empanel/matching";
import { expect, it } from "vitest";
import { nextPlanOptions, ratesByColumn, replayLog, summarize, wavesOf, whatIf } from "../src/index.ts";
import { historyOf, named, settings } from "./clinics.ts";

/** As a portal logs it: a patient whose whole menu is taken can submit nothing. */
function portalLog(clinic, menus, responseRate: number, seed: number, logsAttempts = false) {
  const places = clinic.instance.capacity.slice();
  const rows = syntheticResponses(clinic.instance, menus, settings({ responseRate }), seed).flatMap(
    ({ patient, choices }) => {
      const taken = choices.find((provider) => places[provider] > 0);
      if (taken !== undefined) places[taken]--;
      return taken === undefined && !logsAttempts
        ? []
        : { patientId: `P${patient}`, choices: [`D${taken ?? choices[0]}`] };
    },
  );
  return replayLog(historyOf(clinic, menus, rows));
}

const menusOf = async ({ instance }, policy: string, menuSize = 3) =>
  (await chooseMenus(instance, settings({ policy, menuSize }))).menus;

it.each([
  ["scarce, where all want the same few", normalInstance(200, 20, 1, 6), "top", false],
  ["scarce, where tastes differ", uniformInstance(200, 20, 1, 5), "top", false],
  ["just enough", uniformInstance(200, 20, 1, 8), "greedy", false],
  ["ample", uniformInstance(200, 20, 1, 30), "top", false],
  ["scarce, with every attempt logged", normalInstance(200, 20, 1, 6), "top", true],
])("covers the true rate in at least 180 of 200 logs: %s", async (_, instance, policy, logsAttempts) => {
  const clinic = named(instance);
  const [menus, random] = [await menusOf(clinic, policy), createRandom(1)];
  let covered = 0;
  for (let seed = 1; seed <= 200; seed++) {
    const truth = 0.2 + 0.7 * random.next();
    const { low, high } = summarize(portalLog(clinic, menus, truth, seed, logsAttempts)).responseRate;
    covered += Number(low <= truth && truth <= high);
  }
  expect(covered).toBeGreaterThanOrEqual(180);
});

it("covers the true rate in at least 180 of 200 logs where households of four answer together", () => {
  const clinic = named(uniformInstance(200, 1, 1, 200));
  clinic.traits = clinic.patientIds.map((_, patient) => ({ householdId: `H${patient >> 2}` }));
  const [menus, random] = [clinic.patientIds.map(() => [0]), createRandom(1)];
  let covered = 0;
  for (let log = 0; log < 200; log++) {
    const answers = Array.from({ length: 50 }, () => random.next() < 0.5);
    const rows = clinic.patientIds.flatMap((patientId, at) => (answers[at >> 2] ? { patientId, choices: ["D0"] } : []));
    const { low, high } = summarize(replayLog(historyOf(clinic, menus, rows))).responseRate;
    covered += Number(low <= 0.5 && 0.5 <= high);
  }
  expect(covered).toBeGreaterThanOrEqual(180);
});

it("estimates the rate where some could answer to the end, though far fewer were seen", async () => {
  const clinic = named(uniformInstance(2000, 40, 1, 35));
  clinic.instance.capacity.fill(8, 0, 30).fill(200, 30);
  const summary = summarize(portalLog(clinic, await menusOf(clinic, "top"), 0.72, 1));
  expect(summary.responseRate.count / 2000).toBeLessThan(0.6);
  expect(summary.responseRate.mean).toBeCloseTo(0.72, 1);
  expect(nextPlanOptions(summary)).toMatch(/--response-rate 0\.7/);
});

it("gives bounds and no advice where every menu ran out, and a what-if that allows for the unseen", async () => {
  const clinic = named(normalInstance(600, 12, 1, 40));
  const menus = clinic.patientIds.map(() => [0, 1, 2, 3, 4]);
  const replay = portalLog(clinic, menus, 0.72, 1);
  const summary = summarize(replay);
  expect(summary.responseRate).toMatchObject({ count: 200, onlyBounds: true, high: 1 });
  expect(summary.warnings).toMatchObject([{ code: "response-rate-unknown" }]);
  expect(nextPlanOptions(summary)).toBeUndefined();

  const rules = settings({ responseRate: 0.67 });
  const { matchRate, realMenus } = await whatIf(replay, clinic, rules);
  const { hasChosen } = campaignPlayer(clinic.instance, (await chooseMenus(clinic.instance, rules)).menus, {
    ...rules,
    responseRate: 0.72,
  })(1);
  const truth = hasChosen.reduce((sum, one) => sum + one, 0) / 600;
  expect(truth).toSatisfy((rate) => matchRate.low <= rate && rate <= matchRate.high);
  expect(matchRate.mean).toBeGreaterThan(realMenus.matchRate.mean + 0.2);
});

it("shows who responds less, and no group under 11", () => {
  const clinic = named(uniformInstance(300, 2, 1, 300));
  const groupOf = (id: string) =>
    ["a", "b", "b", "c", "c", "c", "d", "d", "d", "d", "e"][Number(id.slice(1))] ??
    (Number(id.slice(1)) % 2 ? "odd" : "even");
  const rows = clinic.patientIds
    .filter((id, at) => groupOf(id) !== "odd" || at % 10 === 1)
    .map((patientId) => ({ patientId, choices: ["D0"] }));
  const { groups } = ratesByColumn(wavesOf(replayLog(historyOf(clinic, undefined, rows))), "kind", groupOf);
  expect(groups.map(({ value, responseRate, respondsLess }) => [value, responseRate.total, respondsLess])).toEqual([
    ["odd", 145, true],
    ["even", 144, false],
    ["All others", 11, false],
  ]);
});
