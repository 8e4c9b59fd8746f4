/**
 * A campaign as a snapshot holds it. Its patients stand in columns, so that the names of their fields are not stored
 * for each of them, and so that they come back in the layout that new patients have.
 */
import { newPatient } from "../patients/enrolling.ts";
import type { Campaign, PairTable, Patient } from "./state.ts";
import { writtenPart } from "./tape.ts";

type Column = [field: keyof Patient, values: unknown[]];

export interface PackedCampaign extends Omit<Campaign, "patients" | "patientIndex"> {
  patientIds: string[];
  pairs: PairTable[];
  /** The other fields, where any patient has a value. */
  columns: Column[];
}

/** It shares its parts with the campaign, so it must be stored before the next event. */
export function packCampaign({ patients, patientIndex: _, journal, ...rest }: Campaign): PackedCampaign {
  const fields = new Set<keyof Patient>();
  for (const patient of patients) for (const field in patient) fields.add(field as keyof Patient);
  const columns = [...fields]
    .filter((field) => field !== "id" && field !== "pairs" && patients.some((patient) => patient[field] !== undefined))
    .map((field): Column => [field, patients.map((patient) => patient[field])]);
  return {
    ...rest,
    journal: { ...journal, tape: { ...journal.tape, bytes: writtenPart(journal.tape) } },
    patientIds: patients.map(({ id }) => id),
    pairs: patients.map(({ pairs }) => pairs),
    columns,
  };
}

export function unpackCampaign({ patientIds, pairs, columns, ...rest }: PackedCampaign): Campaign {
  const patientIndex = new Map<string, number>();
  const patients = patientIds.map((id, position) => {
    const patient: Partial<Record<keyof Patient, unknown>> = newPatient({ id }, pairs[position], 0, 0, "");
    for (const [field, values] of columns) if (values[position] !== undefined) patient[field] = values[position];
    patientIndex.set(id, position);
    return patient as Patient;
  });
  return { ...rest, patients, patientIndex } as Campaign;
}
