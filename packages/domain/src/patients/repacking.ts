/**
 * Patients who came together share a table of pairs, so one of them would keep all of it alive. An ongoing campaign counts
 * what is loose, and now and then copies the rows that are in use into one table. No reader can tell.
 */

import type { Campaign, PairTable, Patient } from "../campaign/state.ts";
import { seeksProvider } from "../campaign/state.ts";
import { noteNeeds } from "../places/holds.ts";

/** What a table of its own costs, in pairs. */
const TABLE_PAIRS = 30;
/** Copying waits until there are this many loose pairs for each patient, and at least the second number in all. */
const LOOSE = { perPatient: 1, least: 20_000 };

const NO_PAIRS: PairTable = { providers: new Int32Array(), quality: new Float64Array() };

export function noteTable({ ongoing }: Campaign): void {
  if (ongoing) ongoing.loosePairs += TABLE_PAIRS;
}

/** Gives the patient another row. */
export function setPairs(
  { ongoing }: Campaign,
  patient: Patient,
  { pairs, firstPair, endPair }: Pick<Patient, "pairs" | "firstPair" | "endPair">,
): void {
  if (ongoing) ongoing.loosePairs += patient.endPair - patient.firstPair;
  Object.assign(patient, { pairs, firstPair, endPair });
}

export const dropPairs = (campaign: Campaign, patient: Patient): void =>
  setPairs(campaign, patient, { pairs: NO_PAIRS, firstPair: 0, endPair: 0 });

/** It leaves out the pairs of the providers who are `gone`, and is put off if there are none and little is loose. */
export function repackPairs(campaign: Campaign, gone: ReadonlySet<number> = new Set()): void {
  const { ongoing, patients, providers } = campaign;
  if (!ongoing) return;
  if (gone.size === 0 && ongoing.loosePairs < Math.max(LOOSE.least, LOOSE.perPatient * patients.length)) return;
  const isKept = Uint8Array.from(providers.keys(), (provider) => Number(!gone.has(provider)));
  let count = 0;
  for (const { pairs, firstPair, endPair } of patients)
    for (let pair = firstPair; pair < endPair; pair++) count += isKept[pairs.providers[pair]];
  const table: PairTable = {
    providers: new Int32Array(count),
    quality: new Float64Array(count),
    miles: patients.some(({ pairs }) => pairs.miles) ? new Float32Array(count) : undefined,
    fits: patients.some(({ pairs }) => pairs.fits) ? new Int32Array(count) : undefined,
  };
  let end = 0;
  for (const patient of patients) {
    const { pairs, firstPair, endPair } = patient;
    patient.firstPair = end;
    for (let pair = firstPair; pair < endPair; pair++) {
      if (!isKept[pairs.providers[pair]]) continue;
      if (table.miles) table.miles[end] = pairs.miles?.[pair] ?? Number.NaN;
      if (table.fits) table.fits[end] = pairs.fits?.[pair] ?? -1;
      table.providers[end] = pairs.providers[pair];
      table.quality[end++] = pairs.quality[pair];
    }
    patient.endPair = end;
    patient.pairs = table;
    // The holds have views of the old tables.
    if (seeksProvider(patient)) noteNeeds(campaign, patient);
  }
  ongoing.loosePairs = 0;
}
