/** A dead letter points at a bad record and does not copy it, since it may be too large or hold personal data. */
import { type DeadLetter, FORMAT_VERSION } from "@empanel/domain";
import type { EventLog, LogRecord } from "@empanel/transport";
import { recordAt } from "./continuity.ts";
import { BadRecord } from "./records.ts";
import type { Runtime } from "./runtime.ts";
import { parseDeadLetter } from "./stored.ts";

export type Rejected = [record: LogRecord, fault: BadRecord];

export async function sendDeadLetters(
  { log, logger, telemetry }: Runtime,
  topic: DeadLetter["topic"],
  partition: number,
  rejected: Rejected[],
): Promise<void> {
  if (rejected.length === 0) return;
  const at = new Date().toISOString();
  const letters = rejected.map(([{ offset, value }, { reason, detail }]): DeadLetter => {
    const id = `${topic}/${partition}/${offset}`;
    const bytes = Buffer.byteLength(value ?? "");
    return { formatVersion: FORMAT_VERSION, id, topic, partition, offset, at, reason, detail, bytes };
  });
  const records = letters.map((letter) => ({ key: letter.id, value: JSON.stringify(letter) }));
  await log.append("dead-letters", partition, records);
  for (const { reason } of letters) telemetry.deadLetters.inc({ reason });
  logger.warn({ count: letters.length, first: letters[0].id, reason: letters[0].reason }, "dead letters");
}

/** Every dead letter once, oldest first. */
export async function listDeadLetters(log: EventLog): Promise<DeadLetter[]> {
  const letters = new Map<string, DeadLetter>();
  for (let partition = 0; partition < log.partitions; partition++) {
    const to = await log.end("dead-letters", partition);
    for await (const { records } of log.read("dead-letters", partition, { from: 0, to })) {
      for (const { value } of records) {
        const letter = parseDeadLetter(value);
        if (!(letter instanceof BadRecord) && !letters.has(letter.id)) letters.set(letter.id, letter);
      }
    }
  }
  return [...letters.values()].sort((a, b) => a.at.localeCompare(b.at));
}

/** The record that a dead letter points at. */
export async function recordOf(log: EventLog, { id, topic, partition, offset }: DeadLetter): Promise<LogRecord> {
  const record = await recordAt(log, topic, partition, offset);
  if (record) return record;
  throw new Error(`The log has no record ${id}.`);
}
