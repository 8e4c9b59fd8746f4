import { describe, expect, it } from "vitest";
import {
  buildInstance,
  type Estimate,
  type Instance,
  normalInstance,
  syntheticResponses,
  uniformInstance,
} from "../src/index.ts";
import { bestValue, exactOutcome, qualityOf, raggedInstance, settingsWith, subsets } from "./brute-force.ts";
import { chooseMenus, compareMenus, forecast } from "./bundled.ts";

/** Twice the 95% margin is four standard errors, which no seed here should reach by luck. */
function expectAbout({ mean, low, high }: Estimate, truth: number): void {
  expect(Math.abs(mean - truth)).toBeLessThanOrEqual(2 * Math.max(high - mean, mean - low) + 1e-9);
}

function exactBound(instance: Instance, rate: number): number {
  const { patients } = instance;
  return subsets([...Array(patients).keys()]).reduce((total, responders) => {
    const chance = rate ** responders.length * (1 - rate) ** (patients - responders.length);
    return total + (chance * bestValue(instance, responders)) / patients;
  }, 0);
}

const topMenus = async (instance: Instance, menuSize: number) =>
  (await chooseMenus(instance, settingsWith({ policy: "top", menuSize }))).menus;

describe("forecast", () => {
  it.each([0, 1, 2, 3, 4, 5])("agrees with the sum over all orders on ragged instance %i", async (seed) => {
    const instance = raggedInstance(5, 4, seed);
    const menus = await topMenus(instance, 2);
    const result = await forecast(instance, menus, settingsWith({ responseRate: 0.6, seed }));
    const exact = exactOutcome(instance, menus, 0.6);
    expectAbout(result.matchRate, exact.matchRate);
    expectAbout(result.matchQuality, exact.matchQuality);
    expectAbout(result.strandedRate, exact.strandedRate);
    expectAbout(result.bound, exactBound(instance, 0.6));
    expect(result.bound.method).toBe("hindsight");
    expect(result.sensitivity.map(({ responseRate }) => responseRate)).toEqual([0.4, 0.8]);
    for (const row of result.sensitivity) {
      expectAbout(row.matchQuality, exactOutcome(instance, menus, row.responseRate).matchQuality);
    }
  });

  it("covers the truth with about 95% of its intervals", async () => {
    const instance = uniformInstance(4, 3, 1);
    const menus = await topMenus(instance, 2);
    const truth = exactOutcome(instance, menus, 0.5).matchQuality;
    let covered = 0;
    for (let seed = 0; seed < 40; seed++) {
      const { low, high } = (await forecast(instance, menus, settingsWith({ seed }))).matchQuality;
      if (low <= truth && truth <= high) covered++;
    }
    expect(covered).toBeGreaterThanOrEqual(34);
  });

  it("takes each patient's own response rate, and the settings' where they have none", async () => {
    const instance = { ...buildInstance(3, [3], () => 1), responseRate: Float64Array.of(0, 1, Number.NaN) };
    const [{ matchChance }] = await compareMenus(instance, [[[0], [0], [0]]], settingsWith({ responseRate: 0.3 }));
    expect([matchChance[0], matchChance[1]]).toEqual([0, 1]);
    expect(matchChance[2]).toBeCloseTo(0.3, 1);
  });

  it("gives a tie to the provider listed first", async () => {
    const instance = buildInstance(1, [1, 1], () => 0.5);
    const [first, second] = await compareMenus(instance, [[[0, 1]], [[1, 0]]], settingsWith({ responseRate: 1 }));
    expect([...first.expectedLoad, ...second.expectedLoad]).toEqual([1, 0, 0, 1]);
  });

  it("counts the outside option in welfare and not in match quality", async () => {
    const instance = buildInstance(2, [2], (patient) => [0.2, 0.8][patient]);
    const result = await forecast(instance, [[0], [0]], settingsWith({ responseRate: 1, outsideOption: 0.3 }));
    expect(result.matchRate.mean).toBe(0.5);
    expect(result.matchQuality.mean).toBeCloseTo(0.4, 9);
    expect(result.welfare?.mean).toBeCloseTo(0.55, 9);
    expect(result.strandedRate.mean).toBe(0);
  });

  it("gives the mean of the better of two uniform draws under noise", async () => {
    const instance = buildInstance(1, [1, 1], () => 0.5);
    const result = await forecast(instance, [[0, 1]], settingsWith({ responseRate: 1, noise: 0.3 }));
    expectAbout(result.matchQuality, 0.5 + 0.3 / 3);
  });

  it("chooses by the logit formula at a temperature, and counts θ", async () => {
    const instance = buildInstance(1, [1, 1], (_, provider) => [0.8, 0.5][provider]);
    const result = await forecast(instance, [[0, 1]], settingsWith({ responseRate: 1, temperature: 0.2 }));
    expectAbout(result.matchQuality, 0.5 + 0.3 / (1 + Math.exp(-0.3 / 0.2)));
  });

  it("names the cheaper bound on a large instance, which is valid and nearly tight", async () => {
    const instance = uniformInstance(12_000, 420, 1, 30);
    const settings = settingsWith({ policy: "bipartite", responseRate: 1 });
    const result = await forecast(instance, (await chooseMenus(instance, settings)).menus, settings);
    expect(result.bound.method).toBe("dual-prices");
    // When everybody responds, the bipartite menus reach the hindsight bound.
    expect(result.shareOfBound.mean).toBeGreaterThan(0.999);
    expect(result.bound.mean).toBeGreaterThanOrEqual(result.matchQuality.mean - 1e-9);
  });

  it("refuses a menu with a forbidden pair", async () => {
    const instance = buildInstance(1, [1, 1], (_, provider) => (provider === 0 ? 1 : undefined));
    await expect(forecast(instance, [[1]], settingsWith())).rejects.toThrow(RangeError);
  });
});

describe("syntheticResponses", () => {
  it("reproduces the forecast when each response gets its first free choice", async () => {
    const instance = normalInstance(12, 6, 1);
    const menus = await topMenus(instance, 3);
    const settings = settingsWith({ responseRate: 0.7, temperature: 0.1, outsideOption: 0.4 });
    const campaigns = 3000;
    let total = 0;
    for (let seed = 0; seed < campaigns; seed++) {
      const places = instance.capacity.slice();
      for (const { patient, choices } of syntheticResponses(instance, menus, settings, seed)) {
        const taken = choices.find((provider) => places[provider] > 0);
        if (taken === undefined) continue;
        places[taken]--;
        total += qualityOf(instance, patient, taken);
      }
    }
    const { matchQuality } = await forecast(instance, menus, settings);
    expect(total / campaigns / instance.patients).toBeCloseTo(matchQuality.mean, 2);
  });
});
