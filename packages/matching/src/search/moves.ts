import type { Market } from "../market.ts";
import { indices } from "../numbers.ts";
import { type Iteration, NONE } from "./iteration.ts";

/**
 * Makes an iteration's moves, the largest gain first. Each was priced as if it were the only one, so the number of menus that
 * list a provider may change by at most their `leeway`. Otherwise all patients would rush to the same one.
 */
export function applyMoves(
  { instance }: Market,
  { offers, batch, moves, shortlist }: Iteration,
  leeway: Int32Array,
): void {
  const { start, end, provider, quality } = offers;
  const change = new Map<number, number>();
  const pairs = shortlist ?? instance;
  const movers = indices(batch.length).filter((index) => moves.gain[index] > 0);
  for (const index of movers.sort((a, b) => moves.gain[b] - moves.gain[a])) {
    const patient = batch[index];
    const pair = moves.addedPair[index];
    const droppedAt = start[patient] + moves.droppedRank[index];
    const added = pair === NONE ? NONE : pairs.provider[pair];
    const dropped = moves.droppedRank[index] === NONE ? NONE : provider[droppedAt];
    const additions = (change.get(added) ?? 0) + 1;
    const drops = 1 - (change.get(dropped) ?? 0);
    if ((added !== NONE && additions > leeway[added]) || (dropped !== NONE && drops > leeway[dropped])) continue;
    if (added !== dropped) change.set(dropped, -drops).set(added, additions);

    let addedAt = start[patient] + moves.addedRank[index];
    if (dropped !== NONE) {
      provider.copyWithin(droppedAt, droppedAt + 1, end[patient]);
      quality.copyWithin(droppedAt, droppedAt + 1, end[patient]--);
      if (droppedAt < addedAt) addedAt--;
    }
    if (added !== NONE) {
      provider.copyWithin(addedAt + 1, addedAt, end[patient]);
      quality.copyWithin(addedAt + 1, addedAt, end[patient]++);
      provider[addedAt] = added;
      quality[addedAt] = pairs.quality[pair];
    }
  }
}
