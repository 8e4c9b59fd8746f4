/**
 * Who is due a message. That follows from what each patient last heard and from what is true now, and not from how it came
 * about, nor from anyone's address.
 */

import { isLive } from "../campaign/life.ts";
import { NOBODY, type ReadonlyCampaign, type ReadonlyPatient, seeksProvider } from "../campaign/state.ts";
import { cohortOf, deadlineOf, hasSaidNo, isPublished } from "../cohorts/cohort.ts";
import { hasOffers } from "../menus/fresh-menus.ts";
import { heardInCohort, mayMove, placingTimeMs } from "../ongoing/questions.ts";
import { mayChoose } from "../responses/judge.ts";
import { DAY_MS, HOUR_MS } from "../time.ts";
import type { MessageChannel, MessageKind, MessageRequest, Outbox, Told } from "./outbox.ts";

/** A reminder that is asked for twice in a day is one reminder. */
const ASKED_GAP_MS = 20 * HOUR_MS;
/** The schedule reminds nobody this soon after any message, which keeps it to three a week. */
const SCHEDULED_GAP_MS = 56 * HOUR_MS;

/** The provider whom a patient who has none still takes to be theirs. */
export function lostProvider(patient: ReadonlyPatient): number {
  const { heard, lost = NOBODY } = patient;
  const match = heard && !heard.earlierCohort ? heard.match : NOBODY;
  return !seeksProvider(patient) ? NOBODY : lost === NOBODY ? match : lost;
}

/**
 * Where nobody has room for a patient of an ongoing campaign, a result says so. It goes to one who cannot be invited, and
 * to one who was told that they would be placed by now.
 */
function awaitsNews(campaign: ReadonlyCampaign, patient: ReadonlyPatient, at: string): boolean {
  if (!campaign.ongoing || !seeksProvider(patient) || !isLive(campaign)) return false;
  const heard = heardInCohort(patient);
  const isOwed = heard
    ? heard.kind !== "results" && placingTimeMs(campaign, patient) <= Date.parse(at)
    : !patient.answered && isPublished(cohortOf(campaign, patient));
  return isOwed && !hasOffers(campaign, patient);
}

/** Whether such a message would be true, and of use, at this time. A result may say that they have no provider any more. */
export function isWanted(campaign: ReadonlyCampaign, patient: ReadonlyPatient, kind: MessageKind, at: string): boolean {
  const { match, heard, status } = patient;
  if (kind === "results") {
    const mayNotKnow = heard?.kind === "results" && heard.isInDoubt && !heard.earlierCohort && seeksProvider(patient);
    if (patient.knowsProvider && match !== NOBODY) return isMisled(patient);
    return (
      match !== NOBODY ||
      lostProvider(patient) !== NOBODY ||
      Boolean(mayNotKnow) ||
      Boolean(heard?.isOutdated && seeksProvider(patient)) ||
      awaitsNews(campaign, patient, at)
    );
  }
  const hasSaidAll = hasSaidNo(campaign, patient) || (kind === "reminders" && status === "declined");
  const isAsked = mayChoose(campaign, patient, at) || mayMove(campaign, patient, at);
  return !hasSaidAll && isAsked && hasOffers(campaign, patient);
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

/** The channels by which the patient has had what such a message would say now. */
export function heardBy(
  campaign: ReadonlyCampaign,
  patient: ReadonlyPatient,
  kind: MessageKind,
  at: string,
): MessageChannel[] {
  const { heard, messages, match } = patient;
  if (kind === "results") {
    const isTrue = heard?.kind === kind && !heard.isInDoubt && heard.match === match && !isMisled(patient);
    return isTrue ? [heard.channel] : [];
  }
  const attempts = [messages?.[kind]?.last, messages?.[kind]?.letter];
  return attempts.flatMap(
    (told) => (isCurrent(campaign, patient, kind, told, at) && !told.failure && told.channel) || [],
  );
}

/** The clinic has written to them, and what they know of their provider is no longer true. */
export function isMisled(patient: ReadonlyPatient): boolean {
  const { heard, match } = patient;
  if (!heard || patient.status === "withdrawn") return false;
  if (heard.isOutdated) return true;
  if (heard.earlierCohort && match === NOBODY) return lostProvider(patient) !== NOBODY;
  return lostProvider(patient) !== NOBODY || (heard.kind === "results" && heard.match !== match);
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
  const { invitations, reminders } = patient.messages ?? {};
  // Most patients of an ongoing campaign are settled, and each pass of the notifier asks this of them all.
  if (!(invitations || reminders) || !(seeksProvider(patient) || mayMove(campaign, patient))) return false;
  const nowMs = Date.parse(at);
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

/** A patient who is misled is put right whatever the schedule says. */
function isOnSchedule(campaign: ReadonlyCampaign, patient: ReadonlyPatient, kind: MessageKind, at: string): boolean {
  const { schedule } = campaign.clinic;
  if (kind === "reminders") return isTimeToRemind(campaign, patient, at);
  if (schedule?.[kind]) return true;
  if (kind !== "results") return false;
  return (
    isMisled(patient) || (awaitsNews(campaign, patient, at) && Boolean(schedule?.invitations || heardInCohort(patient)))
  );
}

/** Whether a request would add this patient. Staff's request tries again what failed, and the schedule's does not. */
export function isDue(
  campaign: ReadonlyCampaign,
  patient: ReadonlyPatient,
  { kind, scheduled }: MessageRequest,
  at: string,
): boolean {
  if (scheduled) {
    const last = patient.messages?.[kind]?.last;
    if (!isOnSchedule(campaign, patient, kind, at) || !keepsSchedule(campaign)) return false;
    if (last?.failure && isCurrent(campaign, patient, kind, last, at)) return false;
  }
  const isTakenCareOf = owedBy(campaign, patient, kind) || heardBy(campaign, patient, kind, at).length > 0;
  return !isTakenCareOf && isWanted(campaign, patient, kind, at);
}

/** Whether the newest mail or text that asked the patient to choose did not arrive. */
export function wasNotReached({ messages }: ReadonlyPatient): boolean {
  const [newest] = [messages?.invitations?.last, messages?.reminders?.last]
    .filter((told) => told !== undefined)
    .sort((a, b) => Date.parse(b.at) - Date.parse(a.at));
  return Boolean(newest?.failure && newest.channel);
}
