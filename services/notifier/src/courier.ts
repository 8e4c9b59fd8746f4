/** Sends one campaign's messages. What is owed is in the log, so all that it keeps in memory is when to try again. */
import { type Client, contactsOf } from "@empanel/campaigns";
import {
  DAY_MS,
  type Delivery,
  HOUR_MS,
  isDue,
  isoTime,
  MESSAGE_KINDS,
  type MessageKind,
  owedBy,
  type ReadonlyCampaign,
  type ReadonlyPatient,
  seeksProvider,
} from "@empanel/domain";
import {
  type Addressed,
  addressed,
  addresseeOf,
  type Channels,
  isQuiet,
  isWaiting,
  linkOf,
  messageFor,
  type Outreach,
  type QuietHours,
  readerOf,
  SENDS_AT_ONCE,
  SendError,
  type Ways,
  wayTo,
} from "@empanel/outreach";
import { type Runtime, sendActions } from "@empanel/pipeline";
import { groupCommit } from "@empanel/transport";
import { type Pace, retryAfterMs } from "./pacing.ts";
import { recorderFor } from "./recorder.ts";

/** A message that still fails this long after it was asked for is listed as failed, once it has been tried for an hour. */
const GIVE_UP_MS = 3 * DAY_MS;

export interface Notifier extends Runtime, Client, Outreach {
  channels: Channels;
  paces: Record<keyof Ways, Pace>;
  ways: Ways;
  quietHours?: QuietHours;
  /** What was asked for until then, another notifier may have sent. */
  sinceMs: number;
}

type Fate = Pick<Delivery, "channel" | "failure">;
interface Attempts {
  failures: number;
  retryAtMs: number;
  /** When it first failed, and how many messages the channel had taken by then. */
  first?: { atMs: number; taken: number };
  wasDisputed?: boolean;
}
type Seen = { campaign: ReadonlyCampaign; contacts: Awaited<ReturnType<typeof contactsOf>> };

