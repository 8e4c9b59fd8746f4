/** Whether the log still has all that it was given. A batch's checksum cannot show that the batch is gone. */
import type { RecordedEvent } from "@empanel/domain";
import { type EventLog, type LogRecord, lostRecords, type Topic } from "@empanel/transport";
import { BadRecord } from "./records.ts";
import { parseCommand } from "./stored.ts";

/** What an event says of the command that it answers. */
export type Answered = Pick<RecordedEvent, "campaignId" | "input" | "at">;

export async function recordAt(
  log: EventLog,
  topic: Topic,
  partition: number,
  offset: number,
): Promise<LogRecord | undefined> {
  const [start, end] = await Promise.all([log.start(topic, partition), log.end(topic, partition)]);
  if (offset < start || offset >= end) return undefined;
  for await (const { records } of log.read(topic, partition, { from: offset, to: offset + 1 })) {
    if (records.length > 0) return records[0];
  }
  return undefined;
}

/** Gives the partition's first offset, or rejects if what lay before it was not cut on purpose. */
export async function checkedStart(log: EventLog, topic: Topic, partition: number): Promise<number> {
  const start = await log.start(topic, partition);
  if (start === 0 || start <= (await log.erasure(topic, partition)).cutBefore) return start;
  throw lostRecords(topic, partition, `those before offset ${start} were deleted`);
}

/** Rejects unless the command that the newest event answers is where that event says. The ledger resumes after it. */
export async function checkLastCommand(log: EventLog, partition: number, last?: Answered): Promise<void> {
  const start = await checkedStart(log, "commands", partition);
  if (!last || last.input < start) return;
  const command = parseCommand((await recordAt(log, "commands", partition, last.input))?.value ?? null);
  // A restored event keeps its own time.
  const isSame =
    !(command instanceof BadRecord) &&
    command.campaignId === last.campaignId &&
    (command.at === last.at || command.action.type === "restore");
  if (isSame) return;
  const evidence = `campaign ${last.campaignId} has the answer to a command that is no longer at offset ${last.input}`;
  throw lostRecords("commands", partition, evidence);
}
