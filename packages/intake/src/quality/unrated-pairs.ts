/** Pairs that were really offered or chosen, and that a file of qualities leaves out. */
import { counted } from "@empanel/domain";
import { quote } from "../problems.ts";
import type { Clinic } from "../types.ts";

/** `unrated` has, for a patient's position, the positions of those providers. Each pair gets a quality of 0. */
export function withUnratedPairs(clinic: Clinic, unrated: Map<number, number[]>): Clinic {
  const { instance, patientIds, providerIds } = clinic;
  const count = [...unrated.values()].reduce((sum, { length }) => sum + length, 0);
  const rowStart = new Int32Array(instance.patients + 1);
  const provider = new Int32Array(instance.provider.length + count);
  const quality = new Float64Array(provider.length);
  let length = 0;
  for (let patient = 0; patient < instance.patients; patient++) {
    const fallingFirst = (unrated.get(patient) ?? []).toSorted((a, b) => b - a);
    for (let pair = instance.rowStart[patient]; pair < instance.rowStart[patient + 1]; pair++) {
      while ((fallingFirst.at(-1) ?? Infinity) < instance.provider[pair])
        provider[length++] = fallingFirst.pop() as number;
      provider[length] = instance.provider[pair];
      quality[length++] = instance.quality[pair];
    }
    for (const last of fallingFirst.reverse()) provider[length++] = last;
    rowStart[patient + 1] = length;
  }
  const [[patient, [first]]] = unrated;
  const warning = {
    code: "pair-without-quality",
    message: `No quality is given for ${counted(count, "pair")} of the log or the menus. Those count with a quality of 0.`,
    count,
    remedy: `Add them to the file of qualities. One is patient ${quote(patientIds[patient])} with provider ${quote(providerIds[first])}.`,
  };
  return {
    ...clinic,
    instance: { ...instance, rowStart, provider, quality },
    excluded: clinic.excluded.filter((one) => !unrated.has(one.patient)),
    warnings: [...clinic.warnings, warning],
  };
}
