import type { Instance } from "../types.ts";
import { type Allocation, NOBODY } from "./allocation.ts";
import { heapPush, heapReplaceLeast } from "./heap.ts";
import { refreshShortlist, SHORTLIST_LENGTH, type Shortlists } from "./shortlists.ts";

/** The least raise of a bid in the first phase, as a share of the highest quality. It shrinks phase by phase. */
const FIRST_RAISE = 1 / 32;
const SHRINK = 4;
const PHASES = 7;
/** A phase overshoots the true prices by a few raises, so this many are taken back after it. */
const RAISES_TAKEN_BACK = 2;
/** Ends a bidding war. The prices are only a guess, so a phase may stop anywhere. */
const MOST_BIDS_PER_PATIENT = 200;

/**
 * Guesses the providers' prices by an auction with ε-scaling (Bertsekas, "The auction algorithm", 1988). A provider
 * keeps the highest bids, one per place, and once full asks the lowest of them. Uses the allocation as scratch space.
 */
export function auctionPrices(
  instance: Instance,
  price: Float64Array,
  lists: Shortlists,
  allocation: Allocation,
  highestQuality: number,
): void {
  const bids = new Float64Array(allocation.holder.length);
  let raise = highestQuality * FIRST_RAISE;
  for (let phase = 0; phase < PHASES; phase++, raise /= SHRINK) {
    auctionPhase(instance, price, lists, allocation, bids, raise);
    const drop = RAISES_TAKEN_BACK * raise;
    for (let provider = 0; provider < price.length; provider++) price[provider] = Math.max(0, price[provider] - drop);
    for (let patient = 0; patient < instance.patients; patient++) lists.rest[patient] += drop;
  }
}

function auctionPhase(
  instance: Instance,
  price: Float64Array,
  lists: Shortlists,
  { firstPlace, load, holder }: Allocation,
  bids: Float64Array,
  raise: number,
): void {
  const { patients, capacity } = instance;
  let bidsLeft = MOST_BIDS_PER_PATIENT * patients;
  load.fill(0);
  for (let newcomer = 0; newcomer < patients; newcomer++) {
    let patient = newcomer;
    while (patient !== NOBODY && bidsLeft-- > 0) {
      let wanted = NOBODY;
      let best = 0;
      let second = 0;
      const first = patient * SHORTLIST_LENGTH;
      for (let entry = first, end = first + lists.length[patient]; entry < end; entry++) {
        const net = lists.quality[entry] - price[lists.provider[entry]];
        if (net <= second) continue;
        second = Math.min(net, best);
        if (net <= best) continue;
        best = net;
        wanted = lists.provider[entry];
      }
      if (best + raise < lists.rest[patient]) {
        refreshShortlist(instance, price, lists, patient);
        continue;
      }
      if (wanted === NOBODY) break;
      const bid = price[wanted] + Math.max(0, best - Math.max(second, lists.rest[patient])) + raise;
      const base = firstPlace[wanted];
      const outbid = load[wanted] === capacity[wanted] ? holder[base] : NOBODY;
      if (outbid === NOBODY) heapPush(bids, holder, base, load[wanted]++, bid, patient);
      else heapReplaceLeast(bids, holder, base, load[wanted], bid, patient);
      if (load[wanted] === capacity[wanted]) price[wanted] = bids[base];
      patient = outbid;
    }
  }
}
