/** Whom the record system should name as a patient's provider today. It can say neither "from June" nor "for a while". */
import {
  cohortOf,
  dayAt,
  leaveOf,
  NOBODY,
  type ReadonlyCampaign,
  type ReadonlyPatient,
  type ReadonlyProvider,
} from "@empanel/domain";

/** Cover changes nothing, and a doctor who departs keeps their patients through the last day. */
function providerToday(campaign: ReadonlyCampaign, patient: ReadonlyPatient, today: string): number {
  const { kind, date = "", ending, provider = NOBODY } = cohortOf(campaign, patient).occasion ?? {};
  const isStillThere = kind === "departure" && !ending && date >= today && patient.status !== "withdrawn";
  return isStillThere || leaveOf(campaign, patient) ? provider : patient.match;
}

export interface Update {
  patient: ReadonlyPatient;
  provider: ReadonlyProvider;
}

/** One who is with the provider whom the roster gave them needs none. */
export function updatesOf(campaign: ReadonlyCampaign, patients: readonly ReadonlyPatient[], nowMs: number): Update[] {
  const today = dayAt(campaign, nowMs);
  return patients
    .map((patient) => ({ patient, provider: campaign.providers[providerToday(campaign, patient, today)] }))
    .filter(({ patient, provider }) => provider && provider.id !== patient.onRecord);
}
