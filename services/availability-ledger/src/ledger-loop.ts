/**
 * The shell around the domain's ledger: read commands, decide, write events. Events are written in the order of their
 * commands, so the newest event says where to resume. A second ledger on the same partition writes the same events.
 */
import { performance } from "node:perf_hooks";
import { type Campaign, handle, LIMITS, type RecordedEvent, settle } from "@empanel/domain";
import {
  BadRecord,
  CAMPAIGNS,
  type Fold,
  openFold,
  type Rejected,
  type Runtime,
  sendDeadLetters,
} from "@empanel/pipeline";
import { type Claim, type DamageError, type LogRecord, lostRecords, oneAtATime } from "@empanel/transport";
import { accountForLog } from "./accounting.ts";
import { commandIn, isOneTooMany, TOO_MANY_UNCREATED } from "./admission.ts";
import { type Output, openOutput } from "./output.ts";

const REFUSALS: Partial<Record<BadRecord["reason"], string>> = {
  "too-many-waiting": `${LIMITS.waitingResponses} responses already wait for the campaign to open.`,
  "campaign-restoring": "The campaign was being restored from a backup.",
};

/** With no command for this long, a partition is at rest, unless the others keep the process busy for this share of it. */
const REST_MS = 1_000;
const BUSY_SHARE = 0.7;
/** After a pause this long, the ledger looks at the end of the events before it writes. */
const TRUST_MS = 250;

interface Ledger {
  runtime: Runtime;
  partition: number;
  signal: AbortSignal;
  fold: Fold<Campaign>;
  wroteAtMs: number;
  losses: Losses;
}

/** By partition, the losses that showed only by a write. That write may hide the loss from a later look, so they stand. */
export type Losses = Map<number, DamageError>;

export async function keepLedger(
  runtime: Runtime,
  { partition, signal, commit }: Claim,
  losses: Losses,
): Promise<void> {
  if (losses.has(partition)) throw losses.get(partition);
  const decided = await runtime.log.committed("ledger", "commands", partition);
  const fold = await openFold(runtime, CAMPAIGNS, partition);
  const ledger = { runtime, partition, signal, fold, wroteAtMs: 0, losses };
  await foldRecorded(ledger);
  if (signal.aborted) return;
  await accountForLog(runtime, partition, fold, decided);
  await catchUp(ledger);
  if (signal.aborted) return;
  const from = (fold.catalog.last?.input ?? -1) + 1;
  commit(from);
  const inTurn = oneAtATime();
  let restTimer: NodeJS.Timeout | undefined;
  const rest = (): void => {
    const since = performance.eventLoopUtilization();
    restTimer = setTimeout(() => {
      if (performance.eventLoopUtilization(since).utilization > BUSY_SHARE) rest();
      else void inTurn(() => fold.checkpoint("rest"));
    }, REST_MS);
  };
  try {
    rest();
    for await (const { records, next } of runtime.log.read("commands", partition, { from, signal })) {
      clearTimeout(restTimer);
      await inTurn(() => answer(ledger, records));
      if (signal.aborted) break;
      commit(next);
      rest();
    }
  } finally {
    clearTimeout(restTimer);
  }
  await inTurn(() => fold.checkpoint("stop"));
}

async function answer(ledger: Ledger, records: LogRecord[]): Promise<void> {
  const { output, rejected, isBehind } = await decideAll(ledger, records);
  // Dead letters go first: once a later event is recorded, no restart reads their commands again.
  await sendDeadLetters(ledger.runtime, "commands", ledger.partition, rejected);
  if (!(await record(ledger, output)) || isBehind) await catchUp(ledger);
  await ledger.fold.checkpoint("work");
  if (isBehind && !ledger.signal.aborted) await answer(ledger, records);
}

async function foldRecorded({ runtime, partition, signal, fold }: Ledger): Promise<void> {
  const span = { from: fold.catalog.next, to: await runtime.log.end("events", partition), signal };
  for await (const batch of runtime.log.read("events", partition, span)) {
    await fold.apply(batch);
    await fold.checkpoint("work");
  }
}

/** Folds what is recorded, and writes the rest of any series of events that a crash cut short. */
async function catchUp(ledger: Ledger): Promise<void> {
  const { signal, fold } = ledger;
  for (let isCurrent = false; !isCurrent; ) {
    await foldRecorded(ledger);
    if (signal.aborted || !fold.catalog.last) return;
    const campaign = await fold.load(fold.catalog.last.campaignId);
    const events: RecordedEvent[] = [];
    settle(campaign, events);
    const output = openOutput(ledger.runtime);
    take(fold, output, campaign, events);
    isCurrent = await record(ledger, output);
  }
}

/** It stops short, with `isBehind`, where a snapshot shows that another ledger has got further. */
async function decideAll(
  { runtime, partition, fold }: Ledger,
  records: LogRecord[],
): Promise<{ output: Output; rejected: Rejected[]; isBehind: boolean }> {
  const output = openOutput(runtime);
  const rejected: Rejected[] = [];
  const { catalog, states } = fold;
  const answered = catalog.last?.input ?? -1;
  for (const record of records) {
    if (record.offset <= answered) continue;
    const command = commandIn(record, partition, runtime.log.partitions);
    if (command instanceof BadRecord) {
      rejected.push([record, command]);
      continue;
    }
    const campaign = states.get(command.campaignId) ?? (await fold.load(command.campaignId));
    if (campaign.input >= record.offset) return { output, rejected, isBehind: true };
    if (isOneTooMany(catalog, campaign, command)) {
      rejected.push([record, TOO_MANY_UNCREATED]);
    } else {
      const events: RecordedEvent[] = [];
      const reason = handle(campaign, command, record.offset, events);
      take(fold, output, campaign, events);
      if (reason) rejected.push([record, new BadRecord(reason, REFUSALS[reason] ?? "")]);
    }
    if (campaign.sequence === 0) states.delete(campaign.id);
  }
  return { output, rejected, isBehind: false };
}

/** The fold counts the events before they are durable. If the write fails, the ledger starts afresh with another fold. */
function take(fold: Fold<Campaign>, output: Output, campaign: Campaign, events: RecordedEvent[]): void {
  for (const recorded of events) fold.note(recorded, fold.catalog.next, output.add(recorded, campaign));
}

/** Writes events, and tells whether nothing else was written since the last that this ledger knows. */
async function record(ledger: Ledger, { records, report }: Output): Promise<boolean> {
  if (records.length === 0) return true;
  const { runtime, partition, fold, losses } = ledger;
  const { log } = runtime;
  const shrunk = (): DamageError =>
    lostRecords("events", partition, `it no longer reaches offset ${fold.catalog.next}`);
  if (Date.now() - ledger.wroteAtMs > TRUST_MS && (await log.end("events", partition)) < fold.catalog.next)
    throw shrunk();
  const end = await log.append("events", partition, records);
  if (end < fold.catalog.next + records.length) {
    losses.set(partition, shrunk());
    throw shrunk();
  }
  ledger.wroteAtMs = Date.now();
  fold.reach({ ...records[records.length - 1], offset: end - 1 });
  report();
  if (end !== fold.catalog.next + records.length) return false;
  fold.catalog.next = end;
  return true;
}
