import { counted } from "@empanel/domain";
import { assembleInstance } from "../assemble.ts";
import { FILE_LIMITS } from "../limits.ts";
import { type Reading, refuse } from "../problems.ts";
import type { PatientRoster } from "../rosters/patients/roster.ts";
import type { Panel } from "../rosters/providers/panels.ts";
import { placesOf } from "../rosters/providers/places.ts";
import type { Provider } from "../rosters/providers/provider.ts";
import type { ProviderRoster } from "../rosters/providers/roster.ts";
import type { Survey } from "../rosters/survey.ts";
import type { PairedClinic } from "../types.ts";
import { describeValues } from "../warnings.ts";
import { candidatesPerPatient } from "./cut.ts";
import { locate } from "./distance.ts";
import { doubtDistances, doubtExclusions, doubtRules, doubtUnchecked } from "./doubts.ts";
import { describeCut, describeScoring } from "./notes.ts";
import { doubtOverruled } from "./real-pairs.ts";
import { markRoom } from "./room.ts";
import type { Conclusions } from "./roster-reading.ts";
import { scorePairs } from "./scored-pairs.ts";
import { createScorer } from "./scorer.ts";

/** A clinic whose qualities are scored from its rosters. */
export async function clinicFromRosters(
  patientRoster: PatientRoster,
  providerRoster: ProviderRoster,
  panels: Panel[] | undefined,
  survey: Survey,
  reading: Reading,
): Promise<PairedClinic & { conclusions: Pick<Conclusions, "rules" | "terms" | "allSpeakEnglish" | "hasFacts"> }> {
  const { input, scoring, earlier } = survey;
  const { patients, leftOut, patientColumns } = patientRoster;
  const { providers } = providerRoster;
  const offices = providers.flatMap((provider) => provider.offices);
  if (patients.length * offices.length > FILE_LIMITS.scoredPairs) {
    const sizes = `${counted(patients.length, "patient")} and ${counted(offices.length, "office")}`;
    const limit = counted(FILE_LIMITS.scoredPairs, "pair");
    refuse(
      { file: (providerRoster.layouts[0] ?? patientRoster.layouts[0]).file },
      `${sizes} make more than the limit of ${limit} to score; split the rosters by region`,
    );
  }
  await locate(patients, providers, [...patientRoster.layouts, ...providerRoster.layouts], reading);
  const listsEnglish = ({ languages }: Pick<Provider, "languages">): boolean => languages.includes("en");
  const omitsEnglish = providers.some(({ languages }) => languages.length > 0) && !providers.some(listsEnglish);
  const allSpeakEnglish = earlier ? earlier.allSpeakEnglish : omitsEnglish && patients.some(listsEnglish);
  if (allSpeakEnglish) {
    for (const provider of providers) provider.languages = [...provider.languages, "en"];
    reading.notes.push("No provider lists English, so all were taken to speak it beside the languages that they list.");
  }

  const capacity =
    panels?.map(({ room }) => room) ?? placesOf(providers, input.capacity, scoring.rules.open_panel, reading);
  const scorer = createScorer(patients, providers, capacity, scoring, earlier?.terms);
  if (panels) markRoom(patients, (row) => !patients[row].providerId, [...capacity], scorer);
  reading.notes.unshift(...describeScoring(patientRoster, providerRoster, scorer, survey));
  const realPairs = patients.reduce((sum, { realProviders = [] }) => sum + realProviders.length, 0);
  const most = input.candidates ?? candidatesPerPatient(patients.length || 1, realPairs);
  const pairs = scorePairs(patients, capacity, scorer, most);
  reading.notes.push(...describeCut(pairs, providers.length, most));
  if (!scoring.rules.max_miles) reading.warnings.push(...doubtDistances(patients, pairs, capacity));
  reading.warnings.push(...doubtUnchecked(patients, providers, survey));
  if (!panels) reading.warnings.push(...doubtOverruled(pairs.overruled));
  else if (pairs.overruled.count > 0)
    reading.notes.push(
      `The rules would not give ${counted(pairs.overruled.count, "patient")} the provider whom they have, and they keep that provider. By rule: ${describeValues(pairs.overruled)}.`,
    );
  // A few later rows are no sample of the roster.
  if (!input.known?.providers) reading.warnings.push(...doubtRules(patients, providers, survey));
  const excluded = pairs.excluded.filter(({ patient }) => !patients[patient].providerId);
  reading.warnings.push(...doubtExclusions(patients, excluded));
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
    excluded,
    leftOut,
    patientColumns,
    conclusions: {
      rules: scorer.rules.map(({ name }) => name),
      terms: Object.keys(scorer.shares) as Conclusions["terms"],
      allSpeakEnglish,
      hasFacts: input.ongoing || undefined,
    },
  };
}
