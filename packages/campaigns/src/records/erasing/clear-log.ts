/** Takes erased campaigns' records out of the log: one by one where it can be rewritten, and else from the front. */
import { erasedIn, everyPartition, isTombstone, partitionOf, readKept, type Tombstone } from "@empanel/pipeline";
import { type Edit, type LogRecord, sleep } from "@empanel/transport";
import { z } from "zod";
import type { Client } from "../../client/client.ts";
import { recordErasure } from "./record.ts";

const KEEPERS_NAMED = 10;
const RELAY_WAIT_MS = 5_000;
const RELAY_POLL_MS = 250;
/** Responses come first, since the relay makes commands of them, and the ledger events of those. */
const TOPICS = ["responses", "commands", "events"] as const;
type Topic = (typeof TOPICS)[number];

export const heldSchema = z.object({
  topic: z.enum(TOPICS),
  partition: z.int(),
  records: z.int(),
  keptBy: z.array(z.string()).describe("The first campaigns that lie before them and are not erased"),
  otherRecords: z.int().describe("Records before them that name no campaign, or have not been read yet"),
});
export type Held = z.infer<typeof heldSchema>;

type Erased = ReadonlyMap<string, Tombstone>;

/** A response's key is its sender's own affair. One that is no JSON may still show whose it is. */
export function ownerOf(topic: Topic, { key, value }: LogRecord): string | undefined {
  if (topic !== "responses") return key ?? undefined;
  try {
    const { campaignId } = JSON.parse(value ?? "");
    return typeof campaignId === "string" && /^[\w.-]{1,64}$/.test(campaignId) ? campaignId : undefined;
  } catch {
    return /"campaignId"\s*:\s*"([\w.-]{1,64})"/.exec(value ?? "")?.[1];
  }
}

/** The erasure itself has no content, and the ledger checks its newest event against its command. */
const isErasure = (topic: Topic, { value }: LogRecord): boolean =>
  (topic !== "responses" && isTombstone(value)) ||
  (topic === "commands" && /"action":\{"type":"erase"[^{}]*\}\}$/.test(value ?? ""));

function dropping(topic: Topic, erased: Erased): Edit {
  // Most responses need no parsing: they have none of the ids, and no escape that could hide one.
  const mayBeErased = new RegExp([...erased.keys(), "\\\\"].join("|"));
  return (record) => {
    if (topic === "responses" && !mayBeErased.test(record.value ?? "")) return record;
    return erased.has(ownerOf(topic, record) ?? "") && !isErasure(topic, record) ? undefined : record;
  };
}

/** How far the partition can be cut, and what lies beyond that of each wanted campaign. Nothing from `limit` on may go. */
async function survey(
  { log }: Client,
  [topic, partition]: [Topic, number],
  { erased, ids, limit }: { erased: Erased; ids: string[]; limit: number },
): Promise<{ before: number; held: Map<string, Held> }> {
  const [keepers, held] = [new Set<string>(), new Map<string, Held>()];
  let [before, otherRecords] = [0, 0];
  for await (const { records } of readKept(log, topic, partition, { from: 0, to: await log.end(topic, partition) })) {
    for (const record of records) {
      const owner = ownerOf(topic, record);
      if (owner === undefined || (erased.has(owner) && keepers.size + otherRecords === 0 && record.offset >= limit))
        otherRecords++;
      else if (!erased.has(owner) && keepers.size < KEEPERS_NAMED) keepers.add(owner);
      if (owner === undefined || !erased.has(owner) || isErasure(topic, record)) continue;
      if (keepers.size + otherRecords === 0) before = record.offset + 1;
      else if (ids.includes(owner)) {
        const records = (held.get(owner)?.records ?? 0) + 1;
        held.set(owner, { topic, partition, records, keptBy: [...keepers], otherRecords });
      }
    }
  }
  return { before, held };
}

/** The relay notes its progress only now and then, so it gets a moment. */
async function relayed({ log }: Client, partition: number): Promise<number> {
  const end = await log.end("responses", partition);
  for (const giveUpAtMs = Date.now() + RELAY_WAIT_MS; ; await sleep(RELAY_POLL_MS)) {
    const next = await log.committed("relay", "responses", partition);
    if (next >= end || Date.now() > giveUpAtMs) return next;
  }
}

async function cutFront(
  client: Client,
  place: [Topic, number],
  erased: Erased,
  ids: string[],
): Promise<Map<string, Held>> {
  const { log } = client;
  const [topic, partition] = place;
  const own = [...(await erasedIn(log, partition))];
  const limits = {
    responses: () => relayed(client, partition),
    // The ledger resumes after the command of its newest event.
    commands: async () => Math.max(0, ...own.map(([, { input }]) => input)),
    events: async () => Number.POSITIVE_INFINITY,
  };
  const { before, held } = await survey(client, place, { erased, ids, limit: await limits[topic]() });
  if (topic === "events") {
    for (const [id] of own.filter(([, { offset }]) => offset < before)) await recordErasure(client, id);
  }
  if (before > 0) await log.cut(topic, partition, before);
  return held;
}

/** Gives what is still held of each campaign. What earlier erasures had to leave goes too, if it now can. */
export async function clearLog(client: Client, ids: string[]): Promise<Map<string, Held[]>> {
  const { log } = client;
  const partitions = everyPartition(log);
  const own = new Set(ids.map((id) => partitionOf(id, log.partitions)));
  const erased = new Map<string, Tombstone>();
  for (const partition of log.rewrite ? own : partitions) {
    // Commands that came after the erasure can be cut only once a newer event of the ledger lies beyond them.
    const id = ids.find((one) => partitionOf(one, log.partitions) === partition);
    if (id !== undefined && !log.rewrite) await recordErasure(client, id);
    for (const entry of await erasedIn(log, partition)) erased.set(...entry);
  }
  const held = new Map(ids.map((id): [string, Held[]] => [id, []]));
  const parts = TOPICS.flatMap((topic) =>
    [...(topic === "responses" ? partitions : own)].map((partition) => ({ topic, partition })),
  );
  if (log.rewrite) {
    await log.rewrite(
      `without ${[...erased.keys()].sort()}`,
      parts.map((part) => ({ ...part, edit: dropping(part.topic, erased) })),
    );
    return held;
  }
  for (const { topic, partition } of parts) {
    if ((await log.end(topic, partition)) === 0) continue;
    for (const [id, left] of await cutFront(client, [topic, partition], erased, ids)) held.get(id)?.push(left);
  }
  return held;
}
