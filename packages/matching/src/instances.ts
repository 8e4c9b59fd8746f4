import { clamp, findSorted } from "./numbers.ts";
import { createRandom } from "./random.ts";
import type { Instance } from "./types.ts";

/** The spread of θ around a provider's mean in the code of the paper's authors. */
const NORMAL_SPREAD = 0.1;

/** Builds an instance pair by pair, in row order. A pair whose quality is `undefined` is forbidden. */
export function buildInstance(
  patients: number,
  capacity: ArrayLike<number>,
  qualityOf: (patient: number, provider: number) => number | undefined,
): Instance {
  const providers = capacity.length;
  const rowStart = new Int32Array(patients + 1);
  const provider = new Int32Array(patients * providers);
  const quality = new Float64Array(patients * providers);
  let pairs = 0;
  for (let patient = 0; patient < patients; patient++) {
    for (let column = 0; column < providers; column++) {
      const value = qualityOf(patient, column);
      if (value === undefined) continue;
      provider[pairs] = column;
      quality[pairs++] = value;
    }
    rowStart[patient + 1] = pairs;
  }
  return {
    patients,
    providers,
    capacity: Int32Array.from(capacity),
    rowStart,
    provider: provider.subarray(0, pairs),
    quality: quality.subarray(0, pairs),
  };
}

/** The paper's first kind of instance: every θ is uniform on (0, 1). */
export function uniformInstance(patients: number, providers: number, seed: number, capacity = 1): Instance {
  return buildInstance(patients, new Int32Array(providers).fill(capacity), createRandom(seed).next);
}

/** The paper's second kind: θ is normal around a uniform mean per provider, clipped to [0, 1]. */
export function normalInstance(patients: number, providers: number, seed: number, capacity = 1): Instance {
  const random = createRandom(seed);
  const popularity = Float64Array.from({ length: providers }, random.next);
  return buildInstance(patients, new Int32Array(providers).fill(capacity), (_, provider) =>
    clamp(popularity[provider] + NORMAL_SPREAD * random.normal(), 0, 1),
  );
}

/** Where a pair stands in `instance.provider` and `instance.quality`, or -1 if it is forbidden. */
export function findPair(
  instance: Pick<Instance, "providers" | "rowStart" | "provider">,
  patient: number,
  provider: number,
): number {
  const from = instance.rowStart[patient];
  const to = instance.rowStart[patient + 1];
  if (to - from === instance.providers) return provider >= 0 && provider < instance.providers ? from + provider : -1;
  return findSorted(instance.provider, provider, from, to);
}

/** The providers who may take a patient, in rising order. It is a view of the instance, and no copy. */
export function allowedProviders({ rowStart, provider }: Instance, patient: number): Int32Array {
  return provider.subarray(rowStart[patient], rowStart[patient + 1]);
}

/** Calls `visit` with each provider who may take all of these patients, and the sum of the qualities of those pairs. */
export function forCommonProviders(
  { rowStart, provider, quality }: Instance,
  patients: number[],
  visit: (provider: number, total: number) => void,
): void {
  // Rows are sorted by provider, so one cursor for each of the others walks beside the first patient's row.
  const cursors = patients.map((patient) => rowStart[patient]);
  for (let pair = cursors[0], to = rowStart[patients[0] + 1]; pair < to; pair++) {
    const wanted = provider[pair];
    let total = quality[pair];
    let found = 1;
    for (; found < patients.length; found++) {
      const end = rowStart[patients[found] + 1];
      let at = cursors[found];
      while (at < end && provider[at] < wanted) at++;
      cursors[found] = at;
      if (at === end || provider[at] !== wanted) break;
      total += quality[at];
    }
    if (found === patients.length) visit(wanted, total);
  }
}
