/** Providers by their mean quality for some patients, best first. A tie goes to the lower number. */
import { indices } from "../numbers.ts";
import { type Parties, sharedRow } from "../parties.ts";
import type { Instance } from "../types.ts";

/** Only those who have any of these places. */
export function bestFirst(instance: Instance, members: number[], places: Int32Array): number[] {
  const { providers, quality, from, to } = sharedRow(instance, members);
  return indices(to - from)
    .filter((at) => places[providers[from + at]] > 0)
    .sort((a, b) => quality[from + b] - quality[from + a])
    .map((at) => providers[from + at]);
}

const rankings = new WeakMap<Parties, Map<number, number[]>>();

/**
 * A family needs its ranking in every scenario in which it answers, so that is kept. `members` are a party from one of
 * them to its end, so the first identifies them.
 */
export function rankingOf(instance: Instance, parties: Parties, members: number[]): number[] {
  const known = rankings.get(parties) ?? new Map<number, number[]>();
  const ranking = known.get(members[0]) ?? bestFirst(instance, members, instance.capacity);
  rankings.set(parties, known.set(members[0], ranking));
  return ranking;
}
