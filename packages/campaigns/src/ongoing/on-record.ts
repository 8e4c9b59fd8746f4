/** Whom the record system should name as a patient's provider today. It can say neither "from June" nor "for a while". */
import {
  dayAt,
  historyOf,
  leaveOf,
  type OccasionCohort,
  type ReadonlyCampaign,
  type ReadonlyPatient,
  type ReadonlyProvider,
  unfinishedOccasions,
} from "@empanel/domain";

/** Cover changes nothing, and a doctor whose departure is still `ahead` keeps those whom it asked, whatever came after. */
function providerToday(campaign: ReadonlyCampaign, patient: ReadonlyPatient, ahead: OccasionCohort[]): number {
  if (patient.status === "withdrawn") return patient.match;
  const { sequence = 0 } = patient.asking ?? {};
  // Histories are long, so only that of one who was asked since such a departure opened is read.
  const since = ahead.filter(({ opened }) => opened && opened.sequence <= sequence);
  for (const { type, detail } of since.length > 0 ? historyOf(campaign, patient) : []) {
    const departure = type === "patients-asked" && since.find(({ definition }) => definition.cohort === detail);
    if (departure) return departure.occasion.provider;
  }
  return leaveOf(campaign, patient)?.provider ?? patient.match;
}

export interface Update {
  patient: ReadonlyPatient;
  provider: ReadonlyProvider;
}

/** One who is with the provider whom the roster gave them needs none. */
export function updatesOf(campaign: ReadonlyCampaign, patients: readonly ReadonlyPatient[], nowMs: number): Update[] {
  const today = dayAt(campaign, nowMs);
  const ahead = unfinishedOccasions(campaign).filter(
    ({ occasion: { kind, date = "" } }) => kind === "departure" && date >= today,
  );
  return patients
    .map((patient) => ({ patient, provider: campaign.providers[providerToday(campaign, patient, ahead)] }))
    .filter(({ patient, provider }) => provider && provider.id !== patient.onRecord);
}
