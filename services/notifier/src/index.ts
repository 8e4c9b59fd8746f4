/** Sends the messages that the log says are owed, and asks for those that a clinic's schedule makes due. */
import type { Client } from "@empanel/campaigns";
import {
  createLinkCodes,
  failureKey,
  linkKeysOf,
  type Outreach,
  openChannels,
  type SendingSettings,
  type Ways,
  waysOf,
} from "@empanel/outreach";
import { eachPartition, followView, type Runtime } from "@empanel/pipeline";
import { type Claim, messageOf, oneAtATime, sleep, within } from "@empanel/transport";
import { courierFor, type Notifier } from "./courier.ts";
import { ERRANDS, type Errand, mayOweMessages } from "./errands.ts";
import { createPace, type Pace } from "./pacing.ts";

const TICK_MS = 250;
/** A pass looks at every patient. The pause after it keeps that to a small share of the time. */
const PAUSE_MS_PER_PATIENT = 0.01;
/** With nothing new, only the clock can make a message due. */
const IDLE_PASS_MS = 60_000;
const RETRY_MS = 3_000;
/** The time that a notifier which has just lost a partition gets to finish what it was sending. */
const HANDOVER_MS = 2_000;

/** Whoever sent before may have left records that the ledger has not reached. Until it has, they would be sent again. */
async function awaitLedger({ log }: Notifier, { partition, signal }: Claim): Promise<void> {
  await sleep(HANDOVER_MS, signal);
  const end = await log.end("commands", partition);
  while (!signal.aborted && (await log.committed("ledger", "commands", partition)) < end) await sleep(TICK_MS, signal);
}

/** Makes passes over one campaign for as long as it may owe anything. `errands` has its newest state. */
async function attend(
  notifier: Notifier,
  id: string,
  errands: Map<string, Errand>,
  signal: AbortSignal,
): Promise<void> {
  const makePass = courierFor(notifier, id, signal);
  let last = { sequence: 0, atMs: 0, isWaiting: false };
  for (
    let errand = errands.get(id);
    errand && mayOweMessages(errand, notifier.now()) && !signal.aborted;
    errand = errands.get(id)
  ) {
    const { sequence, isScheduled } = errand;
    const isIdleTooLong = isScheduled && notifier.now() - last.atMs > IDLE_PASS_MS;
    let pauseMs = TICK_MS;
    if (last.isWaiting || sequence > last.sequence || isIdleTooLong) {
      try {
        last = { sequence, atMs: notifier.now(), isWaiting: await makePass() };
        pauseMs += PAUSE_MS_PER_PATIENT * (await notifier.watcher.get(id)).patients.length;
      } catch (error) {
        if (!signal.aborted) notifier.logger.error({ campaignId: id, cause: messageOf(error) }, "cannot send messages");
        notifier.telemetry.messages.inc({ result: "retried" });
        pauseMs = RETRY_MS;
      }
    }
    await sleep(pauseMs, signal);
  }
}

async function notify(notifier: Notifier, claim: Claim): Promise<void> {
  const errands = new Map<string, Errand>();
  const attended = new Map<string, Promise<void>>();
  const stopping = new AbortController();
  const stop = (): void => stopping.abort();
  let isReviewed = false;

  function note(errand: Errand): void {
    const { id } = errand;
    if (!mayOweMessages(errand, notifier.now())) return void errands.delete(id);
    errands.set(id, errand);
    if (attended.has(id)) return;
    const attending = attend(notifier, id, errands, stopping.signal);
    attended.set(
      id,
      attending.finally(() => attended.delete(id)),
    );
  }

  await awaitLedger(notifier, claim);
  if (claim.signal.aborted) return;
  claim.signal.addEventListener("abort", stop);
  try {
    await followView(notifier, ERRANDS, claim, {
      onChanged: async (changed) => changed.forEach(note),
      async review({ catalog, load }) {
        if (isReviewed) return;
        for (const [id, { life }] of catalog.campaigns) if (life !== "unknown") note(await load(id));
        isReviewed = true;
      },
    });
  } finally {
    stop();
    // A slow server may keep a message for minutes. Whoever sends next repeats it, as after a crash.
    await within(HANDOVER_MS, Promise.all(attended.values())).catch(() => undefined);
  }
}

/** These must be the gateway's, or the links would not open. */
export interface NotifierSettings extends SendingSettings, Pick<Outreach, "catalogs"> {
  linkSecret: string;
  publicUrl: string;
}

export async function runNotifier(
  runtime: Runtime & Client,
  settings: NotifierSettings,
  signal: AbortSignal,
  channels = openChannels(settings, settings.publicUrl),
): Promise<void> {
  const { catalogs, linkSecret, publicUrl, quietHours } = settings;
  const outreach = {
    catalogs,
    links: createLinkCodes(linkKeysOf(linkSecret), runtime.now),
    publicUrl: () => publicUrl,
  };
  function paceOf(channel: keyof Ways): Pace {
    const { store, telemetry, logger } = runtime;
    const inTurn = oneAtATime();
    return createPace(settings.rate, channels[channel]?.atOnce ?? 1, runtime.now, (answer) => {
      telemetry.failingChannels.set({ channel }, Number(answer !== undefined));
      const key = failureKey(channel);
      inTurn(() => (answer ? store.set(key, Buffer.from(answer)) : store.delete(key))).catch((error: unknown) =>
        logger.warn({ channel, cause: messageOf(error) }, "cannot note how a channel fares"),
      );
    });
  }
  const paces = { email: paceOf("email"), webhook: paceOf("webhook") };
  const notifier = { ...runtime, ...outreach, channels, paces, ways: waysOf(settings), quietHours };
  await eachPartition(notifier, "notifier", "events", signal, (claim) =>
    notify({ ...notifier, sinceMs: runtime.now() + HANDOVER_MS }, claim),
  );
  for (const channel of Object.values(channels)) channel?.close();
}
