import type { Instance } from "../types.ts";

/** A copy of the instance in which each pair has a new quality. A pair whose new quality is NaN is dropped. */
export function revalue(
  instance: Instance,
  qualityOf: (patient: number, provider: number, quality: number) => number,
): Instance {
  const rowStart = new Int32Array(instance.patients + 1);
  const provider = new Int32Array(instance.rowStart[instance.patients]);
  const quality = new Float64Array(provider.length);
  let pairs = 0;
  for (let patient = 0; patient < instance.patients; patient++) {
    for (let pair = instance.rowStart[patient]; pair < instance.rowStart[patient + 1]; pair++) {
      const value = qualityOf(patient, instance.provider[pair], instance.quality[pair]);
      if (Number.isNaN(value)) continue;
      provider[pairs] = instance.provider[pair];
      quality[pairs++] = value;
    }
    rowStart[patient + 1] = pairs;
  }
  return { ...instance, rowStart, provider: provider.subarray(0, pairs), quality: quality.subarray(0, pairs) };
}

/** Per provider, the number of patients who hold them. */
export function loadsOf(providers: number, provider: Int32Array): Int32Array {
  const load = new Int32Array(providers);
  for (const held of provider) if (held >= 0) load[held]++;
  return load;
}
