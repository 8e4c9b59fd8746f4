/** Rebuilds every campaign from the log alone, and checks the promises. Services may be running meanwhile. */
import { isDeepStrictEqual } from "node:util";
import {
  addressedResponseSchema,
  evolveTally,
  initialTally,
  metricsOf,
  type RecordedEvent,
  type Tally,
} from "@empanel/domain";
import {
  type Answered,
  BadRecord,
  checkLastCommand,
  type EventSink,
  erasedIn,
  everyPartition,
  isTombstone,
  listDeadLetters,
  parseCommand,
  parseEvent,
  parseRecord,
  partitionOf,
  readEvents,
  readKept,
  type Summary,
  storedSummary,
} from "@empanel/pipeline";
import { type Backend, DamageError, type EventLog, type LogRecord, type Topic } from "@empanel/transport";
import { type Checker, createChecker, fingerprint, type Sent, type Violation } from "./checker.ts";

export interface Verification {
  ok: boolean;
  campaigns: number;
  events: number;
  responses: number;
  /** Responses that wait for their campaign to open, and records that the ledger has not reached yet. */
  waiting: number;
  unread: number;
  deadLetters: number;
  /** Campaigns whose live metrics were in the store to be compared. */
  metricsCompared: number;
  /** Campaigns that were erased, where there are any. Nothing may be decided for one afterward. */
  erased?: number;
  violations: Violation[];
}

interface Audited {
  checker: Checker;
  /** The ids of the commands that were refused. */
  refused: Set<string | undefined>;
  tally: Tally;
  live?: Summary;
  /** The offset of the command after which no response may still wait. */
  waitEndedBy?: number;
}

/** How far each reader had got before the events were read. All before that must be accounted for. */
interface Marks {
  relayed: number[];
  decided: number[];
  deadLetters: Set<string>;
  erased: Set<string>;
}

/** Reads to the end. If `readsOn` is true there, it also reads what has been written meanwhile. */
async function* recordsOf(
  log: EventLog,
  topic: Topic,
  partition: number,
  readsOn?: () => boolean,
): AsyncIterable<LogRecord[]> {
  const to = await log.end(topic, partition);
  for await (const { records } of readKept(log, topic, partition, { from: 0, to })) yield records;
  if (!readsOn?.()) return;
  const rest = { from: to, to: await log.end(topic, partition) };
  for await (const { records } of readKept(log, topic, partition, rest)) yield records;
}

function compareWithLive({ checker, tally, live }: Audited, result: Verification): void {
  if (live?.sequence !== tally.sequence) return;
  result.metricsCompared++;
  checker.expectMetrics(live.metrics);
  if (!isDeepStrictEqual(JSON.parse(JSON.stringify(metricsOf(tally))), live.metrics)) {
    checker.report(
      "wrong-metrics",
      `the live metrics differ from those rebuilt from the first ${tally.sequence} events`,
    );
  }
}

async function auditEvents(
  { log, store }: Backend,
  partition: number,
  { erased }: Marks,
  result: Verification,
): Promise<Map<string, Audited>> {
  const campaigns = new Map<string, Audited>();
  let last: Answered | undefined;
  async function audit(recorded: RecordedEvent, { value }: LogRecord): Promise<void> {
    const id = recorded.campaignId;
    if (recorded.input >= (last?.input ?? 0)) last = recorded;
    const audited = campaigns.get(id) ?? {
      checker: createChecker(id),
      refused: new Set<string | undefined>(),
      tally: initialTally(id),
      live: await storedSummary(store, id).catch(() => undefined),
    };
    campaigns.set(id, audited);
    audited.checker.see(value ?? "");
    if (recorded.event.type === "round-opened" || recorded.event.type === "campaign-closed")
      audited.waitEndedBy ??= recorded.input;
    if (recorded.event.type === "command-refused") audited.refused.add(recorded.commandId);
    evolveTally(audited.tally, recorded);
    compareWithLive(audited, result);
  }
  // The checker judges gaps and repeats for itself.
  const sink: EventSink = {
    wants: (id) => !erased.has(id),
    reached: (id) => campaigns.get(id)?.tally,
    onNext: audit,
    onGap: audit,
    onRepeat: ({ campaignId }, { value }) => void campaigns.get(campaignId)?.checker.see(value ?? ""),
  };
  const erasedAt = new Map<string, number>();
  function auditErased({ value }: LogRecord): void {
    const recorded = parseEvent(value);
    if (recorded instanceof BadRecord) return;
    const { campaignId, sequence } = recorded;
    if (isTombstone(value)) {
      if (!erasedAt.has(campaignId)) erasedAt.set(campaignId, sequence);
      if (recorded.input >= (last?.input ?? 0)) last = recorded;
    } else if (sequence > (erasedAt.get(campaignId) ?? sequence)) {
      result.violations.push({ campaignId, kind: "broken-log", detail: `event ${sequence} follows its erasure` });
    }
  }
  // A campaign's live metrics are fetched after the end was, so they may count events that came later.
  const isBehindLive = (): boolean =>
    [...campaigns.values()].some(({ live, tally }) => live !== undefined && live.sequence > tally.sequence);
  for await (const records of recordsOf(log, "events", partition, isBehindLive)) {
    await readEvents(records, sink);
    records.filter(({ key }) => erased.has(key ?? "")).forEach(auditErased);
  }
  await checkLastCommand(log, partition, last).catch((error: unknown) => {
    if (!(error instanceof DamageError)) throw error;
    result.violations.push({ campaignId: last?.campaignId ?? "", kind: "lost-record", detail: error.message });
  });
  return campaigns;
}

