/** What really happened outranks the rosters, which may be from another day, and the rules, which were not the other system's. */
import { counted, type Warning } from "@empanel/domain";
import type { Reading } from "../problems.ts";
import type { Patient } from "../rosters/patients/patient.ts";
import type { PatientRoster } from "../rosters/patients/roster.ts";
import type { Provider } from "../rosters/providers/provider.ts";
import type { Survey } from "../rosters/survey.ts";
import { describeValues, type Tally, warningOf } from "../warnings.ts";
import { providerLookup } from "./lookup.ts";
import { forgetNewProvider, namesWhoLeaves } from "./own-patients.ts";

/**
 * Gives each patient their real providers. A column such as PCP that names one of those was filled in afterward, so it
 * does not say whom the patient is leaving. Gives that provider, for each patient of whom it is so.
 */
export function noteRealProviders(patients: Patient[], providers: Provider[], survey: Survey): Provider[] {
  const { realPairs } = survey.input;
  if (!realPairs) return [];
  const lookup = providerLookup(providers);
  const positions = new Map(providers.map(({ id }, at) => [id, at]));
  const isExplicit = namesWhoLeaves(survey);
  const writtenBack: Provider[] = [];
  for (const patient of patients) {
    const real = realPairs.get(patient.id)?.flatMap((id) => positions.get(id) ?? []);
    if (!real) continue;
    patient.realProviders = real;
    const own = isExplicit ? undefined : forgetNewProvider(patient, lookup, (at) => real.includes(at));
    if (own !== undefined) writtenBack.push(providers[own]);
  }
  return writtenBack;
}

/** In a later roster, one who was asked and then placed with no row in the log looks like any other doctor's patient. */
export function describeLaterRoster(writtenBack: Provider[], { leftOut }: PatientRoster, reading: Reading): void {
  // One who asked to keep the doctor who leaves shows nothing about the roster's date.
  const moved = writtenBack.filter(({ barred }) => barred !== "leaving").length;
  if (moved === 0) return;
  const cause = `The roster has ${counted(moved, "patient")} with a provider whom they were offered or chose, so it was exported after the campaign.`;
  const others = leftOut.filter(({ reason }) => reason === "other-provider").length;
  if (others === 0) reading.notes.push(cause);
  else
    reading.warnings.push({
      code: "later-roster",
      message: `${cause} It also has ${counted(others, "patient")} of other providers, who are left out. If some of those were asked and never answered, the rates are too high.`,
      count: others,
      remedy: "Give the menus that were offered, or the roster from before the campaign.",
    });
}

export const doubtOverruled = (overruled: Tally): Warning[] =>
  warningOf(
    overruled,
    "pair-ruled-out",
    `The rosters rule out ${counted(overruled.count, "pair")} of the log or the menus, by ${describeValues(overruled)}. Those count all the same.`,
    "Check whether the rosters have changed since, or whether those rules were not in force.",
  );
