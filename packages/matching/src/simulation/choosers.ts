import { findPair } from "../instances.ts";
import { type Market, marketOf } from "../market.ts";
import { membersOf } from "../parties.ts";
import { streamKey } from "../random.ts";
import type { Instance, PlanSettings } from "../types.ts";
import {
  appeal,
  createScenario,
  drawScenario,
  outsideAppeal,
  outsideValue,
  type Scenario,
  tasteOf,
  trueValue,
} from "./scenario.ts";

export interface Choosers {
  /** Those who respond, in their order: a patient alone, or a guardian and then their wards. */
  parties: number[][];
  /** The providers of a menu whom these patients would take together, best first. A tie goes to the one listed first. */
  choicesOf(members: number[], menu: readonly number[]): number[];
}

/** The patients of one seeded scenario, for a caller who shows them menus. */
export function syntheticChoosers(instance: Instance, settings: PlanSettings): Choosers {
  const market = marketOf(instance, settings);
  const scenario = createScenario(instance.patients);
  drawScenario(scenario, market.rate, streamKey(settings.seed, "responses"), market);
  return {
    parties: Array.from(scenario.order.subarray(0, scenario.responders))
      .filter((patient) => (market.parties?.lead[patient] ?? patient) === patient)
      .map((patient) => membersOf(market.parties, patient)),
    choicesOf: (members, menu) => rankedChoices(market, scenario, members, menu),
  };
}

/** What `Choosers.choicesOf` gives, in any scenario. */
export function rankedChoices(
  market: Market,
  scenario: Scenario,
  members: number[],
  menu: readonly number[],
): number[] {
  const { instance } = market;
  const sumOver = (value: (member: number, taste: number) => number): number =>
    members.reduce((sum, member) => sum + value(member, tasteOf(scenario, member)), 0);
  const least = sumOver((_, taste) => outsideAppeal(market, taste, outsideValue(market, taste)));
  const appealOf = (provider: number): number =>
    sumOver((member, taste) => {
      const quality = instance.quality[findPair(instance, member, provider)];
      return appeal(market, taste, provider, trueValue(market, taste, provider, quality));
    });
  return menu
    .map((provider) => ({ provider, seems: appealOf(provider) }))
    .filter(({ seems }) => seems >= least)
    .sort((a, b) => b.seems - a.seems)
    .map(({ provider }) => provider);
}
