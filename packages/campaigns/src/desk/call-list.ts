/** Whom the clinic should call: those for whom waiting will not do. */
import {
  allowedProviders,
  DAY_MS,
  hasRoom,
  historyOf,
  isAllowed,
  type JournalEntry,
  mayMove,
  NOBODY,
  type ReadonlyCampaign,
  type ReadonlyPatient,
  seeksProvider,
  wasNotReached,
} from "@empanel/domain";

/** The most urgent first. */
export const CALL_REASONS = [
  "must-move",
  "high-priority",
  "no-provider",
  "lost-place",
  "not-reached",
  "declined",
] as const;
export type CallReason = (typeof CALL_REASONS)[number];

export interface Call {
  patient: ReadonlyPatient;
  reason: CallReason;
}

function medianPriority({ patients }: ReadonlyCampaign): number {
  return Float64Array.from(patients, ({ priority = 1 }) => priority).sort()[(patients.length - 1) >> 1];
}

/** Their provider is leaving, or a later roster has ruled them out and staff had made no exception. */
export function mustMove(campaign: ReadonlyCampaign, patient: ReadonlyPatient): boolean {
  if (patient.match === NOBODY) return false;
  const { id, standing } = campaign.providers[patient.match];
  // A whole panel is not called one by one: a departure asks it.
  if (standing === "leaving" && !campaign.ongoing) return true;
  if (isAllowed(patient, patient.match) || patient.excepted === patient.match) return false;
  const placing = historyOf(campaign, patient).findLast(
    ({ type, providerIds }) => type === "patient-placed" && providerIds?.includes(id),
  );
  return !placing?.detail?.includes("rule");
}

export function callList(campaign: ReadonlyCampaign): Call[] {
  const usual = medianPriority(campaign);
  function reasonFor(patient: ReadonlyPatient): CallReason | undefined {
    const { status, priority = 1, declined } = patient;
    if (status === "no-response" && priority > usual) return "high-priority";
    if (!allowedProviders(patient).some((provider) => hasRoom(campaign, provider) && !declined.includes(provider)))
      return "no-provider";
    if (status === "released" || status === "unavailable") return "lost-place";
    if (status === "declined") return "declined";
    return wasNotReached(patient) ? "not-reached" : undefined;
  }
  const urgency = ({ reason }: Call): number => CALL_REASONS.indexOf(reason);
  return campaign.patients
    .flatMap((patient): Call | [] => {
      const reason = mustMove(campaign, patient) ? "must-move" : seeksProvider(patient) && reasonFor(patient);
      return reason ? { patient, reason } : [];
    })
    .sort((a, b) => urgency(a) - urgency(b) || (b.patient.priority ?? 1) - (a.patient.priority ?? 1));
}

/** So long after they were placed a patient is settled, whether or not the news has reached them. */
const NEWS_DAYS = 60;

/** Over the years, those whom no message can reach would fill the list. A relief's offer is no reason to call. */
export function isWorthCalling(campaign: ReadonlyCampaign, patient: ReadonlyPatient, nowMs: number): boolean {
  if (!campaign.ongoing || seeksProvider(patient)) return true;
  if (patient.status !== "assigned" || mayMove(campaign, patient)) return false;
  const newest = historyOf(campaign, patient).findLast(
    ({ type, detail }) => type === "patient-assigned" || type === "patient-placed" || detail === "spoke",
  );
  return newest !== undefined && newest.detail !== "spoke" && nowMs - Date.parse(newest.at) < NEWS_DAYS * DAY_MS;
}

export function lastCall(campaign: ReadonlyCampaign, patient: ReadonlyPatient): JournalEntry | undefined {
  return historyOf(campaign, patient).findLast(({ type }) => type === "call-recorded");
}
