/**
 * The price of a place is what the patients still to come lose if it is taken now. It is the dual variable of the
 * provider's capacity in the fluid problem, where each patient comes in part, as often as they are expected to.
 * With every patient's best choice smoothed to a softmax, the dual is convex and its gradient is supply less demand.
 */
import type { Market } from "../market.ts";
import { clamp, largest, mean, sum } from "../numbers.ts";
import { demandAt, type Population } from "./demand.ts";
import { type Derivatives, minimize } from "./minimize.ts";

/** The least temperature of a softmax, as a share of the highest quality. */
const SMOOTHING = 0.0075;
/** Taste that is uniform within ± 1 spreads a choice about as this temperature does, where a priced menu steers it. */
const TASTE_TEMPERATURE = 0.18;
/** Supply and demand agree when they differ by less than this times the root of the places. */
const TOLERANCE = 0.01;
/** From no prices at all, the search first solves smoother problems: these multiples of the smoothing. */
const WARM_UP = [16, 4];
/** The warm-up reads about this many pairs, but no fewer than this many patients for each provider. */
const WARM_UP_SAMPLE = { pairs: 1e6, patientsPerProvider: 10 };
/** One solution reads about this many pairs, within bounds on the number of passes over them. */
const PASSES = { pairs: 1e7, fewest: 25, most: 150 };
/** Keeps a step finite where demand is level. It is in patients for each unit of smoothing. */
const LEAST_SLOPE = 0.02;
/** The most that a price moves in one step, in temperatures. */
const LONGEST_STEP = 8;

export interface PriceOptions {
  /** Earlier prices, which save most of the work. A provider who has none starts at 0. */
  start?: ArrayLike<number>;
  /** The most passes over the pairs. */
  passes?: number;
  /** Per patient, 1 for those who need no place any more. */
  isPlaced?: Uint8Array;
  /** Per patient, how many they stand for. Absent means 1 for all. */
  count?: Float64Array;
  /** Per provider, what a place costs in any case. It is part of the result, and of `start`. */
  toll?: Float64Array;
}

/** Per provider, in the units of the objective. Under balance an underworked provider's price is below 0. */
export function fluidPrices(market: Market, options: PriceOptions = {}): Float64Array {
  const { patients, providers, capacity, provider, quality } = market.instance;
  const { balanceSlope, surplus } = market;
  const { start, toll, passes = clamp(PASSES.pairs / provider.length, PASSES.fewest, PASSES.most) } = options;
  const scale = largest(quality) || 1;
  const floor = surplus.map((excess) => balanceSlope * excess);
  const tolerance = Float64Array.from(capacity, (places) => TOLERANCE * Math.sqrt(places));
  const withToll = (prices: Float64Array): Float64Array =>
    toll ? prices.map((price, at) => price + toll[at]) : prices;

  function solve(from: Float64Array, blur: number, stride: number): Float64Array {
    const smoothing = blur * SMOOTHING * scale * (mean(market.priority) || 1);
    const population = { ...populationOf(market, scale, smoothing, options), stride };
    function derivativesAt(prices: Float64Array): Derivatives {
      const { places, slope } = demandAt(market, population, withToll(prices));
      // Under balance a provider gives up only the places whose cost in workload the price covers.
      const supply = prices.map((price, at) =>
        balanceSlope > 0 ? Math.min(capacity[at], (price - floor[at]) / balanceSlope) : capacity[at],
      );
      const supplySlope = (at: number): number => (supply[at] < capacity[at] ? 1 / balanceSlope : 0);
      return {
        gradient: supply.map((offered, at) => offered - places[at]),
        curvature: slope.map((own, at) => own + supplySlope(at) + LEAST_SLOPE / smoothing),
      };
    }
    const longestStep = LONGEST_STEP * Math.max(smoothing, largest(population.channels[0].temperature));
    return minimize({ derivativesAt, floor, tolerance, longestStep }, from, Math.round(passes));
  }

  let prices: Float64Array = floor.map((least, at) =>
    start?.[at] === undefined ? least : start[at] - (toll?.[at] ?? 0),
  );
  const thinning = Math.min(
    provider.length / WARM_UP_SAMPLE.pairs,
    patients / providers / WARM_UP_SAMPLE.patientsPerProvider,
  );
  for (const blur of start ? [] : WARM_UP) prices = solve(prices, blur, Math.floor(thinning) || 1);
  return withToll(solve(prices, 1, 1));
}

function populationOf(
  market: Market,
  scale: number,
  smoothing: number,
  { isPlaced, count }: PriceOptions,
): Omit<Population, "stride"> {
  const { priority, placeEveryone, matchWeight, outsideOption } = market;
  const rate = market.rate.map((chance, patient) => (isPlaced?.[patient] ? 0 : chance));
  const taste = Math.hypot(TASTE_TEMPERATURE * market.noise, market.temperature);
  const mayGoWithout = market.hasOutsideOption && !placeEveryone;
  // A live menu turns nobody away. Where too many come, the first take all the places, and the others do not count.
  const inTime = mayGoWithout || placeEveryone ? 1 : Math.min(1, sum(market.instance.capacity) / (sum(rate) || 1));
  const choosing = {
    chance: rate.map((chance, patient) => inTime * chance * (count?.[patient] ?? 1)),
    temperature: priority.map((weight) => Math.hypot(smoothing, weight * taste)),
  };
  const assigned = {
    chance: rate.map((chance, patient) => (isPlaced?.[patient] ? 0 : (1 - chance) * (count?.[patient] ?? 1))),
    temperature: priority.map(() => smoothing),
  };
  return {
    channels: placeEveryone ? [choosing, assigned] : [choosing],
    // Whoever will take some place in any case is worth more with one than any difference in quality.
    bonus: priority.map((weight) => weight * (matchWeight + (mayGoWithout ? -outsideOption : scale))),
  };
}