/** A response from a page comes with premises, and is owed no outcome if those failed. */
function responseIn(
  command: ReturnType<typeof parseCommand>,
  campaigns: Map<string, Audited>,
): (Sent & { campaignId: string }) | undefined {
  if (command instanceof BadRecord) return undefined;
  const { action: sent, campaignId, commandId } = command;
  const action =
    sent.type === "all-or-none" && !campaigns.get(campaignId)?.refused.has(commandId) ? sent.steps[0] : sent;
  return action?.type === "respond" ? { ...action.response, campaignId } : undefined;
}

/** Checks one partition of commands and events. `relayed` holds the responses that must be among its commands. */
async function auditPartition(
  backend: Backend,
  partition: number,
  marks: Marks,
  relayed: Map<string, string>,
  result: Verification,
): Promise<void> {
  const campaigns = await auditEvents(backend, partition, marks, result);
  const lost = (campaignId: string, detail: string): void =>
    void result.violations.push({ campaignId, kind: "lost-record", detail });
  const waiting = new Set<string>();
  for await (const records of recordsOf(backend.log, "commands", partition)) {
    for (const { offset, value } of records.filter(({ key }) => !marks.erased.has(key ?? ""))) {
      const command = parseCommand(value);
      const response = responseIn(command, campaigns);
      const key = response ? response.campaignId + fingerprint(response) : "";
      relayed.delete(key);
      if (offset >= marks.decided[partition]) result.unread++;
      else if (marks.deadLetters.has(`commands/${partition}/${offset}`)) continue;
      else if (command instanceof BadRecord) lost("", `commands/${partition}/${offset} is bad, and has no dead letter`);
      else if (response) {
        const { checker, waitEndedBy = Number.POSITIVE_INFINITY } = campaigns.get(command.campaignId) ?? {};
        if (!checker) lost(command.campaignId, `response ${response.responseId} left no event`);
        else if (checker.outcomeOf(response) === "waiting" && waitEndedBy >= marks.decided[partition]) waiting.add(key);
        else checker.expectOutcome(response);
      }
    }
  }
  for (const [key, id] of relayed) lost(key.slice(0, key.indexOf("[")), `${id} never reached the ledger`);
  for (const { checker, tally } of campaigns.values()) {
    checker.expectMetrics(metricsOf(tally));
    result.violations.push(...checker.violations);
    result.campaigns++;
    result.events += tally.sequence;
    result.responses += tally.responses;
  }
  result.waiting += waiting.size;
}

export async function verifyLog(backend: Backend, onProgress?: (fraction: number) => void): Promise<Verification> {
  const { log } = backend;
  const partitions = everyPartition(log);
  const marks: Marks = {
    relayed: await Promise.all(partitions.map((partition) => log.committed("relay", "responses", partition))),
    decided: await Promise.all(partitions.map((partition) => log.committed("ledger", "commands", partition))),
    deadLetters: new Set((await listDeadLetters(log)).map(({ id }) => id)),
    erased: new Set(),
  };
  const counts = { campaigns: 0, events: 0, responses: 0, waiting: 0, unread: 0, metricsCompared: 0 };
  const result: Verification = { ok: false, ...counts, deadLetters: marks.deadLetters.size, violations: [] };

  for (const partition of partitions) for (const id of (await erasedIn(log, partition)).keys()) marks.erased.add(id);
  if (marks.erased.size > 0) result.erased = marks.erased.size;

  const relayed = partitions.map(() => new Map<string, string>());
  for (const partition of partitions) {
    for await (const records of recordsOf(log, "responses", partition)) {
      for (const { offset, value } of records) {
        const id = `responses/${partition}/${offset}`;
        const response = parseRecord(addressedResponseSchema, value);
        if (offset >= marks.relayed[partition]) result.unread++;
        else if (marks.deadLetters.has(id)) continue;
        else if (response instanceof BadRecord)
          result.violations.push({
            campaignId: "",
            kind: "lost-record",
            detail: `${id} is bad, and has no dead letter`,
          });
        else if (!marks.erased.has(response.campaignId))
          relayed[partitionOf(response.campaignId, log.partitions)].set(
            response.campaignId + fingerprint(response),
            id,
          );
      }
    }
  }
  for (const partition of partitions) {
    onProgress?.(partition / partitions.length);
    await auditPartition(backend, partition, marks, relayed[partition], result);
  }
  return { ...result, ok: result.violations.length === 0 };
}
