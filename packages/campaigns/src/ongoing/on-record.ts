/** Whom the record system should name as a patient's provider today. It can say neither "from June" nor "for a while". */
import {
  dayAt,
  historyOf,
  leaveOf,
  type ReadonlyCampaign,
  type ReadonlyPatient,
  type ReadonlyProvider,
  unfinishedOccasions,
} from "@empanel/domain";

/** Cover changes nothing, and a doctor whose departure is still `ahead` keeps those whom it asked, whatever came after. */
function providerToday(campaign: ReadonlyCampaign, patient: ReadonlyPatient, ahead: Map<string, number>): number {
  if (!patient.asking?.isAgain || patient.status === "withdrawn") return patient.match;
  const history = ahead.size > 0 ? historyOf(campaign, patient) : [];
  const asked = history.find(({ type, detail = "" }) => type === "patients-asked" && ahead.has(detail));
  return ahead.get(asked?.detail ?? "") ?? leaveOf(campaign, patient)?.provider ?? patient.match;
}

export interface Update {
  patient: ReadonlyPatient;
  provider: ReadonlyProvider;
}

/** One who is with the provider whom the roster gave them needs none. */
export function updatesOf(campaign: ReadonlyCampaign, patients: readonly ReadonlyPatient[], nowMs: number): Update[] {
  const today = dayAt(campaign, nowMs);
  const ahead = new Map(
    unfinishedOccasions(campaign)
      .filter(({ occasion: { kind, date = "" } }) => kind === "departure" && date >= today)
      .map(({ definition, occasion }) => [definition.cohort, occasion.provider]),
  );
  return patients
    .map((patient) => ({ patient, provider: campaign.providers[providerToday(campaign, patient, ahead)] }))
    .filter(({ patient, provider }) => provider && provider.id !== patient.onRecord);
}
