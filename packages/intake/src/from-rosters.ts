import { assembleInstance } from "./assemble.ts";
import { FILE_LIMITS } from "./limits.ts";
import { placesOf } from "./places.ts";
import { count, type Reading, refuse } from "./problems.ts";
import type { PatientRoster } from "./rosters/patients.ts";
import type { ProviderRoster } from "./rosters/providers.ts";
import { assumeTheUnsaid } from "./scoring/assumptions.ts";
import { candidatesPerPatient } from "./scoring/cut.ts";
import { locate } from "./scoring/distance.ts";
import { describePairs, describeScoring } from "./scoring/notes.ts";
import { scorePairs } from "./scoring/scored-pairs.ts";
import { createScorer } from "./scoring/scorer.ts";
import type { Scoring } from "./scoring/settings.ts";
import type { Clinic, ClinicInput } from "./types.ts";

/** A clinic whose qualities are scored from its rosters. */
export async function clinicFromRosters(
  input: ClinicInput,
  patientRoster: PatientRoster,
  providerRoster: ProviderRoster,
  scoring: Scoring,
  reading: Reading,
): Promise<Omit<Clinic, "notes" | "warnings">> {
  const { patients, leftOut, patientColumns } = patientRoster;
  const { providers } = providerRoster;
  const offices = providers.flatMap((provider) => provider.offices);
  if (patients.length * offices.length > FILE_LIMITS.scoredPairs) {
    const sizes = `${count(patients.length, "patient")} and ${count(offices.length, "office")}`;
    const limit = count(FILE_LIMITS.scoredPairs, "pair");
    refuse(
      { file: providerRoster.layouts[0].file },
      `${sizes} make more than the limit of ${limit} to score; split the rosters by region`,
    );
  }
  await locate([...patients.map(({ site }) => site), ...offices], reading);
  assumeTheUnsaid(patients, providers, scoring, reading);
  const scorer = createScorer(patients, providers, scoring);
  reading.notes.unshift(...describeScoring(patientRoster, providerRoster, scorer, scoring));

  const capacity = placesOf(providers, input.capacity, scoring.rules.open_panel, reading);
  const most = input.candidates ?? candidatesPerPatient(patients.length);
  const pairs = scorePairs(patients, capacity, scorer, most);
  reading.notes.push(...describePairs(pairs, providers.length, most, scoring));
  return {
    instance: assembleInstance(
      pairs,
      patients,
      providers.map(({ panelSize }, at) => ({ capacity: capacity[at], panelSize })),
    ),
    patientIds: patients.map(({ id }) => id),
    providerIds: providers.map(({ id }) => id),
    providerNames: providers.map(({ name }) => name ?? ""),
    reasons: pairs.reasons,
    excluded: pairs.excluded,
    leftOut,
    patientColumns,
  };
}
