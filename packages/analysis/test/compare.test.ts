import { buildInstance, normalInstance } from "@empanel/matching";
import { describe, expect, it } from "vitest";
import { burdenTable, compare, policyTable } from "../src/index.ts";
import { compareReport } from "../src/reports/index.ts";
import { named, settings } from "./clinics.ts";

describe("a clinic where one group fits nobody well", async () => {
  const isApart = (patient: number): boolean => patient < 12;
  const popular = normalInstance(24, 8, 2);
  const instance = buildInstance(
    24,
    Array(8).fill(3),
    (patient, provider) => popular.quality[8 * patient + provider] / (isApart(patient) ? 3 : 1),
  );
  const language = Array.from({ length: 24 }, (_, patient) =>
    isApart(patient) ? "<b>Twi" : patient % 2 ? "english" : "English",
  );
  const given = Array.from({ length: 24 }, (): number[] => []);
  const comparison = await compare({ ...named(instance), patientColumns: { language } }, settings({ menuSize: 3 }), {
    policies: ["optimized", "bipartite"],
    menuSizes: [1],
    given,
  });
  const [optimized, bipartite, top, nothing] = comparison.policies;

  it("scores the policies, the baseline and the given menus against one bound", () => {
    expect(comparison.policies.map(({ name }) => name)).toEqual(["optimized", "bipartite", "top", "given"]);
    expect(optimized.gainOverTop?.low).toBeGreaterThan(0);
    expect(optimized.gainOverTop?.mean).toBeCloseTo(optimized.matchQuality.mean / top.matchQuality.mean - 1, 9);
    expect(optimized.matchQuality.mean).toBeLessThanOrEqual(comparison.bound.mean);
    expect(bipartite).toMatchObject({ meanMenuSize: 1, strandedRate: { mean: 0 } });
    expect(nothing).toMatchObject({ matchRate: { mean: 0 }, workloadSpread: { mean: 0 } });
  });

  it("puts that group first, and the groups add up to the whole", () => {
    const { groups } = comparison.breakdowns[0];
    expect(groups.map(({ value, patients }) => [value, patients])).toEqual([
      ["<b>Twi", 12],
      ["English", 12],
    ]);
    const total = groups.reduce((sum, { patients, policies }) => sum + patients * policies[0].matchQuality.mean, 0);
    expect(total / 24).toBeCloseTo(optimized.matchQuality.mean, 2);
    const { low, high } = groups[0].policies[1].matchRate;
    expect([low < 0.5, high > 0.5, high - low < 0.02]).toEqual([true, true, true]);
  });

  it("traces quality over the menu size", () => {
    const curve = comparison.menuSizes.filter(({ policy }) => policy === "top");
    expect(curve.map(({ menuSize }) => menuSize)).toEqual([1, 3]);
    expect(curve[0].matchQuality.high).toBeLessThan(curve[1].matchQuality.low);
    expect(curve[1].matchQuality).toEqual(top.matchQuality);
  });

  it("writes a page that loads nothing, with users' text as text", () => {
    const html = compareReport(comparison);
    expect(html).toContain("The “optimized” menus do best");
    expect(html.match(/<svg /g)).toHaveLength(4);
    expect(html).not.toMatch(/<b>|<script|<link| src=| href=|NaN|undefined/);
  });
});

it("puts live menus beside the fixed ones, and counts the assigned and the households", async () => {
  const households = {
    of: Int32Array.from({ length: 24 }, (_, patient) => (patient < 12 ? patient >> 1 : -1)),
    answeredBy: Int32Array.from({ length: 24 }, (_, patient) => (patient < 12 ? patient & ~1 : patient)),
  };
  const clinic = named({ ...normalInstance(24, 4, 3, 7), households });
  const rules = settings({ placeEveryone: true, liveMenus: true, responseRate: 0.8 });
  const comparison = await compare(clinic, rules, { policies: ["top"], menuSizes: [] });
  const [live, top] = comparison.policies;
  expect(live).toMatchObject({ name: "live", placedRate: { mean: expect.closeTo(1) }, households: { total: 6 } });
  expect(live.gainOverTop?.mean).toBeCloseTo(live.placedQuality.mean / top.placedQuality.mean - 1, 9);
  expect(live.gainOverTop?.low).toBeGreaterThan(0);
  expect(policyTable(comparison).header).toContain("Placed quality");
  expect(burdenTable(comparison).rows[0].at(-1)).toBe("6 of 6");
  expect(compareReport(comparison)).toContain("The “live” menus do best");
});
