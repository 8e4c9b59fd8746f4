import { assign } from "../assignment/assign.ts";
import { findPair } from "../instances.ts";
import type { Market } from "../market.ts";
import { indices } from "../numbers.ts";
import { bestPairs, listed, topMenus } from "../policies/baselines.ts";
import { groupingMenus } from "../policies/grouping.ts";
import type { Menus } from "../types.ts";

/** `grouping` is a start only where it costs little. */
const MOST_PATIENTS_TO_GROUP = 60;
const GROUP_SIZE = 3;

/** Menus to search from, those that most often lead to the best result first. They include the simpler policies. */
export function startingMenus(market: Market, menuSize: number, prices: Float64Array): Menus[] {
  const { instance, priority } = market;
  const { patients, provider, quality } = instance;
  const netOf = (patient: number, pair: number): number => priority[patient] * quality[pair] - prices[provider[pair]];
  const own = assign(instance).provider;

  // From bare bipartite menus no single move pays: nobody needs a fallback until their provider is shared, and
  // sharing is costly while nobody has one. Fallbacks that change nothing yet lead off that plateau.
  const withFallbacks = indices(patients).map((patient) => {
    const held = findPair(instance, patient, own[patient]);
    if (held < 0) return [];
    const fallbacks = bestPairs(instance, patient, menuSize - 1, (pair) =>
      pair !== held && quality[pair] <= quality[held] ? netOf(patient, pair) : -Infinity,
    );
    return listed(instance, [held, ...fallbacks]);
  });
  const byPrice = indices(patients).map((patient) =>
    listed(
      instance,
      bestPairs(instance, patient, menuSize, (pair) => netOf(patient, pair)),
    ),
  );
  const bipartite = Array.from(own, (held) => (held < 0 ? [] : [held]));
  const grouped =
    patients <= MOST_PATIENTS_TO_GROUP ? [groupingMenus(market, { groupSize: GROUP_SIZE, menuSize }).menus] : [];
  return [withFallbacks, byPrice, ...grouped, bipartite, topMenus(instance, menuSize)];
}
