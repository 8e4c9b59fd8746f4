/**
 * What a place is worth to the patients who have yet to arrive. Stand-ins for them join those who are here in one fluid
 * problem, over the places that are free and those that will open.
 */
import { createMarket } from "../market.ts";
import { largest, mean, sum } from "../numbers.ts";
import { revalue } from "../placement/pairs.ts";
import type { Future, Instance, PlanSettings } from "../types.ts";
import { fluidPrices } from "./fluid-prices.ts";

/**
 * The fluid problem has all its places from the start, but they open one by one and by chance. So a provider's last free
 * places cost up to this share of the highest quality more, which fades over about so many places.
 */
const CUSHION = { share: 0.05, places: 15 };
/**
 * Keeping too few places for those who have few providers costs far more than keeping too many, so they count up to this
 * much more. So do the newest stand-ins, who are the first to show a change in who comes.
 */
const LEANING = { toFewOptions: 0.3, toNewest: 0.7 };

function joined<List extends Int32Array | Float64Array>(both: List, first?: ArrayLike<number>, last?: List): List {
  if (first) both.set(first);
  if (last) both.set(last, both.length - last.length);
  return both;
}

function withStandIns(instance: Instance, future: Future): Instance {
  const { capacity, providers, responseRate, priority } = instance;
  // Those who are here cannot wait for a place that opens later.
  const here = revalue(instance, (_, provider, quality) => (capacity[provider] > 0 ? quality : Number.NaN));
  const patients = instance.patients + future.rowStart.length - 1;
  const pairs = here.provider.length + future.provider.length;
  const theirStarts = future.rowStart.map((pair) => here.provider.length + pair);
  return {
    patients,
    providers,
    // A provider with no places has no price, and a free place that will soon be needed must not look cheap.
    capacity: future.places.map((places, provider) => Math.max(places, Math.sign(capacity[provider]))),
    rowStart: joined(new Int32Array(patients + 1), here.rowStart, theirStarts),
    provider: joined(new Int32Array(pairs), here.provider, future.provider),
    quality: joined(new Float64Array(pairs), here.quality, future.quality),
    responseRate: joined(new Float64Array(patients).fill(Number.NaN), responseRate),
    priority: joined(new Float64Array(patients).fill(1), priority, future.priority),
  };
}

/** Per stand-in, how many patients they stand for. */
function countsOf({ rowStart, weight }: Future): Float64Array {
  const options = Float64Array.from(rowStart.subarray(1), (end, row) => end - rowStart[row]);
  const most = largest(options) || 1;
  const leanings = options.map(
    (count, row) =>
      (1 + LEANING.toFewOptions * (1 - count / most)) * (1 + LEANING.toNewest * ((2 * row + 1) / options.length - 1)),
  );
  const usual = mean(leanings);
  return leanings.map((leaning) => (weight * leaning) / usual);
}

/** It starts from no earlier prices, so the same instance always has the same. Without a future there are none. */
export function futurePrices(instance: Instance, settings: PlanSettings): Float64Array | undefined {
  const { future, patients, capacity } = instance;
  if (!future) return undefined;
  const all = withStandIns(instance, future);
  const count = joined(new Float64Array(all.patients).fill(1), future.stay, countsOf(future));
  // Whoever adds these prices counts the cost of uneven workloads already.
  const prices = fluidPrices(createMarket(all, { ...settings, balance: 0 }), { count });
  const pressure = Math.min(1, sum(count.subarray(patients)) / (sum(capacity) || 1));
  const cushion = CUSHION.share * largest(future.quality) * pressure;
  return prices.map((price, provider) => price + cushion * Math.exp(-capacity[provider] / CUSHION.places));
}
