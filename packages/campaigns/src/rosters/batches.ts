/** Patients for a running campaign: a cohort that joins it, or fresh rows for patients whom it has. */
import type { Batch, CohortDefinition, RosterPatient, Step } from "@empanel/domain";
import type { Clinic } from "@empanel/intake";
import { inParts, sizeOf } from "../client/parts.ts";
import { doubtActions, NO_DOUBTS } from "../creating/doubts.ts";
import { patientRuns, remarksOf, uploadIdOf } from "../creating/upload.ts";

/** A batch lists the providers and fits that it uses. Lists up to this size fit beside any part. */
const SPARE_BYTES = 200_000;

export type CohortOptions = Omit<CohortDefinition, "uploadId" | "parts" | "notes">;

/** The positions that are used, rising, and the new number of each. */
export function renumber(lists: (number[] | undefined)[]): { used: number[]; numberOf: (position: number) => number } {
  const seen = new Set<number>();
  for (const list of lists) for (const position of list ?? []) seen.add(position);
  const used = [...seen].sort((a, b) => a - b);
  const numbers = new Map(used.map((position, number) => [position, number]));
  return { used, numberOf: (position) => numbers.get(position) as number };
}

function batchOf({ providerIds, reasons }: Clinic, rows: RosterPatient[]): Batch {
  const providers = renumber(rows.map((row) => row.providers));
  const fits = renumber(rows.map((row) => row.fits));
  return {
    providerIds: providers.used.map((provider) => providerIds[provider]),
    fits: fits.used.map((fit) => reasons?.fits[fit] ?? []),
    patients: rows.map((row) => ({
      ...row,
      providers: row.providers.map(providers.numberOf),
      fits: row.fits?.map(fits.numberOf),
    })),
  };
}

function batchesOf(clinic: Clinic, patients: number[]): (() => Batch)[] {
  const { providerIds, reasons } = clinic;
  const listBytesOf = ({ providers, fits = [] }: RosterPatient): number =>
    sizeOf([providers.map((provider) => providerIds[provider]), fits.map((fit) => reasons?.fits[fit])]);
  const listsAreSmall = sizeOf([providerIds, reasons?.fits]) <= SPARE_BYTES;
  return patientRuns(clinic, patients, listsAreSmall ? undefined : listBytesOf).map(
    (run) => () => batchOf(clinic, run()),
  );
}

/**
 * The actions that add some of a clinic's patients, by default all, as a cohort. The campaign must have their providers.
 * Sending them again changes nothing, and completes an upload that broke off.
 */
export function* cohortActions(
  clinic: Clinic,
  options: CohortOptions,
  patients: number[] = [...clinic.patientIds.keys()],
  doubts = NO_DOUBTS,
): Generator<Step> {
  const { cohort } = options;
  const batches = batchesOf(clinic, patients);
  const leftOutParts = inParts(clinic.leftOut);
  const uploadId = uploadIdOf(clinic, { ...options, leaving: undefined, patients });
  const parts = batches.length + leftOutParts.length;
  yield { type: "create-cohort", definition: { ...remarksOf(clinic), ...options, uploadId, parts } };
  yield* doubtActions(doubts, uploadId, cohort);
  let index = 0;
  for (const batch of batches)
    yield { type: "add-cohort-part", cohort, uploadId, part: { ...batch(), index: index++ } };
  for (const leftOut of leftOutParts) {
    const part = { providerIds: [], fits: [], patients: [], leftOut, index: index++ };
    yield { type: "add-cohort-part", cohort, uploadId, part };
  }
}

/** The actions that replace the traits and pairs of these patients of the clinic, whom the campaign has already. */
export function updateActions(clinic: Clinic, patients: number[]): Step[] {
  return batchesOf(clinic, patients).map((batch) => ({ type: "update-patients", batch: batch() }));
}
