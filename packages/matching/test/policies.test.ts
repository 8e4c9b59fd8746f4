import { describe, expect, it } from "vitest";
import {
  assign,
  buildInstance,
  type Instance,
  type Menus,
  normalInstance,
  type PlanSettings,
  type Policy,
  uniformInstance,
} from "../src/index.ts";
import {
  allowedProviders,
  bestMenusValue,
  exactOutcome,
  qualityOf,
  raggedInstance,
  settingsWith,
  subsets,
} from "./brute-force.ts";
import { chooseMenus, forecast, plan } from "./bundled.ts";

const POLICIES: Policy[] = ["optimized", "bipartite", "grouping", "greedy", "random", "top"];

async function menusOf(instance: Instance, changes: Partial<PlanSettings>): Promise<Menus> {
  return (await chooseMenus(instance, settingsWith(changes))).menus;
}

describe.each(POLICIES)("%s", (policy) => {
  it("offers allowed providers with capacity, best first, within the least and the most size", async () => {
    for (let seed = 0; seed < 24; seed++) {
      const instance = raggedInstance(seed % 12, 1 + (seed % 7), seed);
      const [menuSize, minMenuSize] = [1 + (seed % 4), seed % 3];
      const menus = await menusOf(instance, { policy, menuSize, minMenuSize, seed, effort: 0.05 });
      expect(menus).toHaveLength(instance.patients);
      menus.forEach((menu, patient) => {
        const open = allowedProviders(instance, patient).filter((provider) => instance.capacity[provider] > 0);
        const qualities = menu.map((provider) => qualityOf(instance, patient, provider));
        expect(open).toEqual(expect.arrayContaining(menu));
        expect(new Set(menu).size).toBe(menu.length);
        expect(menu.length).toBeLessThanOrEqual(menuSize);
        expect(menu.length).toBeGreaterThanOrEqual(Math.min(minMenuSize, menuSize, open.length));
        expect(qualities).toEqual(qualities.toSorted((a, b) => b - a));
      });
    }
  });

  it.each([
    ["no patients", buildInstance(0, [1], () => 1)],
    ["no providers", buildInstance(2, [], () => 1)],
    ["no places", buildInstance(2, [0, 0], () => 1)],
    ["only zero qualities", buildInstance(8, [1, 1], () => 0)],
  ])("plans an instance with %s", async (_, instance) => {
    const { forecast: result } = await plan(instance, settingsWith({ policy, effort: 0.05 }));
    expect([result.matchQuality.mean, result.bound.mean, result.shareOfBound.mean]).toEqual([0, 0, 1]);
  });
});

describe("the baselines", () => {
  it("`top` passes over a provider without capacity", async () => {
    const instance = buildInstance(1, [1, 0, 1, 1], (_, provider) => [0.5, 0.9, 0.7, 0.1][provider]);
    expect(await menusOf(instance, { policy: "top", menuSize: 2 })).toEqual([[2, 0]]);
  });

  it("`top` spreads patients over providers who tie", async () => {
    const instance = buildInstance(200, new Array(20).fill(1), (_, provider) => (provider === 7 ? 1 : 0.5));
    const menus = await menusOf(instance, { policy: "top", menuSize: 2 });
    expect(new Set(menus.map(([first]) => first))).toEqual(new Set([7]));
    expect(new Set(menus.map(([, second]) => second)).size).toBe(19);
  });

  it("`greedy` offers everyone, and `random` about half", async () => {
    const instance = uniformInstance(100, 20, 1);
    expect((await menusOf(instance, { policy: "greedy", menuSize: 20 })).flat()).toHaveLength(2000);
    expect((await menusOf(instance, { policy: "random", menuSize: 20 })).flat().length / 2000).toBeCloseTo(0.5, 1);
  });

  it("lists each patient without a menu, with the reason", async () => {
    const only = [undefined, 0, 1, 1];
    const instance = buildInstance(4, [0, 1], (patient, provider) =>
      only[patient] === provider ? patient : undefined,
    );
    const { withoutMenu } = await plan(instance, settingsWith({ policy: "bipartite" }));
    expect(withoutMenu).toEqual([
      { patient: 0, reason: "no-allowed-provider" },
      { patient: 1, reason: "no-capacity" },
      { patient: 2, reason: "places-offered-to-others" },
    ]);
  });
});

describe("the paper's results", () => {
  it("Lemma 2: greedy's share of what is possible falls toward 1 / N", async () => {
    const delta = 1e-4;
    for (const size of [5, 15, 45]) {
      const instance = buildInstance(size, new Array(size).fill(1), (patient, provider) => {
        if (provider > 0) return delta;
        return patient === 0 ? 1 : 2 * delta;
      });
      const greedy = await plan(instance, settingsWith({ policy: "greedy", menuSize: size, responseRate: 1 }));
      const expected = (1 / size + (2 * delta * (size - 1)) / size + (size - 1) * delta) / (1 + (size - 1) * delta);
      expect(Math.abs(greedy.forecast.shareOfBound.mean - expected)).toBeLessThan(0.01);
    }
  });

  it("Theorem 4: the bipartite menus are worth p times the assignment, and so at least p times the optimum", async () => {
    for (let seed = 0; seed < 20; seed++) {
      const instance = raggedInstance(3, 3, seed);
      const rate = 0.1 + 0.2 * (seed % 5);
      const { matchQuality } = exactOutcome(instance, await menusOf(instance, { policy: "bipartite" }), rate);
      expect(matchQuality).toBeCloseTo((rate * assign(instance).value) / 3, 12);
      expect(matchQuality).toBeGreaterThanOrEqual(rate * bestMenusValue(instance, rate, 3) - 1e-12);
    }
  });

  it("Lemma 5: nobody is stranded under any preferences exactly when the sharing forms complete groups", () => {
    const everyone = [0, 1, 2];
    const tastes = everyone.flatMap((best) => [1, 2].map((step) => [best, (best + step) % 3, (best + 2 * step) % 3]));
    const markets = tastes.flatMap((a) =>
      tastes.flatMap((b) =>
        tastes.map((c) => buildInstance(3, [1, 1, 1], (patient, provider) => 3 - [a, b, c][patient].indexOf(provider))),
      ),
    );
    const [first, second, third] = everyone.map((own) => subsets(everyone).filter((menu) => menu.includes(own)));
    const sharings = first.flatMap((a) => second.flatMap((b) => third.map((c) => [a, b, c])));
    const isComplete = (menus: Menus) => menus.every((menu) => menu.every((at) => `${menus[at]}` === `${menu}`));
    const neverStrands = (menus: Menus) => markets.every((market) => exactOutcome(market, menus, 1).strandedRate === 0);
    expect(sharings.filter(isComplete)).toHaveLength(5);
    expect(sharings.filter(neverStrands)).toEqual(sharings.filter(isComplete));
  });

  it("Lemma 5: so grouping keeps the match rate at p", async () => {
    const instance = normalInstance(25, 25, 3);
    const menus = await menusOf(instance, { policy: "grouping" });
    const { matchRate, strandedRate } = await forecast(instance, menus, settingsWith());
    expect(menus.some((menu) => menu.length === 3)).toBe(true);
    expect(strandedRate.mean).toBe(0);
    expect(matchRate.mean).toBeCloseTo(0.5, 9);
  });
});
