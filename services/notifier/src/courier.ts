/** Sends one campaign's messages. What is owed is in the log, so all that it keeps in memory is when to try again. */
import { type Client, contactsOf } from "@empanel/campaigns";
import {
  DAY_MS,
  type Delivery,
  isDue,
  isoTime,
  MESSAGE_KINDS,
  type MessageKind,
  owedBy,
  type ReadonlyCampaign,
  type ReadonlyPatient,
} from "@empanel/domain";
import {
  type Addressed,
  addressed,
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
import { type Pace, retryAfterMs } from "./pacing.ts";
import { recorderFor } from "./recorder.ts";

/** A message that still fails this long after it was asked for is listed as failed. */
const GIVE_UP_MS = 3 * DAY_MS;
/** How old a copy of the campaign or of the directory may be when a message is checked against it. */
const FRESH_MS = 250;

export interface Notifier extends Runtime, Client, Outreach {
  channels: Channels;
  paces: Record<keyof Ways, Pace>;
  ways: Ways;
  quietHours?: QuietHours;
}

type Fate = Pick<Delivery, "channel" | "failure">;
type Seen = { campaign: ReadonlyCampaign; contacts: Awaited<ReturnType<typeof contactsOf>> };

/** Gives a function that makes one pass over the campaign, and tells whether any message still waits. */
export function courierFor(notifier: Notifier, campaignId: string, signal: AbortSignal): () => Promise<boolean> {
  const { watcher, logger, telemetry, paces, channels } = notifier;
  const record = recorderFor(notifier, campaignId, signal);
  /** By request and patient. One that is recorded is never tried again, also while the ledger has yet to show that. */
  const attempts = new Map<string, { failures: number; retryAtMs: number }>();
  let seen: { atMs: number; state: Promise<Seen> } | undefined;

  const keyOf = (campaign: ReadonlyCampaign, patient: ReadonlyPatient, kind: MessageKind): string =>
    `${owedBy(campaign, patient, kind)?.request}/${patient.position}`;

  function look(): Promise<Seen> {
    if (!seen || Date.now() - seen.atMs > FRESH_MS) {
      const state = watcher.latest(campaignId).then(async (campaign) => ({
        campaign,
        contacts: await contactsOf(notifier, campaign),
      }));
      seen = { atMs: Date.now(), state };
    }
    return seen.state;
  }

  /** Gives nothing for a failure that may pass. */
  async function attempt(
    { campaign, contacts }: Seen,
    { addressee, party }: Addressed,
    kind: MessageKind,
    channel: keyof Ways,
  ): Promise<Fate | undefined> {
    const { request = 0, at = "" } = owedBy(campaign, party[0], kind) ?? {};
    const reader = readerOf(notifier.catalogs, { campaign, patient: addressee, contacts });
    const message = messageFor(reader, party, kind, { link: linkOf(notifier, campaign, addressee), request });
    const about = { campaignId, patientId: addressee.id, patientIds: party.map(({ id }) => id) };
    try {
      await channels[channel]?.send(
        { ...about, clinic: campaign.clinic, contact: contacts.get(addressee.id) },
        message,
      );
      paces[channel].noteUp();
      return { channel };
    } catch (error) {
      if (!(error instanceof SendError)) throw error;
      logger.warn({ campaignId, channel, failure: error.kind, cause: error.message }, "a message was not taken");
      if (error.kind === "down") paces[channel].noteDown();
      else paces[channel].noteUp();
      if (error.kind === "refused") return { channel, failure: "refused" };
      return notifier.now() - Date.parse(at) > GIVE_UP_MS ? { channel, failure: "gave-up" } : undefined;
    }
  }

  async function deliver({ addressee, party: listed }: Addressed, kind: MessageKind): Promise<void> {
    const planned = wayTo((await look()).contacts, addressee, notifier.ways);
    if ("channel" in planned && paces[planned.channel].isPaused()) return;
    if ("channel" in planned) await paces[planned.channel].awaitTurn(signal);

    const now = await look();
    const { campaign, contacts } = now;
    const party = listed
      .map(({ position }) => campaign.patients[position])
      .filter((patient) => patient && isWaiting(campaign, patient, kind, isoTime(notifier.now())));
    const hasLeft = campaign.patients[addressee.position]?.status === "withdrawn";
    if (
      party.length === 0 ||
      hasLeft ||
      signal.aborted ||
      isQuiet(notifier.quietHours, campaign.clinic.timeZone, notifier.now())
    )
      return;
    const keys = party.map((patient) => keyOf(campaign, patient, kind));
    const about = party.map((patient) => ({
      patientId: patient.id,
      kind,
      request: owedBy(campaign, patient, kind)?.request,
      providerId: kind === "results" ? campaign.providers[patient.match].id : undefined,
    }));
    const way = wayTo(contacts, addressee, notifier.ways);
    const message = { addressee: campaign.patients[addressee.position], party };
    const fate: Fate | undefined = "channel" in way ? await attempt(now, message, kind, way.channel) : way;

    const failures = (attempts.get(keys[0])?.failures ?? 0) + 1;
    const retryAtMs = fate ? Number.POSITIVE_INFINITY : notifier.now() + retryAfterMs(failures);
    for (const key of keys) attempts.set(key, { failures, retryAtMs });
    telemetry.messages.inc({ result: fate ? (fate.failure ?? "sent") : "retried" });
    if (fate) await record(about.map((one) => ({ ...one, ...fate })));
  }

  async function followSchedule(campaign: ReadonlyCampaign): Promise<void> {
    if (!campaign.clinic.schedule) return;
    const at = isoTime(notifier.now());
    const requests = MESSAGE_KINDS.map((kind) => ({ type: "request-messages", kind, scheduled: true }) as const);
    const due = requests.filter((request) => campaign.patients.some((one) => isDue(campaign, one, request, at)));
    await sendActions(notifier, campaignId, due);
  }

  async function sendAll(messages: Addressed[], kind: MessageKind): Promise<void> {
    const queue = messages.values();
    const senders = Array.from({ length: SENDS_AT_ONCE }, async () => {
      for (const message of queue) if (!signal.aborted) await deliver(message, kind);
    });
    for (const ended of await Promise.allSettled(senders)) if (ended.status === "rejected") throw ended.reason;
  }

  return async () => {
    seen = undefined;
    const { campaign, contacts } = await look();
    if (campaign.restoring) return false;
    await followSchedule(campaign);
    const owed = new Set<string>();
    for (const kind of MESSAGE_KINDS) {
      const at = isoTime(notifier.now());
      const waiting = campaign.patients.filter((patient) => isWaiting(campaign, patient, kind, at));
      for (const patient of waiting) owed.add(keyOf(campaign, patient, kind));
      if (isQuiet(notifier.quietHours, campaign.clinic.timeZone, notifier.now())) continue;
      const ready = waiting.filter(
        (one) => (attempts.get(keyOf(campaign, one, kind))?.retryAtMs ?? 0) <= notifier.now(),
      );
      // A message at which the server broke off may be the cause, so it does not go first again.
      const failuresOf = ({ party }: Addressed): number => attempts.get(keyOf(campaign, party[0], kind))?.failures ?? 0;
      await sendAll(
        addressed(campaign, ready, contacts).sort((a, b) => failuresOf(a) - failuresOf(b)),
        kind,
      );
    }
    if (owed.size === 0) attempts.clear();
    return owed.size > 0;
  };
}