/** Gives a function that makes one pass over the campaign, and tells whether any message still waits. */
export function courierFor(notifier: Notifier, campaignId: string, signal: AbortSignal): () => Promise<boolean> {
  const { watcher, logger, telemetry, paces, channels } = notifier;
  const record = recorderFor(notifier, campaignId, signal);
  /** By request and patient. One that is recorded is never tried again, also while the ledger has yet to show that. */
  const attempts = new Map<string, Attempts>();

  const keyOf = (campaign: ReadonlyCampaign, patient: ReadonlyPatient, kind: MessageKind): string =>
    `${owedBy(campaign, patient, kind)?.request}/${patient.position}`;

  /** All that was recorded before the call. */
  const look = groupCommit(async (callers: undefined[]): Promise<Seen[]> => {
    const campaign = await watcher.latest(campaignId);
    const contacts = await contactsOf(notifier, campaign);
    return callers.map(() => ({ campaign, contacts }));
  });

  /** A result that may have gone out unrecorded is followed by the news that it no longer holds. */
  function isToSend(campaign: ReadonlyCampaign, patient: ReadonlyPatient, kind: MessageKind, at: string): boolean {
    if (isWaiting(campaign, patient, kind, at)) return true;
    const owed = kind === "results" && seeksProvider(patient) ? owedBy(campaign, patient, kind) : undefined;
    return (
      owed !== undefined && (Date.parse(owed.at) <= notifier.sinceMs || attempts.has(keyOf(campaign, patient, kind)))
    );
  }

  /** Gives nothing for a failure that may pass. */
  async function attempt(
    { campaign, contacts }: Seen,
    { addressee, party }: Addressed,
    kind: MessageKind,
    channel: keyof Ways,
    tried: Attempts,
  ): Promise<Fate | undefined> {
    const pace = paces[channel];
    const { request = 0, at: askedAt = "" } = owedBy(campaign, party[0], kind) ?? {};
    const reader = readerOf(notifier.catalogs, { campaign, patient: addressee, contacts });
    const link = linkOf(notifier, campaign, addressee);
    const message = messageFor(reader, party, kind, { link, request, at: isoTime(notifier.now()) });
    const about = { campaignId, patientId: addressee.id, patientIds: party.map(({ id }) => id) };
    try {
      await channels[channel]?.send(
        { ...about, clinic: campaign.clinic, contact: contacts.get(addressee.id) },
        message,
      );
      pace.noteTaken();
      return { channel };
    } catch (error) {
      if (!(error instanceof SendError)) throw error;
      logger.warn({ campaignId, channel, failure: error.kind, cause: error.message }, "a message was not taken");
      tried.first ??= { atMs: notifier.now(), taken: pace.taken() };
      const isSingledOut = pace.taken() > tried.first.taken;
      // A refusal with no reason is believed the second time, if the server is not refusing everyone.
      const isBelieved = error.kind === "disputed" && tried.wasDisputed && (isSingledOut || !pace.isFailing());
      if (error.kind === "refused" || isBelieved) return { channel, failure: "refused" };
      tried.wasDisputed = error.kind === "disputed";
      if (!isSingledOut || error.kind === "throttled" || error.retryAfterMs)
        pace.noteFailure(error, tried.failures > 0);
      const isOver = notifier.now() - Date.parse(askedAt) > GIVE_UP_MS && notifier.now() - tried.first.atMs >= HOUR_MS;
      if (isOver) pace.forget();
      return isOver ? { channel, failure: "gave-up" } : undefined;
    }
  }

  /** Checks the message once more against all that is recorded, and gives what is to be recorded of it. */
  async function send(listed: Addressed, kind: MessageKind, planned?: keyof Ways): Promise<Delivery[]> {
    const now = await look(undefined);
    const { campaign, contacts } = now;
    const at = isoTime(notifier.now());
    const addressee = campaign.patients[listed.addressee.position];
    const party = listed.party
      .map(({ position }) => campaign.patients[position])
      .filter((one) => one && isToSend(campaign, one, kind, at) && addresseeOf(campaign, one, contacts) === addressee);
    if (party.length === 0 || signal.aborted || isHeld(now)) return [];
    const way = wayTo(campaign, contacts, addressee, notifier.ways);
    if ("channel" in way && way.channel !== planned) return [];
    const keys = party.map((patient) => keyOf(campaign, patient, kind));
    const about = party.map((patient) => ({
      patientId: patient.id,
      kind,
      request: owedBy(campaign, patient, kind)?.request,
      providerId: kind === "results" ? campaign.providers[patient.match]?.id : undefined,
    }));
    const tried = { failures: 0, retryAtMs: 0, ...attempts.get(keys[0]) };
    const fate: Fate | undefined =
      "channel" in way ? await attempt(now, { addressee, party }, kind, way.channel, tried) : way;

    tried.failures++;
    tried.retryAtMs = fate ? Number.POSITIVE_INFINITY : notifier.now() + retryAfterMs(tried.failures);
    for (const key of keys) attempts.set(key, tried);
    telemetry.messages.inc({ result: fate ? (fate.failure ?? "sent") : "retried" });
    return fate ? about.map((one) => ({ ...one, ...fate })) : [];
  }

  /** The channel is free for the next message while this one is being recorded. */
  async function deliver(message: Addressed, kind: MessageKind, { campaign, contacts }: Seen): Promise<void> {
    const way = wayTo(campaign, contacts, message.addressee, notifier.ways);
    const deliveries =
      "channel" in way
        ? await paces[way.channel].inTurn(signal, () => send(message, kind, way.channel))
        : await send(message, kind);
    if (deliveries?.length) await record(deliveries);
  }

  const isHeld = ({ campaign, contacts }: Seen): boolean =>
    !contacts.isWhole || isQuiet(notifier.quietHours, campaign.clinic.timeZone, notifier.now());

  async function followSchedule(campaign: ReadonlyCampaign): Promise<void> {
    const at = isoTime(notifier.now());
    const kinds = campaign.clinic.schedule ? MESSAGE_KINDS : (["results"] as const);
    const requests = kinds.map((kind) => ({ type: "request-messages", kind, scheduled: true }) as const);
    const due = requests.filter((request) => campaign.patients.some((one) => isDue(campaign, one, request, at)));
    await sendActions(notifier, campaignId, due);
  }

  async function sendAll(messages: Addressed[], kind: MessageKind, seen: Seen): Promise<void> {
    const queue = messages.values();
    const senders = Array.from({ length: SENDS_AT_ONCE }, async () => {
      for (const message of queue) if (!signal.aborted) await deliver(message, kind, seen);
    });
    for (const ended of await Promise.allSettled(senders)) if (ended.status === "rejected") throw ended.reason;
  }

  return async () => {
    const seen = await look(undefined);
    const { campaign, contacts } = seen;
    if (campaign.restoring) return false;
    await followSchedule(campaign);
    const owed = new Set<string>();
    for (const kind of MESSAGE_KINDS) {
      const at = isoTime(notifier.now());
      const waiting = campaign.patients.filter((patient) => isToSend(campaign, patient, kind, at));
      for (const patient of waiting) owed.add(keyOf(campaign, patient, kind));
      if (isHeld(seen)) continue;
      const ready = waiting.filter(
        (one) => (attempts.get(keyOf(campaign, one, kind))?.retryAtMs ?? 0) <= notifier.now(),
      );
      // A message at which the server broke off may be the cause, so it does not go first again.
      const failuresOf = ({ party }: Addressed): number => attempts.get(keyOf(campaign, party[0], kind))?.failures ?? 0;
      await sendAll(
        addressed(campaign, ready, contacts).sort((a, b) => failuresOf(a) - failuresOf(b)),
        kind,
        seen,
      );
    }
    if (owed.size === 0) attempts.clear();
    return owed.size > 0;
  };
}
