import type { Market } from "../market.ts";
import { indices, largest, mean } from "../numbers.ts";
import { createRandom, hash } from "../random.ts";
import type { Offers } from "../simulation/offers.ts";
import { sharedFloats, sharedIntegers } from "../threads/shared.ts";
import { backwardPass } from "./backward-pass.ts";
import type { Iteration } from "./iteration.ts";
import { priceMoves } from "./move-gains.ts";
import { applyMoves } from "./moves.ts";
import { shortlistFor } from "./shortlist.ts";

/**
 * A provider's menus may change in an iteration by a share of the offers that it takes to fill their places. The share is
 * wide in the first sweep, to travel far, and narrow in the last, so that patients do not swing to and fro together.
 */
const LEEWAY = { first: 1, last: 0.03 };
/** How many of an iteration's scenarios feed the running means, and the weight that they get. */
const GUIDE = { scenarios: 200, weight: 0.2 };
/** Keeps the leeway finite where nearly nobody responds. */
const LEAST_MEAN_RATE = 0.01;

/** How a search spends its work. */
export interface SearchSettings extends Pick<Iteration, "shrinkage" | "caution" | "candidates"> {
  shortlists: boolean;
  /** Patients per iteration. */
  batchSize: number;
  /** The highest response rate that a patient has while in the batch. */
  presence: number;
  /** The scenarios per iteration, for each sweep through all patients. */
  schedule: number[];
}

/** One run of the local search, which changes `offers` in place. */
export interface Search extends SearchSettings {
  offers: Offers;
  minMenuSize: number;
  /** A first guess at what each provider's place is worth to others. */
  prices: Float64Array;
  stream: number;
}

/** The iterations of a search. Before asking for the next, the caller runs `backwardPass` and then `priceMoves` on each. */
export function* iterations(market: Market, search: Search): Generator<Iteration> {
  const { patients, providers, capacity, quality } = market.instance;
  const { offers, minMenuSize, batchSize, schedule } = search;
  const random = createRandom(search.stream);
  const meanRate = Math.max(LEAST_MEAN_RATE, mean(market.rate));
  const order = sharedIntegers(patients);
  order.set(indices(patients));
  const iteration: Iteration = {
    offers,
    shortlist: search.shortlists ? shortlistFor(market, offers, search.prices) : undefined,
    candidates: search.candidates,
    minMenuSize,
    shrinkage: search.shrinkage,
    caution: search.caution,
    scale: largest(quality) || 1,
    batch: order,
    rate: sharedFloats(patients),
    stream: search.stream,
    scenarios: 0,
    marginals: sharedFloats(2 * providers * largest(schedule)),
    availability: sharedFloats(providers).fill(1),
    price: sharedFloats(providers),
    moves: {
      gain: sharedFloats(batchSize),
      addedPair: sharedIntegers(batchSize),
      addedRank: sharedIntegers(batchSize),
      droppedRank: sharedIntegers(batchSize),
    },
  };
  iteration.rate.set(market.rate);
  iteration.price.set(search.prices);
  let count = 0;
  for (const [sweep, scenarios] of schedule.entries()) {
    const share = LEEWAY.first * (LEEWAY.last / LEEWAY.first) ** (sweep / (schedule.length - 1));
    const leeway = capacity.map((places) => Math.min(batchSize, 1 + (share * places) / meanRate));
    iteration.scenarios = scenarios;
    random.shuffle(order);
    for (let from = 0; from < patients; from += batchSize) {
      iteration.batch = order.subarray(from, from + batchSize);
      iteration.stream = hash(search.stream, count++);
      for (const patient of iteration.batch) iteration.rate[patient] = Math.min(market.rate[patient], search.presence);
      yield iteration;
      for (const patient of iteration.batch) iteration.rate[patient] = market.rate[patient];
      applyMoves(market, iteration, leeway);
      updateGuide(iteration);
    }
  }
}

function updateGuide({ marginals, scenarios, availability, price }: Iteration): void {
  const read = Math.min(scenarios, GUIDE.scenarios);
  for (let provider = 0; provider < price.length; provider++) {
    let open = 0;
    let loss = 0;
    for (let at = 2 * provider * scenarios, end = at + 2 * read; at < end; at += 2) {
      open += marginals[at];
      loss += marginals[at] * marginals[at + 1];
    }
    availability[provider] += GUIDE.weight * (open / read - availability[provider]);
    if (open > 0) price[provider] += GUIDE.weight * (loss / open - price[provider]);
  }
}

/** Runs a whole search on one thread, and returns the prices that it ends with. */
export function searchAlone(market: Market, search: Search): Float64Array {
  let { prices } = search;
  for (const iteration of iterations(market, search)) {
    backwardPass(market, { iteration, from: 0, to: iteration.scenarios });
    priceMoves(market, { iteration, from: 0, to: iteration.batch.length });
    prices = iteration.price;
  }
  return prices;
}
