import type { Market } from "../market.ts";
import type { Offers } from "../simulation/offers.ts";
import { sharedFloats, sharedIntegers } from "../threads/shared.ts";
import { createTopK, enter } from "../top-k.ts";
import type { Instance } from "../types.ts";

/** Rivals of a patient's best offer are best at the prices. Fallbacks, which stay open longer, are best at higher ones. */
const KEPT = [
  { count: 10, markup: 1 },
  { count: 2, markup: 1.5 },
];
const MOST_KEPT = KEPT.reduce((total, { count }) => total + count, 0);

export type Pairs = Pick<Instance, "providers" | "rowStart" | "provider" | "quality">;

/** The pairs from which a search takes its candidates: each patient's menu and a few more. */
export function shortlistFor({ instance, priority }: Market, offers: Offers, prices: Float64Array): Pairs {
  const { patients, providers, rowStart, provider, quality } = instance;
  const most = MOST_KEPT * patients + offers.provider.length;
  const kept = {
    providers,
    rowStart: sharedIntegers(patients + 1),
    provider: sharedIntegers(most),
    quality: sharedFloats(most),
  };
  const keptFor = new Int32Array(providers).fill(-1);
  const rankings = KEPT.map(({ count, markup }) => ({ top: createTopK(count), markup }));
  let at = 0;
  for (let patient = 0; patient < patients; patient++) {
    const [first, end, weight] = [rowStart[patient], rowStart[patient + 1], priority[patient]];
    for (let entry = offers.start[patient]; entry < offers.end[patient]; entry++)
      keptFor[offers.provider[entry]] = patient;
    for (const { top, markup } of rankings) {
      top.count = 0;
      for (let pair = first, bar = -Infinity; pair < end; pair++) {
        const net = weight * quality[pair] - markup * prices[provider[pair]];
        if (net > bar && keptFor[provider[pair]] !== patient) bar = enter(top, provider[pair], net);
      }
      for (let rank = 0; rank < top.count; rank++) keptFor[top.item[rank]] = patient;
    }
    for (let pair = first; pair < end; pair++) {
      if (keptFor[provider[pair]] !== patient) continue;
      kept.provider[at] = provider[pair];
      kept.quality[at++] = quality[pair];
    }
    kept.rowStart[patient + 1] = at;
  }
  return kept;
}
