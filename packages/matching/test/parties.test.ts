/** Who answers together, in cases small enough to work out by hand. */
import { describe, expect, it } from "vitest";
import { buildInstance, campaignPlayer, forecast, livePrices, plan, syntheticChoosers } from "../src/index.ts";
import { indices } from "../src/numbers.ts";
import { settingsWith } from "./brute-force.ts";

/** Households of two with room for all. The first member prefers provider 0, and the second provider 1. */
function pairs(count: number, hasGuardian: boolean, capacity = [2 * count, 2 * count]) {
  const quality = [
    [0.9, 0.5],
    [0.6, 0.9],
  ];
  const patients = indices(2 * count);
  const households = {
    of: Int32Array.from(patients, (patient) => patient >> 1),
    answeredBy: Int32Array.from(patients, (patient) => (hasGuardian ? patient & ~1 : patient)),
  };
  return { ...buildInstance(2 * count, capacity, (patient, provider) => quality[patient % 2][provider]), households };
}

function family(quality: (number | undefined)[][], capacity: number[], guardian = 0) {
  const households = { of: new Int32Array(quality.length), answeredBy: new Int32Array(quality.length).fill(guardian) };
  return { ...buildInstance(quality.length, capacity, (patient, provider) => quality[patient][provider]), households };
}

describe("the forecast of 40 households of two, where half of the links are used", () => {
  const LIVE = { liveMenus: true, placeEveryone: true };
  it.each([
    // They part only if both answer. A silent one is placed with the other.
    ["adults, live menus", false, LIVE, 3 / 4],
    ["guardians, live menus", true, LIVE, 1],
    // Their shared menu has one provider, and both must answer.
    ["adults, fixed menus", false, { policy: "top", menuSize: 1 }, 1 / 4],
    ["guardians, fixed menus", true, { policy: "top", menuSize: 1 }, 1 / 2],
    ["guardians, whose page togetherness does not change", true, { policy: "top", togetherness: 0 }, 1 / 2],
  ])("is that of the binomial: %s", async (_, hasGuardian, given, chance) => {
    const settings = settingsWith({ responseRate: 0.5, menuSize: 2, effort: 0.2, ...given });
    const { households, range } = (await plan(pairs(40, hasGuardian), settings)).forecast;
    const margin = 1.96 * Math.sqrt(40 * chance * (1 - chance));
    expect(households.together.mean).toBeCloseTo(40 * chance, 0);
    expect(Math.abs(range.householdsTogether.low - (40 * chance - margin))).toBeLessThan(1);
    expect(Math.abs(range.householdsTogether.high - (40 * chance + margin))).toBeLessThan(1);
  });
});

describe("a guardian", () => {
  const played = (instance, menus) => [
    ...campaignPlayer(instance, menus, settingsWith({ responseRate: 1 }))(1).provider,
  ];

  it("chooses for all from the best open providers, whatever their own fixed menus have", () => {
    expect(played(pairs(1, true), [[1], [1]])).toEqual([0, 0]);
  });

  it("is not invited if none of the family has a menu", () => {
    expect(played(pairs(1, true), [[], []])).toEqual([-1, -1]);
  });

  it("chooses for the children together where nobody may take the whole family", () => {
    const quality = [
      [undefined, 0.9, 0.8],
      [1, undefined, undefined],
      [undefined, 0.2, 0.9],
    ];
    expect(played(family(quality, [3, 3, 3], 1), [[1], [0], [2]])).toEqual([2, 0, 2]);
  });

  it("answers at their own rate, and not at that of the child", async () => {
    const instance = { ...family([[1], [1]], [2], 1), responseRate: Float64Array.of(0, 1) };
    expect((await forecast(instance, [[0], [0]], settingsWith({}))).matchRate.mean).toBeCloseTo(1, 9);
  });
});

it("prices the places for adults who answer apart by what each of them prefers", () => {
  const settings = settingsWith({ responseRate: 1, liveMenus: true });
  // Apart, 40 want provider 0, who has room for 60. Together all 80 do, by 0.75 against 0.7.
  expect(livePrices(pairs(40, false, [60, 80]), settings)[0]).toBeCloseTo(0, 2);
  expect(livePrices(pairs(40, true, [60, 80]), settings)[0]).toBeGreaterThan(0.03);
});

it("lets modeled patients answer together only as a guardian and wards", () => {
  const partiesIn = (instance) => syntheticChoosers(instance, settingsWith({ responseRate: 1 })).parties.sort();
  expect(partiesIn(pairs(1, false))).toEqual([[0], [1]]);
  expect(partiesIn(pairs(1, true))).toEqual([[0, 1]]);
});
