/**
 * The shell around the domain's ledger: read commands, decide, write events. Events are written in the order of their
 * commands, so the newest event says where to resume. A second ledger on the same partition writes the same events.
 */
import { type Campaign, handle, LIMITS, type RecordedEvent, settle, toCloudEvent } from "@empanel/domain";
import {
  BadRecord,
  CAMPAIGNS,
  type Fold,
  openFold,
  parseCommand,
  partitionOf,
  type Rejected,
  type Runtime,
  sendDeadLetters,
} from "@empanel/pipeline";
import { type Claim, type LogRecord, oneAtATime } from "@empanel/transport";

const REFUSALS: Partial<Record<BadRecord["reason"], string>> = {
  "too-many-waiting": `${LIMITS.waitingResponses} responses already wait for the campaign to open.`,
  "campaign-restoring": "The campaign was being restored from a backup.",
};

/** With no command for this long, the ledger is at rest. */
const REST_MS = 1_000;

interface Ledger {
  runtime: Runtime;
  partition: number;
  signal: AbortSignal;
  fold: Fold<Campaign>;
}

export async function keepLedger(runtime: Runtime, { partition, signal, commit }: Claim): Promise<void> {
  const fold = await openFold(runtime, CAMPAIGNS, partition);
  const ledger = { runtime, partition, signal, fold };
  await catchUp(ledger);
  if (signal.aborted) return;
  const from = (fold.catalog.last?.input ?? -1) + 1;
  commit(from);
  const inTurn = oneAtATime();
  let restTimer: NodeJS.Timeout | undefined;
  const rest = (): void => {
    restTimer = setTimeout(() => void inTurn(() => fold.checkpoint("rest")), REST_MS);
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
  const { events, rejected } = await decideAll(ledger, records);
  // Dead letters go first: once a later event is recorded, no restart reads their commands again.
  await sendDeadLetters(ledger.runtime, "commands", ledger.partition, rejected);
  if (!(await record(ledger, events))) await catchUp(ledger);
  await ledger.fold.checkpoint("work");
}

/** Folds what is recorded, and writes the rest of any series of events that a crash cut short. */
async function catchUp(ledger: Ledger): Promise<void> {
  const { runtime, partition, signal, fold } = ledger;
  for (let isCurrent = false; !isCurrent; ) {
    const span = { from: fold.catalog.next, to: await runtime.log.end("events", partition), signal };
    for await (const batch of runtime.log.read("events", partition, span)) {
      await fold.apply(batch);
      await fold.checkpoint("work");
    }
    if (signal.aborted || !fold.catalog.last) return;
    const events: RecordedEvent[] = [];
    settle(await fold.load(fold.catalog.last.campaignId), events);
    isCurrent = await record(ledger, events);
  }
}

async function decideAll(
  { runtime, partition, fold }: Ledger,
  records: LogRecord[],
): Promise<{ events: RecordedEvent[]; rejected: Rejected[] }> {
  const events: RecordedEvent[] = [];
  const rejected: Rejected[] = [];
  const answered = fold.catalog.last?.input ?? -1;
  for (const record of records) {
    if (record.offset <= answered) continue;
    const command = parseCommand(record.value);
    if (command instanceof BadRecord || partitionOf(command.campaignId, runtime.log.partitions) !== partition) {
      const misplaced = new BadRecord("invalid", "The command is not in its campaign's partition.");
      rejected.push([record, command instanceof BadRecord ? command : misplaced]);
      continue;
    }
    const campaign = fold.states.get(command.campaignId) ?? (await fold.load(command.campaignId));
    const reason = handle(campaign, command, record.offset, events);
    if (reason) rejected.push([record, new BadRecord(reason, REFUSALS[reason] ?? "")]);
  }
  return { events, rejected };
}

/** Writes events, and tells whether nothing else was written since the last that this ledger knows. */
async function record({ runtime, partition, fold }: Ledger, events: RecordedEvent[]): Promise<boolean> {
  if (events.length === 0) return true;
  const { log, logger, telemetry } = runtime;
  const records = events.map((event) => ({ key: event.campaignId, value: JSON.stringify(toCloudEvent(event)) }));
  const end = await log.append("events", partition, records);

  const isTracing = logger.isLevelEnabled("debug");
  events.forEach((recorded, index) => {
    const { campaignId, sequence, event } = recorded;
    fold.note(recorded, fold.catalog.next, records[index].value.length);
    if (event.type === "response-decided") {
      const { responseId, outcome, reason } = event.data;
      const synthetic = String(fold.states.get(campaignId)?.definition?.synthetic ?? false);
      telemetry.outcomes.inc({ outcome, synthetic });
      if (isTracing) logger.debug({ campaignId, sequence, responseId, outcome, reason }, "response decided");
    } else if (/^(campaign|round|plan)-/.test(event.type)) {
      logger.info({ campaignId, sequence }, event.type);
    }
  });
  if (end !== fold.catalog.next + records.length) return false;
  fold.catalog.next = end;
  return true;
}
