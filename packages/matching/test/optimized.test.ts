import { describe, expect, it } from "vitest";
import {
  buildInstance,
  type Evaluation,
  type Instance,
  normalInstance,
  type PlanSettings,
  type Policy,
  uniformInstance,
} from "../src/index.ts";
import { bestMenusValue, exactOutcome, raggedInstance, settingsWith } from "./brute-force.ts";
import { chooseMenus, compareMenus, plan } from "./bundled.ts";

const OTHER_POLICIES: Policy[] = ["bipartite", "grouping", "greedy", "random", "top"];
const EFFORT = 0.1;

async function outcomeOf(instance: Instance, changes: Partial<PlanSettings>): Promise<Evaluation> {
  const settings = settingsWith({ effort: EFFORT, ...changes });
  const [evaluation] = await compareMenus(instance, [(await chooseMenus(instance, settings)).menus], settings);
  return evaluation;
}

describe("optimized", () => {
  it("comes within 0.5% of the best of all menus up to 4 × 4", async () => {
    for (let seed = 0; seed < 21; seed++) {
      const [patients, providers] = seed < 9 ? [4, 4] : [2 + (seed % 3), 2 + (Math.floor(seed / 3) % 3)];
      const instance = [uniformInstance, normalInstance, raggedInstance][seed % 3](patients, providers, seed);
      const responseRate = [0.1, 0.35, 0.6, 0.85, 1][seed % 5];
      const menuSize = [4, 4, 2, 1][seed % 4];
      const { menus } = await chooseMenus(instance, settingsWith({ responseRate, menuSize }));
      const value = exactOutcome(instance, menus, responseRate).matchQuality;
      const best = bestMenusValue(instance, responseRate, menuSize);
      expect(value, `seed ${seed}`).toBeGreaterThanOrEqual(0.995 * best);
      expect(value, `seed ${seed}`).toBeLessThanOrEqual(best + 1e-12);
    }
  });

  it.each<[string, Instance, Partial<PlanSettings>]>([
    ["uniform qualities", uniformInstance(12, 12, 1), {}],
    ["few responses", normalInstance(12, 12, 2), { responseRate: 0.1 }],
    ["certain responses", normalInstance(12, 12, 3), { responseRate: 1 }],
    ["scarce providers", uniformInstance(32, 8, 4), {}],
    ["capacities, ties and forbidden pairs", raggedInstance(64, 20, 6), { responseRate: 0.8, menuSize: 2 }],
    ["noise and an outside option", normalInstance(12, 4, 5, 2), { noise: 0.25, outsideOption: 0.3 }],
    ["logit choices", normalInstance(8, 8, 6), { temperature: 0.1 }],
  ])("is no worse than any other policy with %s", async (_, instance, changes) => {
    const settings = settingsWith({ effort: EFFORT, ...changes });
    const menuSets = [];
    for (const policy of [settings.policy, ...OTHER_POLICIES]) {
      menuSets.push((await chooseMenus(instance, { ...settings, policy })).menus);
    }
    const [own, ...others] = (await compareMenus(instance, menuSets, settings)).map((each) => each.forecast);
    for (const other of others) expect(own.shareOfBound.high).toBeGreaterThanOrEqual(other.shareOfBound.mean);
  });

  it("nears the hindsight bound where providers are popular, with a tenth of the effort", async () => {
    const instance = normalInstance(70, 70, 1);
    expect((await outcomeOf(instance, {})).forecast.shareOfBound.mean).toBeGreaterThan(0.93);
    expect((await outcomeOf(instance, { policy: "bipartite" })).forecast.shareOfBound.mean).toBeLessThan(0.82);
  });

  it("gives the same menus when patients without pairs and providers without places are added", async () => {
    const core = normalInstance(12, 8, 1);
    const capacity = Array.from({ length: 16 }, (_, provider) => provider % 2);
    const padded = buildInstance(36, capacity, (patient, provider) =>
      patient % 3 === 0 ? core.quality[(patient / 3) * 8 + (provider >> 1)] : undefined,
    );
    const settings = settingsWith({ effort: EFFORT });
    const expected = (await chooseMenus(core, settings)).menus.flatMap((menu) => [
      menu.map((at) => 2 * at + 1),
      [],
      [],
    ]);
    expect((await chooseMenus(padded, settings)).menus).toEqual(expected);
  });

  it("reports progress that never falls back", async () => {
    const steps: [string, number][] = [];
    await plan(normalInstance(20, 20, 1), settingsWith({ effort: EFFORT }), {
      onProgress: (...step) => steps.push(step),
    });
    const search = steps.filter(([step]) => step === "search").map(([, fraction]) => fraction);
    expect(search).toEqual(search.toSorted((a, b) => a - b));
    expect([search[0], search.at(-1), steps.at(-1)]).toEqual([0, 1, ["forecast", 1]]);
    const forecast = steps.filter(([step]) => step === "forecast").map(([, fraction]) => fraction);
    expect(forecast).toEqual(forecast.toSorted((a, b) => a - b));
    expect(new Set(forecast).size, "it moves while scenarios are played").toBeGreaterThan(8);
  });
});

