/** Picks the best of several sets of menus by a race: a few scenarios rule out the plain losers, and the rest run on. */
import { indices, mean } from "../numbers.ts";
import type { Offers } from "../simulation/offers.ts";
import { sampleMeasures } from "../simulation/sampling.ts";
import type { Pool } from "../threads/pool.ts";
import type { PlanSettings } from "../types.ts";

/** The first heat has this share of the scenarios, and at least this many. */
const FIRST_HEAT = { share: 1 / 8, fewest: 8 };
/** Menus that trail the leader by this many standard errors in the first heat are out. */
const HOPELESS_ERRORS = 8;

/** Both hold one objective for each of the same scenarios. */
function isHopeless(objectives: Float64Array, leader: Float64Array): boolean {
  const gaps = leader.map((objective, scenario) => objective - objectives[scenario]);
  const gap = mean(gaps);
  const standardError = Math.sqrt(mean(gaps.map((one) => (one - gap) ** 2)) / (gaps.length - 1));
  return gap > HOPELESS_ERRORS * standardError;
}

function leaderOf(objectives: Float64Array[]): number {
  const means = objectives.map(mean);
  return means.indexOf(Math.max(...means));
}

/** The index of the menus with the highest objective on common scenarios. Of equals, the first. */
export async function bestOf(
  pool: Pool,
  settings: PlanSettings,
  alternatives: Offers[],
  scenarios: number,
  stream: number,
): Promise<number> {
  async function heat(entrants: number[], count: number): Promise<Float64Array[]> {
    const objectives: Float64Array[] = [];
    for (const entrant of entrants) {
      const rules = { settings: { ...settings, freshMenus: false }, menus: { offers: alternatives[entrant] } };
      objectives.push((await sampleMeasures(pool, count, { rules, stream, rateShift: 0, tallied: false })).objective);
    }
    return objectives;
  }
  let entrants = indices(alternatives.length);
  const few = Math.max(FIRST_HEAT.fewest, Math.round(FIRST_HEAT.share * scenarios));
  if (2 * few <= scenarios) {
    const objectives = await heat(entrants, few);
    const leader = objectives[leaderOf(objectives)];
    entrants = entrants.filter((entrant) => !isHopeless(objectives[entrant], leader));
  }
  return entrants.length === 1 ? entrants[0] : entrants[leaderOf(await heat(entrants, scenarios))];
}
