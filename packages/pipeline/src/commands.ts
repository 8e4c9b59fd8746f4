/** The way into the ledger. All of a campaign's commands go to one partition, which gives them one order. */
import { type Action, type Command, FORMAT_VERSION, isoTime } from "@empanel/domain";
import type { Clock, EventLog, NewRecord } from "@empanel/transport";

/** A long series is written this much at a time, so that a slow log makes the sender wait. */
const SEND_BYTES = 2_000_000;

export const everyPartition = (log: { partitions: number }): number[] => [...Array(log.partitions).keys()];

/** The partition of a campaign's commands and events, by 32-bit FNV-1a. Stored logs depend on it, so it never changes. */
export function partitionOf(campaignId: string, partitions: number): number {
  let hash = 0x811c9dc5;
  for (let index = 0; index < campaignId.length; index++) {
    hash = Math.imul(hash ^ campaignId.charCodeAt(index), 0x01000193);
  }
  // FNV's low bits depend only on the characters' low bits, so the high ones are mixed in.
  return ((hash ^ (hash >>> 16)) >>> 0) % partitions;
}

export function commandRecord(
  campaignId: string,
  action: Action,
  at: string,
  commandId?: string,
  actor?: string,
): NewRecord {
  const command: Command = { formatVersion: FORMAT_VERSION, campaignId, at, commandId, actor, action };
  return { key: campaignId, value: JSON.stringify(command) };
}

/** Resolves once the actions are durable, in order. With a `commandId`, the ledger records its answer to the first. */
export async function sendActions(
  { log, now }: { log: Pick<EventLog, "partitions" | "append">; now: Clock },
  campaignId: string,
  actions: Iterable<Action> | AsyncIterable<Action>,
  commandId?: string,
  actor?: string,
): Promise<void> {
  const partition = partitionOf(campaignId, log.partitions);
  const records: NewRecord[] = [];
  let bytes = 0;
  let unusedId = commandId;
  for await (const action of actions) {
    const record = commandRecord(campaignId, action, isoTime(now()), unusedId, actor);
    unusedId = undefined;
    records.push(record);
    bytes += record.value?.length ?? 0;
    if (bytes < SEND_BYTES) continue;
    await log.append("commands", partition, records.splice(0));
    bytes = 0;
  }
  if (records.length > 0) await log.append("commands", partition, records);
}