describe("optimized for a real clinic", () => {
  const meanOf = (values: Float64Array, from: number, to: number): number =>
    values.slice(from, to).reduce((total, value) => total + value) / (to - from);

  it("keeps scarce places for patients of high priority", async () => {
    const instance = uniformInstance(40, 10, 1);
    const priority = Float64Array.from({ length: 40 }, (_, patient) => (patient < 10 ? 5 : 1));
    const plain = await outcomeOf(instance, {});
    const weighted = await outcomeOf({ ...instance, priority }, {});
    expect(meanOf(plain.matchChance, 0, 10)).toBeLessThan(0.35);
    expect(meanOf(weighted.matchChance, 0, 10)).toBeGreaterThan(0.45);
  });

  it("does better for knowing each patient's response rate", async () => {
    const blind = normalInstance(40, 40, 1);
    const responseRate = Float64Array.from({ length: 40 }, (_, patient) => (patient % 2 ? 0.95 : 0.05));
    const instance = { ...blind, responseRate };
    const settings = settingsWith({ effort: EFFORT });
    const menuSets = [(await chooseMenus(instance, settings)).menus, (await chooseMenus(blind, settings)).menus];
    const [knowing, guessing] = await compareMenus(instance, menuSets, settings);
    expect(knowing.forecast.matchQuality.low).toBeGreaterThan(1.02 * guessing.forecast.matchQuality.high);
  });

  it("trades quality for matches under a match weight", async () => {
    // In each pair of patients, both are matched only if the first gives up their far better provider.
    const block = [1, 0.1, 0.3, undefined];
    const instance = buildInstance(12, new Array(12).fill(1), (patient, provider) =>
      patient >> 1 === provider >> 1 ? block[2 * (patient % 2) + (provider % 2)] : undefined,
    );
    const plain = (await outcomeOf(instance, { responseRate: 0.9 })).forecast;
    const weighted = (await outcomeOf(instance, { responseRate: 0.9, matchWeight: 5 })).forecast;
    expect(plain.matchRate.mean).toBeCloseTo(0.45, 1);
    expect(weighted.matchRate.mean).toBeCloseTo(0.9, 2);
    expect(weighted.matchQuality.high).toBeLessThan(plain.matchQuality.low);
  });

  it("evens out workloads under a balance, counting current panels", async () => {
    const instance = { ...uniformInstance(120, 4, 1, 120), panelSize: Int32Array.of(30, 10, 10, 10) };
    const spread = ({ expectedLoad }: Evaluation): number => {
      const workloads = expectedLoad.map((load, provider) => load + instance.panelSize[provider]);
      return Math.max(...workloads) - Math.min(...workloads);
    };
    const [plain, balanced] = [await outcomeOf(instance, {}), await outcomeOf(instance, { balance: 5 })];
    expect(spread(plain)).toBeGreaterThan(15);
    expect(spread(balanced)).toBeLessThan(5);
    expect(balanced.forecast.matchRate.mean).toBeGreaterThan(0.49);
  });

  it("gives everyone an offer under a least menu size, and plans around that", async () => {
    const instance = normalInstance(30, 5, 1);
    const settings = settingsWith({ responseRate: 0.9, effort: EFFORT });
    const free = await plan(instance, settings);
    const bound = await plan(instance, { ...settings, minMenuSize: 1 });
    expect(free.withoutMenu.length).toBeGreaterThan(0);
    expect(bound.withoutMenu).toEqual([]);
    expect(bound.forecast.matchQuality.mean).toBeGreaterThan(0.9 * free.forecast.matchQuality.mean);
  });
});
