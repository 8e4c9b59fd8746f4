import { hash } from "../random.ts";
import { createTopK, enter, type TopK } from "../top-k.ts";
import type { Instance } from "../types.ts";

export const SHORTLIST_LENGTH = 12;

/**
 * Each patient's best few providers by quality less price, so that the solver seldom reads a whole row.
 * Patient `i`'s list starts at `i * SHORTLIST_LENGTH`.
 */
export interface Shortlists {
  length: Uint8Array;
  provider: Int32Array;
  quality: Float64Array;
  /** No provider off the list is worth more than this to the patient. It stays true while prices only rise. */
  rest: Float64Array;
  top: TopK;
}

export function createShortlists(patients: number): Shortlists {
  return {
    length: new Uint8Array(patients),
    provider: new Int32Array(patients * SHORTLIST_LENGTH),
    quality: new Float64Array(patients * SHORTLIST_LENGTH),
    rest: new Float64Array(patients).fill(Infinity),
    top: createTopK(SHORTLIST_LENGTH + 1),
  };
}

/** Enters the pairs that beat the bar, and returns the bar as it then stands. */
function enterPairs(
  { provider, quality }: Instance,
  price: Float64Array,
  top: TopK,
  from: number,
  to: number,
  firstBar: number,
): number {
  let bar = firstBar;
  for (let pair = from; pair < to; pair++) {
    const net = quality[pair] - price[provider[pair]];
    if (net > bar) bar = Math.max(firstBar, enter(top, pair, net));
  }
  return bar;
}

/** A bar that everyone on a full list still beats. Starting from it spares most of the entries that would not last. */
function barBelowList(price: Float64Array, lists: Shortlists, patient: number): number {
  if (lists.length[patient] < SHORTLIST_LENGTH) return -Infinity;
  let worst = Infinity;
  for (let entry = patient * SHORTLIST_LENGTH; entry < (patient + 1) * SHORTLIST_LENGTH; entry++) {
    worst = Math.min(worst, lists.quality[entry] - price[lists.provider[entry]]);
  }
  return worst - Math.abs(worst) * Number.EPSILON - Number.MIN_VALUE;
}

export function refreshShortlist(instance: Instance, price: Float64Array, lists: Shortlists, patient: number): void {
  const { top } = lists;
  const from = instance.rowStart[patient];
  const to = instance.rowStart[patient + 1];
  // Each patient reads their row from a point of their own, so that ties do not send them all to the same providers.
  const pivot = to > from ? from + ((hash(0, patient) >>> 1) % (to - from)) : from;
  top.count = 0;
  const halfway = enterPairs(instance, price, top, pivot, to, barBelowList(price, lists, patient));
  lists.rest[patient] = enterPairs(instance, price, top, from, pivot, halfway);
  const length = Math.min(top.count, SHORTLIST_LENGTH);
  for (let rank = 0; rank < length; rank++) {
    lists.provider[patient * SHORTLIST_LENGTH + rank] = instance.provider[top.item[rank]];
    lists.quality[patient * SHORTLIST_LENGTH + rank] = instance.quality[top.item[rank]];
  }
  lists.length[patient] = length;
}
