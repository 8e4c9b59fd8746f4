import type { Instance } from "@empanel/matching";
import type { AllowedPairs } from "./pairs.ts";

export interface PatientSettings {
  responseRate?: number;
  priority?: number;
}

/** An instance has an optional array only if someone has a value for it. */
export function assembleInstance(
  { rowStart, provider, quality }: AllowedPairs,
  patients: PatientSettings[],
  providers: { capacity: number; panelSize?: number }[],
): Instance {
  const capacity = Int32Array.from(providers, (one) => one.capacity);
  const instance: Instance = {
    patients: patients.length,
    providers: providers.length,
    capacity,
    rowStart,
    provider,
    quality,
  };
  if (patients.some((one) => one.responseRate !== undefined)) {
    instance.responseRate = Float64Array.from(patients, (one) => one.responseRate ?? Number.NaN);
  }
  if (patients.some((one) => one.priority !== undefined))
    instance.priority = Float64Array.from(patients, (one) => one.priority ?? 1);
  if (providers.some((one) => one.panelSize !== undefined))
    instance.panelSize = Int32Array.from(providers, (one) => one.panelSize ?? 0);
  return instance;
}
