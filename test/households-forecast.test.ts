/** The forecast of households, held against campaigns whose patients answer only as their links allow. */
import { describe, expect, it } from "vitest";
import { familyPractice } from "../packages/matching/test/families.ts";
import { plannedForLinks } from "./support/link-answers.ts";

const CAMPAIGNS = 12;
/** A range that holds 19 campaigns in 20 misses more of these about twice in 1,000 tries. */
const MOST_MISSES = 3;
const town = familyPractice(200, 10, 1);

describe.each([
  ["every patient answers alone", false],
  ["guardians answer for their children", true],
])("where %s", (_, hasGuardians) => {
  it.each([
    ["fixed menus", {}],
    ["fixed menus that place everyone", { placeEveryone: true }],
    ["live menus that place everyone", { placeEveryone: true, liveMenus: true }],
  ])("the forecast of households is near what happens with %s", async (_, settings) => {
    const { forecast, run } = await plannedForLinks(town, settings, hasGuardians);
    const counts: number[] = [];
    for (let seed = 1; seed <= CAMPAIGNS; seed++) counts.push((await run(seed)).together);

    const { total, together } = forecast.households;
    const mean = counts.reduce((sum, count) => sum + count) / CAMPAIGNS;
    expect(Math.abs(mean - together.mean)).toBeLessThan(0.06 * total);
    const { low, high } = forecast.range.householdsTogether;
    expect(counts.filter((count) => count < low || count > high).length).toBeLessThanOrEqual(MOST_MISSES);
    expect(high - low).toBeLessThan(total / 3);
  });
});
