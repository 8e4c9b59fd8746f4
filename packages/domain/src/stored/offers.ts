/**
 * Frozen. Up to release 48247c0 the ledger recorded each fresh menu, and left it to the reader to work out what a no
 * declined and who was due a message. These are the rules of that release, which must never come to mean other patients.
 */
import { FIRST_COHORT } from "../campaign/fields.ts";
import { NOBODY, type ReadonlyCampaign, type ReadonlyPatient, seeksProvider } from "../campaign/state.ts";
import { cohortOf, isIn } from "../cohorts/cohort.ts";
import type { MessageKind, MessageRequest, Told } from "../messages/outbox.ts";
import { allowedProviders, isAllowed } from "../patients/pairs.ts";
import { DAY_MS, HOUR_MS } from "../time.ts";

const hadRoom = ({ providers }: ReadonlyCampaign, provider: number): boolean =>
  providers[provider].holders.size < providers[provider].capacity;

const choseOnLooking = ({ settings, definition }: ReadonlyCampaign): boolean =>
  Boolean(settings?.liveMenus || (settings?.placeEveryone && definition?.freshMenus));

/** For a no whose event has no field `declined`. */
export function declinedBy(
  campaign: ReadonlyCampaign,
  patient: ReadonlyPatient,
  shown: string[] | undefined,
  isJoint: boolean,
): string[] {
  const wasOffered = (provider: number): boolean =>
    choseOnLooking(campaign) || isJoint ? isAllowed(patient, provider) : patient.menu.includes(provider);
  const providers = shown
    ? shown.map((id) => campaign.providerIndex.get(id) ?? NOBODY).filter(wasOffered)
    : patient.menu.filter((provider, rank) => rank < patient.latestOffers || hadRoom(campaign, provider));
  return providers.map((provider) => campaign.providers[provider].id);
}

function wasWanted(campaign: ReadonlyCampaign, patient: ReadonlyPatient, kind: MessageKind): boolean {
  if (kind === "results") return patient.match !== NOBODY;
  const { stage, round, deadline } = cohortOf(campaign, patient);
  const wasPublished = ["open", "round-ended"].includes(campaign.cohorts.get(FIRST_COHORT)?.stage ?? "");
  const wasInTime = stage === "open" && (!deadline || Date.parse(campaign.at) <= Date.parse(deadline));
  const wasSilent = kind === "reminders" ? patient.status === "no-response" : patient.declinedRound !== round;
  const offers = choseOnLooking(campaign) ? allowedProviders(patient) : patient.menu;
  const hadOffers = offers.some((provider) => hadRoom(campaign, provider) && !patient.declined.includes(provider));
  return wasPublished && wasInTime && wasSilent && seeksProvider(patient) && hadOffers;
}

function wasOnSchedule(campaign: ReadonlyCampaign, patient: ReadonlyPatient, kind: MessageKind): boolean {
  const { definition, restoredUpTo, sentByHand = 0, clinic } = campaign;
  if (definition?.synthetic || definition?.menusGiven || sentByHand <= (restoredUpTo ?? -1)) return false;
  if (kind !== "reminders") return Boolean(clinic.schedule?.[kind]);
  const { round, deadline = "" } = cohortOf(campaign, patient);
  const { invitations, reminders } = patient.messages ?? {};
  const attempts = [invitations?.last, invitations?.letter, reminders?.last, reminders?.letter];
  const lastMs = Math.max(...attempts.flatMap((told) => (told?.round === round ? Date.parse(told.at) : [])));
  const nowMs = Date.parse(campaign.at);
  if (!Number.isFinite(lastMs) || nowMs - lastMs < 56 * HOUR_MS) return false;
  const times = (clinic.schedule?.reminderDays ?? []).map((days) => Date.parse(deadline) - days * DAY_MS);
  return times.some((ms) => lastMs < ms && ms <= nowMs);
}

/** For a request for messages whose event names no patients. */
export function whoWasDue(campaign: ReadonlyCampaign, { kind, cohort, scheduled }: MessageRequest): string[] {
  function wasDue(patient: ReadonlyPatient): boolean {
    const wasCurrent = (told?: Told): boolean =>
      kind === "results"
        ? told?.match === patient.match
        : told?.round === cohortOf(campaign, patient).round &&
          (kind === "invitations" || Date.parse(campaign.at) - Date.parse(told.at) < 20 * HOUR_MS);
    const { owed, last, letter } = patient.messages?.[kind] ?? {};
    if ((owed && owed.request > (campaign.restoredUpTo ?? 0)) || wasCurrent(letter)) return false;
    if (wasCurrent(last) && (scheduled || !last?.failure)) return false;
    return (!scheduled || wasOnSchedule(campaign, patient, kind)) && wasWanted(campaign, patient, kind);
  }
  return campaign.patients.filter((patient) => isIn(cohort)(patient) && wasDue(patient)).map(({ id }) => id);
}
