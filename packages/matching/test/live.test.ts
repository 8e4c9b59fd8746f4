import { describe, expect, it } from "vitest";
import {
  assign,
  buildInstance,
  campaignPlayer,
  chancesToRespond,
  createRandom,
  forecast,
  livePrices,
  normalInstance,
  type PlanSettings,
  plan,
  uniformInstance,
} from "../src/index.ts";
import { liveMenu } from "../src/live/menu.ts";
import { indices, mean, sum } from "../src/numbers.ts";
import { familyPractice } from "./families.ts";

const settings = (given: Partial<PlanSettings> = {}): PlanSettings => ({
  ...{ policy: "optimized", responseRate: 0.5, menuSize: 3, minMenuSize: 0, groupSize: 3, noise: 0, temperature: 0 },
  ...{ matchWeight: 0, balance: 0, effort: 0.05, seed: 0, liveMenus: true },
  ...given,
});

describe("a live menu", () => {
  const row = { providers: [0, 1, 2, 3], quality: [0.9, 0.8, 0.5, 0.4], from: 0, to: 4 };

  it("leaves off a provider whom the patient would take, and whom others need more", () => {
    expect(liveMenu(row, [0.5, 0, 0, 0], () => true, settings())).toEqual([1, 2, 3]);
  });

  it("has two providers wherever two are open, however dear they are", () => {
    expect(liveMenu(row, [9, 9, 0, 0], (provider) => provider % 3 === 0, settings())).toEqual([0, 3]);
    expect(liveMenu(row, [9, 9, 0, 0], (provider) => provider === 1, settings())).toEqual([1]);
  });

  it("gives a patient of high priority the dear provider", () => {
    expect(liveMenu({ ...row, priority: 10 }, [0.5, 0, 0, 0], () => true, settings())[0]).toBe(0);
  });
});

describe("prices", () => {
  it.each([1, 2, 3])("nearly reach the value of the best assignment, by duality, on instance %i", (seed) => {
    const instance = uniformInstance(300, 8, seed, 38);
    const prices = livePrices(instance, settings({ responseRate: 1 }));
    const bestNet = (patient: number): number =>
      Math.max(...indices(8).map((provider) => instance.quality[8 * patient + provider] - prices[provider]));
    const dual = sum(indices(300).map(bestNet)) + 38 * sum(prices);
    expect(dual / assign(instance).value).toBeGreaterThanOrEqual(1 - 1e-9);
    expect(dual / assign(instance).value).toBeLessThan(1.01);
  });

  it("count the silent only where everyone is placed", () => {
    const instance = buildInstance(100, [50, 100], (_, provider) => (provider === 0 ? 0.9 : 0.6));
    expect(livePrices(instance, settings({ responseRate: 0.2 }))[0]).toBeCloseTo(0, 2);
    expect(livePrices(instance, settings({ responseRate: 0.2, placeEveryone: true }))[0]).toBeCloseTo(0.3, 2);
  });
});

describe("the response rate", () => {
  /** The responses of the first part of a campaign, and the chance that a silent patient then still had. */
  function campaign(rate: number, pace: number, now: number, seed: number) {
    const random = createRandom(seed);
    const all = indices(1000)
      .filter(() => random.next() < rate)
      .map(() => -Math.log1p(random.next() * Math.expm1(-pace)) / pace);
    const times = all.filter((time) => time < now);
    const chances = chancesToRespond({ patients: 1000, toldRate: 0.5, times, now, deadline: 1 });
    return { chances, truth: (all.length - times.length) / (1000 - times.length) };
  }

  it("tells prompt responders from many, by how the responses slow", () => {
    const [prompt, many] = [campaign(0.3, 10, 0.25, 1), campaign(0.7, 2, 0.25, 1)];
    expect(mean(prompt.chances)).toBeLessThan(0.15);
    expect(mean(many.chances)).toBeGreaterThan(0.35);
  });

  it("has the truth within its range in nine campaigns of ten", () => {
    const random = createRandom(5);
    const covered = indices(40).filter((seed) => {
      const { chances, truth } = campaign(0.15 + 0.7 * random.next(), 2 + 6 * random.next(), 0.3, seed);
      return chances[0] <= truth && truth <= chances[chances.length - 1];
    });
    expect(covered.length).toBeGreaterThanOrEqual(36);
  });

  it("is the told one before any response, and 0 after the deadline", () => {
    const turnout = { patients: 10, toldRate: 0.4, times: [], deadline: 5 };
    expect(mean(chancesToRespond({ ...turnout, now: 1 }))).toBeCloseTo(0.4);
    expect(mean(chancesToRespond({ ...turnout, now: 5 }))).toBe(0);
  });
});

describe("a whole campaign", () => {
  it.each(["optimized", "top"] as const)("with fixed %s menus places everyone", async (policy) => {
    const instance = { ...familyPractice(100, 10, 10), households: undefined };
    const rules = settings({ policy, liveMenus: false, placeEveryone: true, responseRate: 0.8, noise: 0.25 });
    const most = assign({ ...instance, quality: instance.quality.map(() => 1) }).value;
    const { range } = (await plan(instance, rules)).forecast;
    expect(range?.placedRate?.low).toBeCloseTo(most / 100, 9);
  });

  it("does better with live menus than with the best fixed ones", async () => {
    const instance = normalInstance(30, 30, 1);
    const fixed = await plan(instance, settings({ liveMenus: false }));
    const live = await forecast(instance, [], settings());
    expect(live.matchQuality.low).toBeGreaterThan(fixed.forecast.matchQuality.high);
  });

  it.each([
    ["plain and scarce", normalInstance(200, 20, 1, 4), { liveMenus: false, policy: "top" }],
    ["plain and ample", uniformInstance(200, 20, 1, 20), { liveMenus: false, policy: "top", noise: 0.2 }],
    ["live, placing everyone", normalInstance(60, 6, 1, 11), { placeEveryone: true }],
  ])("lands in the forecast's range in at least 180 of 200 campaigns: %s", async (_, instance, given) => {
    const rules = settings({ ...given, effort: 0.5 });
    const { menus, forecast } = await plan(instance, rules);
    const play = campaignPlayer(instance, rules.liveMenus ? "live" : menus, rules);
    const { low, high } = forecast.range.matchQuality;
    const inside = indices(200).filter((seed) => {
      const { value, hasChosen } = play(seed + 1);
      const quality = mean(value.map((worth, patient) => worth * hasChosen[patient]));
      return low <= quality && quality <= high;
    });
    expect(inside.length).toBeGreaterThanOrEqual(180);
    expect(inside.length).toBeLessThan(200);
  });
});
