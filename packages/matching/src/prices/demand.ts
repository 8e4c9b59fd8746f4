/** How many places the patients who are still to come would take with each provider, if they had to pay the prices. */
import type { Market } from "../market.ts";

/** An option that is this many temperatures worse than the best is never taken. */
const NEGLIGIBLE = 10;
const STEPS_PER_TEMPERATURE = 32;
/** exp(−x), lowered so that it ends at 0. Reading between its entries is several times faster than `Math.exp`. */
const DECAY = Float64Array.from({ length: NEGLIGIBLE * STEPS_PER_TEMPERATURE + 2 }, (_, step) =>
  Math.max(0, Math.exp(-step / STEPS_PER_TEMPERATURE) - Math.exp(-NEGLIGIBLE)),
);

/** One way of coming to a place: by choosing it, or by being assigned. */
export interface Channel {
  /** Per patient, the chance of coming this way. */
  chance: Float64Array;
  /** Per patient, the temperature of the softmax that stands for their choice. */
  temperature: Float64Array;
}

export interface Population {
  channels: Channel[];
  /** Per patient, what a place is worth to them beyond priority × quality, against having none. */
  bonus: Float64Array;
  /** Only every `stride`th patient is read, and stands for that many. */
  stride: number;
}

export interface Demand {
  places: Float64Array;
  /** How fast each provider's demand falls as their own price rises. */
  slope: Float64Array;
}

export function demandAt({ instance, priority }: Market, population: Population, prices: Float64Array): Demand {
  const { patients, providers, capacity, rowStart, provider, quality } = instance;
  const { channels, bonus, stride } = population;
  const asked = prices.map((price, index) => (capacity[index] > 0 ? price : Infinity));
  const places = new Float64Array(providers);
  const slope = new Float64Array(providers);
  const net = new Float64Array(providers);
  const odds = new Float64Array(providers);
  const nearBest = new Int32Array(providers);
  for (let patient = 0; patient < patients; patient += stride) {
    if (!channels.some(({ chance }) => chance[patient] > 0)) continue;
    const first = rowStart[patient];
    const options = rowStart[patient + 1] - first;
    const weight = priority[patient];
    const nobody = -bonus[patient];
    let best = nobody;
    for (let option = 0; option < options; option++) {
      const value = weight * quality[first + option] - asked[provider[first + option]];
      net[option] = value;
      if (value > best) best = value;
    }
    for (const { chance, temperature } of channels) {
      if (chance[patient] === 0) continue;
      const sharpness = 1 / temperature[patient];
      const least = best - NEGLIGIBLE * temperature[patient];
      let total = nobody > least ? decay((best - nobody) * sharpness) : 0;
      let count = 0;
      for (let option = 0; option < options; option++) {
        nearBest[count] = option;
        count += +(net[option] > least);
      }
      for (let at = 0; at < count; at++) {
        odds[at] = decay((best - net[nearBest[at]]) * sharpness);
        total += odds[at];
      }
      const mass = stride * chance[patient];
      const perOdds = 1 / total;
      for (let at = 0; at < count; at++) {
        const share = odds[at] * perOdds;
        const taken = provider[first + nearBest[at]];
        places[taken] += mass * share;
        slope[taken] += mass * share * (1 - share) * sharpness;
      }
    }
  }
  return { places, slope };
}

function decay(temperatures: number): number {
  const position = temperatures * STEPS_PER_TEMPERATURE;
  const step = position | 0;
  return DECAY[step] + (position - step) * (DECAY[step + 1] - DECAY[step]);
}
