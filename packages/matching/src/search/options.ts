import { findPair } from "../instances.ts";
import { type Market, worthOf } from "../market.ts";
import { positive } from "../numbers.ts";
import { hash, uniformAt } from "../random.ts";
import { createTopK, enter, type TopK } from "../top-k.ts";
import type { Iteration } from "./iteration.ts";

/** As a share of a typical quality, the most by which chance moves a provider's score as a candidate. */
const JITTER = 0.075;
/** Providers who tie with an entry above them, and could be listed first instead. */
const MOST_PROMOTIONS = 4;

/** One patient's menu, in its first `listed` positions, followed by the candidates for it. */
export interface Options {
  listed: number;
  count: number;
  provider: Int32Array;
  quality: Float64Array;
  /** For a candidate, the rank of the entry that it would go in before. */
  rank: Int32Array;
  pair: Int32Array;
  /** Per provider, the last patient who was seen to have them on the menu. */
  listedFor: Int32Array;
  top: TopK;
}

export function createOptions(providers: number, longestMenu: number, candidates: number): Options {
  const size = longestMenu + candidates + MOST_PROMOTIONS;
  return {
    listed: 0,
    count: 0,
    provider: new Int32Array(size),
    quality: new Float64Array(size),
    rank: new Int32Array(size),
    pair: new Int32Array(size),
    listedFor: new Int32Array(providers).fill(-1),
    top: createTopK(candidates),
  };
}

/** Lists a patient's menu and candidates. The choice is partly random, so that later iterations try others. */
export function listOptions(market: Market, iteration: Iteration, patient: number, options: Options): void {
  const pairs = iteration.shortlist ?? market.instance;
  const { rowStart, provider, quality } = pairs;
  const { offers, price, availability } = iteration;
  const { top, listedFor } = options;
  const outside = market.outsideOption;
  const lot = hash(~iteration.stream, patient);
  let bestNet = 0;
  options.listed = options.count = offers.end[patient] - offers.start[patient];
  for (let rank = 0; rank < options.listed; rank++) {
    const offered = offers.provider[offers.start[patient] + rank];
    options.provider[rank] = offered;
    options.quality[rank] = offers.quality[offers.start[patient] + rank];
    options.rank[rank] = rank;
    listedFor[offered] = patient;
    bestNet = Math.max(bestNet, worthOf(market, patient, options.quality[rank], outside) - price[offered]);
  }

  // Over a high hurdle the candidates are alternatives to the best entry. Over a low one they are fallbacks that stay open.
  const hurdle = uniformAt(lot, -1) * bestNet;
  const jitter = JITTER * iteration.scale * uniformAt(lot, -2);
  const least = market.uncertain ? 0 : outside;
  const weight = market.priority[patient];
  const offset = worthOf(market, patient, 0, outside) - hurdle;
  let bar = -Infinity;
  top.count = 0;
  for (let pair = rowStart[patient], end = rowStart[patient + 1]; pair < end; pair++) {
    const candidate = provider[pair];
    const plain = weight * quality[pair] + offset - price[candidate];
    if (plain + jitter <= bar) continue;
    const net = plain + jitter * 2 ** -31 * hash(lot, candidate);
    const score = net - positive(net) * (1 - availability[candidate]);
    if (score > bar && listedFor[candidate] !== patient && quality[pair] >= least) bar = enter(top, pair, score);
  }
  for (let index = 0; index < top.count; index++) {
    const pair = top.item[index];
    addCandidate(options, provider[pair], quality[pair], pair, hash(~lot, pair) < 0);
  }

  const limit = options.count + MOST_PROMOTIONS;
  for (let step = 0; step < options.listed && options.count < limit; step++) {
    const rank = (step + (lot >>> 2)) % options.listed;
    if (rank === 0 || options.quality[rank] !== options.quality[rank - 1]) continue;
    const promoted = options.provider[rank];
    addCandidate(options, promoted, options.quality[rank], findPair(pairs, patient, promoted), true);
  }
}

/** Menus fall in quality, so the only freedom is whether a candidate goes before or after their equals. */
function addCandidate(options: Options, provider: number, quality: number, pair: number, beforeEquals: boolean): void {
  let rank = 0;
  while (rank < options.listed && options.quality[rank] > quality) rank++;
  while (!beforeEquals && rank < options.listed && options.quality[rank] === quality) rank++;
  const at = options.count++;
  options.provider[at] = provider;
  options.quality[at] = quality;
  options.rank[at] = rank;
  options.pair[at] = pair;
}
