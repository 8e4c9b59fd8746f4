import { findPair, type Instance, type SyntheticResponse } from "@empanel/matching";

export interface Turns {
  /** Per provider, the places that nobody took. */
  places: Int32Array;
  matchRate: number;
  matchQuality: number;
  /** The share of all patients who found every one of their choices full. */
  strandedRate: number;
}

/** Gives each modeled response, in a given order, its first choice that has a place. */
export function takeTurns(instance: Instance, responses: SyntheticResponse[]): Turns {
  const places = instance.capacity.slice();
  let matched = 0;
  let quality = 0;
  let stranded = 0;
  for (const { patient, choices } of responses) {
    const taken = choices.find((provider) => places[provider] > 0);
    if (taken === undefined) {
      if (choices.length > 0) stranded++;
      continue;
    }
    places[taken]--;
    matched++;
    quality += instance.quality[findPair(instance, patient, taken)];
  }
  const everyone = Math.max(1, instance.patients);
  return { places, matchRate: matched / everyone, matchQuality: quality / everyone, strandedRate: stranded / everyone };
}

const DRAWS = { work: 3e7, fewest: 10, most: 200 };

/** Seeds for as many draws of synthetic responses as an instance of this size affords. */
export function seedsFor(instance: Instance, seed: number): number[] {
  const cost = instance.provider.length + 200 * instance.patients;
  const length = Math.round(Math.min(DRAWS.most, Math.max(DRAWS.fewest, DRAWS.work / cost)));
  return Array.from({ length }, (_, draw) => (seed * DRAWS.most + draw) >>> 0);
}
