import type { Instance } from "../types.ts";

export const NOBODY = -1;

/** Who holds which place. Provider `j`'s places start at `firstPlace[j]`, and the first `load[j]` are held. */
export interface Allocation {
  firstPlace: Int32Array;
  load: Int32Array;
  /** Per place. */
  holder: Int32Array;
  /** Per patient. */
  provider: Int32Array;
  place: Int32Array;
  quality: Float64Array;
}

export function createAllocation(instance: Instance): Allocation {
  const { patients, providers, capacity } = instance;
  // A capacity may be far larger than memory, but no provider gets more patients than are allowed to see them.
  const allowed = new Int32Array(providers);
  if (capacity.some((places) => places > 1)) {
    for (let pair = instance.rowStart[patients] - 1; pair >= 0; pair--) allowed[instance.provider[pair]]++;
  } else {
    allowed.fill(1);
  }
  const firstPlace = new Int32Array(providers + 1);
  for (let provider = 0; provider < providers; provider++) {
    firstPlace[provider + 1] = firstPlace[provider] + Math.min(capacity[provider], allowed[provider]);
  }
  return {
    firstPlace,
    load: new Int32Array(providers),
    holder: new Int32Array(firstPlace[providers]),
    provider: new Int32Array(patients).fill(NOBODY),
    place: new Int32Array(patients),
    quality: new Float64Array(patients),
  };
}

export function clearAllocation(allocation: Allocation): void {
  allocation.load.fill(0);
  allocation.provider.fill(NOBODY);
  allocation.quality.fill(0);
}

/** Moves a patient to a provider who has a free place, or to `NOBODY` with quality 0. */
export function allocate(allocation: Allocation, patient: number, provider: number, quality: number): void {
  const { firstPlace, load, holder, place } = allocation;
  const left = allocation.provider[patient];
  if (left !== NOBODY) {
    const last = holder[firstPlace[left] + --load[left]];
    holder[place[patient]] = last;
    place[last] = place[patient];
  }
  allocation.provider[patient] = provider;
  allocation.quality[patient] = quality;
  if (provider === NOBODY) return;
  place[patient] = firstPlace[provider] + load[provider]++;
  holder[place[patient]] = patient;
}
