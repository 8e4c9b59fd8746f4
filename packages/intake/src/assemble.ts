import type { Instance } from "@empanel/matching";
import { answerersOf, answeringRows } from "./answerers.ts";
import type { AllowedPairs } from "./pairs.ts";
import type { PairedClinic, Traits } from "./types.ts";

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

/** Adds the patients' traits to a clinic, and their households to its instance. */
export function withTraits<Some extends PairedClinic>(clinic: Some, traits: Traits[]): Some {
  if (!traits.some((one) => Object.values(one).some((value) => value !== undefined))) return clinic;
  const numbers = new Map<string, number>();
  const of = Int32Array.from(traits, ({ householdId }) => {
    if (householdId === undefined) return -1;
    if (!numbers.has(householdId)) numbers.set(householdId, numbers.size);
    return numbers.get(householdId) ?? -1;
  });
  if (numbers.size === 0) return { ...clinic, traits };
  const isChild = Uint8Array.from(traits, (one) => (one.isChild ? 1 : 0));
  const patients = traits.map((one, row) => ({ ...one, id: clinic.patientIds[row] }));
  const byId = new Map(patients.map((one) => [one.id, one]));
  const answerers = answerersOf(patients, (id) => byId.get(id));
  const households = { of, isChild, answeredBy: answeringRows(patients, answerers) };
  return { ...clinic, traits, instance: { ...clinic.instance, households } };
}
