import { findPair } from "../instances.ts";
import type { Market } from "../market.ts";
import { indices } from "../numbers.ts";
import { bestPairs, bipartiteMenus, listed, topMenus } from "../policies/baselines.ts";
import { groupingMenus } from "../policies/grouping.ts";
import type { Menus } from "../types.ts";

/** `grouping` is a start only where it costs little. */
const MOST_PATIENTS_TO_GROUP = 60;
const GROUP_SIZE = 3;

/** A long menu is not always a better one, and the search changes a length by only one entry a sweep. */
const LENGTHS = { short: 6, long: 25 };

/** The lengths that menus start at: one, or where there is room for it a short and a long one. */
export function startingLengths(menuSize: number): number[] {
  return menuSize <= LENGTHS.short ? [menuSize] : [LENGTHS.short, Math.min(menuSize, LENGTHS.long)];
}

/** The menus from which a search most often leads to the best: two of each starting length. `own` is the best assignment. */
export function pricedStarts(market: Market, menuSize: number, own: Int32Array, prices: Float64Array): Menus[] {
  const { instance, priority } = market;
  const { patients, provider, quality } = instance;
  const netOf = (patient: number, pair: number): number => priority[patient] * quality[pair] - prices[provider[pair]];

  // From bare bipartite menus no single move pays: nobody needs a fallback until their provider is shared, and
  // sharing is costly while nobody has one. Fallbacks that change nothing yet lead off that plateau.
  function withFallbacks(patient: number, length: number): number[] {
    const held = findPair(instance, patient, own[patient]);
    if (held < 0) return [];
    const fallbacks = bestPairs(instance, patient, length - 1, (pair) =>
      pair !== held && quality[pair] <= quality[held] ? netOf(patient, pair) : -Infinity,
    );
    return [held, ...fallbacks];
  }

  function byPrice(patient: number, length: number): number[] {
    return bestPairs(instance, patient, length, (pair) => netOf(patient, pair));
  }

  return startingLengths(menuSize).flatMap((length) =>
    [withFallbacks, byPrice].map((pairsOf) =>
      indices(patients).map((patient) => listed(instance, pairsOf(patient, length))),
    ),
  );
}

/** The menus of the simpler policies. */
export function simpleStarts(market: Market, menuSize: number, own: Int32Array): Menus[] {
  const { instance } = market;
  const grouped =
    instance.patients <= MOST_PATIENTS_TO_GROUP
      ? [groupingMenus(market, { groupSize: GROUP_SIZE, menuSize }, own).menus]
      : [];
  return [...grouped, bipartiteMenus(own), topMenus(instance, menuSize)];
}
