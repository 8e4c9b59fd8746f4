/** Patients' allowed pairs. Those who arrive together share one set of typed arrays, which keeps millions of pairs small. */
import { findSorted } from "@empanel/matching/holds";
import type { PairTable, ReadonlyCampaign, ReadonlyPatient } from "../campaign/state.ts";
import type { Reasons } from "./reasons.ts";
import type { RosterPatient } from "./roster.ts";

export function pairTable(rows: RosterPatient[]): PairTable {
  const count = rows.reduce((sum, { providers }) => sum + providers.length, 0);
  const table: PairTable = {
    providers: new Int32Array(count),
    quality: new Float64Array(count),
    miles: rows.some(({ miles }) => miles) ? new Float32Array(count).fill(Number.NaN) : undefined,
    fits: rows.some(({ fits }) => fits) ? new Int32Array(count).fill(-1) : undefined,
  };
  let start = 0;
  for (const { providers, quality, miles = [], fits = [] } of rows) {
    table.providers.set(providers, start);
    table.quality.set(quality, start);
    table.miles?.set(
      miles.map((distance) => distance ?? Number.NaN),
      start,
    );
    table.fits?.set(fits, start);
    start += providers.length;
  }
  return table;
}

export function allowedProviders({ pairs, firstPair, endPair }: ReadonlyPatient): number[] {
  const providers: number[] = [];
  for (let pair = firstPair; pair < endPair; pair++) providers.push(pairs.providers[pair]);
  return providers;
}

/** Where the pair stands in the patient's table, or -1 if it is not allowed. */
function findPair({ pairs, firstPair, endPair }: ReadonlyPatient, provider: number): number {
  return findSorted(pairs.providers, provider, firstPair, endPair);
}

export function isAllowed(patient: ReadonlyPatient, provider: number): boolean {
  return findPair(patient, provider) >= 0;
}

/** It is 0 for a pair that is not allowed, which only an override can place. */
export function qualityOf(patient: ReadonlyPatient, provider: number): number {
  return patient.pairs.quality[findPair(patient, provider)] ?? 0;
}

export function reasonsOf(campaign: ReadonlyCampaign, patient: ReadonlyPatient, provider: number): Reasons {
  const pair = findPair(patient, provider);
  const miles = patient.pairs.miles?.[pair];
  return {
    miles: Number.isNaN(miles) ? undefined : miles,
    fits: [...(campaign.fits[patient.pairs.fits?.[pair] ?? -1] ?? [])],
  };
}
