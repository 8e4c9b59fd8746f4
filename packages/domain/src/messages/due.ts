/** Who is due a message. It depends on the campaign and the time alone, and not on anyone's address. */
import { NOBODY, type ReadonlyCampaign, type ReadonlyPatient } from "../campaign/state.ts";
import { cohortOf, deadlineOf, hasSaidNo } from "../cohorts/cohort.ts";
import { hasOffers } from "../menus/fresh-menus.ts";
import { mayChoose } from "../responses/judge.ts";
import { DAY_MS, HOUR_MS } from "../time.ts";
import type { MessageKind, MessageRequest, Outbox, Told } from "./outbox.ts";

/** A reminder that is asked for twice in a day is one reminder. */
const ASKED_GAP_MS = 20 * HOUR_MS;
/** The schedule reminds nobody this soon after any message, which keeps it to three a week. */
const SCHEDULED_GAP_MS = 56 * HOUR_MS;

/** Whether such a message would be true, and of use, at this time. */
export function isWanted(campaign: ReadonlyCampaign, patient: ReadonlyPatient, kind: MessageKind, at: string): boolean {
  if (kind === "results") return patient.match !== NOBODY;
  const isSilent = kind === "reminders" ? patient.status === "no-response" : !hasSaidNo(campaign, patient);
  return isSilent && mayChoose(campaign, patient, at) && hasOffers(campaign, patient);
}

/** Whether that attempt was about what such a message would say now. */
export function isCurrent(
  campaign: ReadonlyCampaign,
  patient: ReadonlyPatient,
  kind: MessageKind,
  told: Told | undefined,
  at: string,
): told is Told {
  if (kind === "results") return told?.match === patient.match;
  return (
    told?.round === cohortOf(campaign, patient).round &&
    (kind === "invitations" || Date.parse(at) - Date.parse(told.at) < ASKED_GAP_MS)
  );
}

/** A campaign that was restored may go on elsewhere, so what it owed until then is not sent from here. */
export function owedBy(campaign: ReadonlyCampaign, patient: ReadonlyPatient, kind: MessageKind): Outbox["owed"] {
  const owed = patient.messages?.[kind]?.owed;
  return owed && owed.request > (campaign.restoredUpTo ?? 0) ? owed : undefined;
}

/** A test sends nothing by itself, and a restored campaign only once staff have sent something from it. */
export function keepsSchedule({ definition, restoredUpTo, sentByHand = 0 }: ReadonlyCampaign): boolean {
  return !definition?.synthetic && !definition?.menusGiven && (restoredUpTo === undefined || sentByHand > restoredUpTo);
}

function isTimeToRemind(campaign: ReadonlyCampaign, patient: ReadonlyPatient, at: string): boolean {
  const nowMs = Date.parse(at);
  const { invitations, reminders } = patient.messages ?? {};
  const attempts = [invitations?.last, invitations?.letter, reminders?.last, reminders?.letter];
  // The schedule reminds only those who were invited.
  const lastMs = Math.max(
    ...attempts.flatMap((told) => (told?.round === cohortOf(campaign, patient).round ? Date.parse(told.at) : [])),
  );
  if (!Number.isFinite(lastMs) || nowMs - lastMs < SCHEDULED_GAP_MS) return false;
  const deadlineMs = Date.parse(deadlineOf(campaign, patient) ?? "");
  const times = (campaign.clinic.schedule?.reminderDays ?? []).map((days) => deadlineMs - days * DAY_MS);
  return times.some((ms) => lastMs < ms && ms <= nowMs);
}

/** Whether a request would add this patient. Staff's request tries again what failed, and the schedule's does not. */
export function isDue(
  campaign: ReadonlyCampaign,
  patient: ReadonlyPatient,
  { kind, scheduled }: MessageRequest,
  at: string,
): boolean {
  const { last, letter } = patient.messages?.[kind] ?? {};
  if (owedBy(campaign, patient, kind) || isCurrent(campaign, patient, kind, letter, at)) return false;
  if (isCurrent(campaign, patient, kind, last, at) && (scheduled || !last.failure)) return false;
  const isOnSchedule = (): boolean =>
    kind === "reminders" ? isTimeToRemind(campaign, patient, at) : Boolean(campaign.clinic.schedule?.[kind]);
  return (!scheduled || (keepsSchedule(campaign) && isOnSchedule())) && isWanted(campaign, patient, kind, at);
}

/** Whether the newest mail or text that asked the patient to choose did not arrive. */
export function wasNotReached({ messages }: ReadonlyPatient): boolean {
  const [newest] = [messages?.invitations?.last, messages?.reminders?.last]
    .filter((told) => told !== undefined)
    .sort((a, b) => Date.parse(b.at) - Date.parse(a.at));
  return newest?.failure === "refused" || newest?.failure === "gave-up";
}
