import type { Market } from "../market.ts";
import { indices } from "../numbers.ts";
import { sharedFloats, sharedIntegers } from "../threads/shared.ts";
import type { Menus } from "../types.ts";

/** The part of a market in which there is something to decide, numbered afresh. */
export interface Presolved {
  market: Market;
  /** Turns its menus into menus of the whole market. */
  restore(menus: Menus): Menus;
}

/** Keeps the providers who have a place and an allowed patient, and the patients who may see one of those. */
export function presolve(whole: Market): Presolved {
  const { patients, providers, capacity, rowStart, provider, quality } = whole.instance;
  const allowedPatients = new Int32Array(providers);
  const keptPatients: number[] = [];
  const keptRowStart = [0];
  let pairs = 0;
  for (let patient = 0; patient < patients; patient++) {
    for (let pair = rowStart[patient]; pair < rowStart[patient + 1]; pair++) {
      if (capacity[provider[pair]] === 0) continue;
      allowedPatients[provider[pair]]++;
      pairs++;
    }
    if (pairs === keptRowStart[keptPatients.length]) continue;
    keptPatients.push(patient);
    keptRowStart.push(pairs);
  }
  const keptProviders = indices(providers).filter((index) => allowedPatients[index] > 0);
  const renumbered = new Int32Array(providers);
  for (const [index, kept] of keptProviders.entries()) renumbered[kept] = index;

  const keptProvider = sharedIntegers(pairs);
  const keptQuality = sharedFloats(pairs);
  for (let pair = 0, at = 0; at < pairs; pair++) {
    if (capacity[provider[pair]] === 0) continue;
    keptProvider[at] = renumbered[provider[pair]];
    keptQuality[at++] = quality[pair];
  }
  return {
    market: {
      ...whole,
      instance: {
        patients: keptPatients.length,
        providers: keptProviders.length,
        capacity: Int32Array.from(keptProviders, (kept) => capacity[kept]),
        rowStart: Int32Array.from(keptRowStart),
        provider: keptProvider,
        quality: keptQuality,
      },
      rate: Float64Array.from(keptPatients, (kept) => whole.rate[kept]),
      priority: Float64Array.from(keptPatients, (kept) => whole.priority[kept]),
      surplus: Float64Array.from(keptProviders, (kept) => whole.surplus[kept]),
    },
    restore(menus) {
      const restored: Menus = indices(patients).map(() => []);
      for (const [index, kept] of keptPatients.entries()) restored[kept] = menus[index].map((at) => keptProviders[at]);
      return restored;
    },
  };
}
