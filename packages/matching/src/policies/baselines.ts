import { indices } from "../numbers.ts";
import { createRandom, streamKey, uniformAt } from "../random.ts";
import { createTopK, enter } from "../top-k.ts";
import type { Instance, Menus } from "../types.ts";

/** The providers of the pairs, best first. Equal ones keep their order. */
export function listed({ provider, quality }: Instance, pairs: number[]): number[] {
  return pairs.sort((a, b) => quality[b] - quality[a]).map((pair) => provider[pair]);
}

/** A patient's `count` pairs of the highest score, among providers with capacity. A score of -Infinity bars a pair. */
export function bestPairs(
  { rowStart, provider, capacity }: Instance,
  patient: number,
  count: number,
  scoreOf: (pair: number) => number,
): number[] {
  if (count === 0) return [];
  const top = createTopK(Math.min(count, rowStart[patient + 1] - rowStart[patient]));
  let bar = -Infinity;
  for (let pair = rowStart[patient]; pair < rowStart[patient + 1]; pair++) {
    if (capacity[provider[pair]] === 0) continue;
    const score = scoreOf(pair);
    if (score > bar) bar = enter(top, pair, score);
  }
  return Array.from(top.item.subarray(0, top.count));
}

/**
 * `top`: each patient's best providers. Equals are ordered by a fixed lot of the patient's own, because by number they
 * would send all patients to the same few, which would make this baseline look worse than it is.
 */
export function topMenus(instance: Instance, menuSize: number): Menus {
  const { quality } = instance;
  return indices(instance.patients).map((patient) => {
    const best = bestPairs(instance, patient, menuSize, (pair) => quality[pair]);
    if (best.length === 0) return [];
    const cutoff = quality[best[best.length - 1]];
    const lot = (pair: number): number =>
      quality[pair] < cutoff ? -Infinity : +(quality[pair] > cutoff) + uniformAt(0, pair);
    return listed(instance, bestPairs(instance, patient, menuSize, lot));
  });
}

/** `greedy` at chance 1 and `random` at 1/2: each provider with that chance, cut at random to the menu size. */
export function sampledMenus(instance: Instance, chance: number, menuSize: number, seed: number): Menus {
  const random = createRandom(streamKey(seed, "menus"));
  const lot = (): number => (random.next() < chance ? random.next() : -Infinity);
  return indices(instance.patients).map((patient) => {
    const drawn = bestPairs(instance, patient, menuSize, lot).sort((a, b) => a - b);
    return listed(instance, drawn);
  });
}

/** `bipartite`: each patient's one provider in the best assignment, which `own` is. */
export function bipartiteMenus(own: Int32Array): Menus {
  return Array.from(own, (provider) => (provider < 0 ? [] : [provider]));
}
