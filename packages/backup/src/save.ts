/** Reads a running deployment into a backup. The log goes first, so that no refusal or removal is older than it. */
import { randomUUID } from "node:crypto";
import { ownerOf, withoutPatients } from "@empanel/campaigns";
import { type Keyring, unlockedForBackup } from "@empanel/directory";
import { addressedResponseSchema, FORMAT_VERSION, isoTime } from "@empanel/domain";
import {
  BadRecord,
  erasedIn,
  everyPartition,
  isTombstone,
  listDeadLetters,
  parseCommand,
  parseRecord,
  readEvents,
  readKept,
  responseCommandText,
} from "@empanel/pipeline";
import {
  type Backend,
  BackendError,
  type EventLog,
  type LogRecord,
  messageOf,
  type Topic,
  type VaultRecord,
} from "@empanel/transport";
import { type Member, sealArchive } from "./archive.ts";
import {
  type Folder,
  HEAD,
  type Head,
  type Keys,
  TOTALS,
  type Totals,
  VAULTS,
  type VaultName,
  vaultOf,
} from "./contents.ts";
import { newestIn } from "./newest.ts";

const MEMBER_CHARACTERS = 2 ** 20;

/** The backup holds part of a campaign that has since been erased, so it has to be taken anew. */
export class ErasedMeanwhile extends Error {}

interface Saving {
  backend: Backend;
  totals: Totals;
  /** By partition, the first command whose events are not all in the backup. */
  undecidedFrom: number[];
  erased: Set<string>;
}

async function* eventLines(saving: Saving, partition: number): AsyncIterable<string[]> {
  const { log } = saving.backend;
  const to = await log.end("events", partition);
  const erased = new Map(await erasedIn(log, partition));
  const campaigns = new Map<string, Totals["campaigns"][number] & { reached: { sequence: number } }>();
  saving.undecidedFrom[partition] = 0;
  const end = Math.max(to, ...[...erased.values()].map(({ offset }) => offset + 1));
  for await (const { records } of readKept(log, "events", partition, { from: 0, to: end })) {
    const lines: string[] = [];
    const kept = records.filter(({ key, offset }) => (erased.get(key ?? "")?.offset ?? offset) === offset);
    await readEvents(kept, {
      reached: (id) => campaigns.get(id)?.reached,
      isErased: async (id) => (await erasedIn(log, partition)).has(id),
      onNext({ campaignId: id, sequence, input, more, restoring, event }, { value }): void {
        const campaign = campaigns.get(id) ?? { id, sequence: 0, life: "unknown", reached: { sequence } };
        campaigns.set(id, campaign);
        campaign.reached.sequence = sequence;
        if (event.type === "campaign-created") campaign.life = "created";
        if (isTombstone(value)) campaign.life = "erased";
        lines.push(value ?? "");
        if (more || restoring) return;
        campaign.sequence = sequence;
        saving.undecidedFrom[partition] = Math.max(saving.undecidedFrom[partition], input + 1);
      },
    });
    yield lines;
  }
  for (const id of erased.keys()) saving.erased.add(id);
  for (const { reached: _, ...campaign } of campaigns.values())
    if (campaign.sequence > 0) saving.totals.campaigns.push(campaign);
}

async function* recordsFrom(log: EventLog, topic: Topic, partition: number, from: number): AsyncIterable<LogRecord[]> {
  const span = { from: Math.max(from, await log.start(topic, partition)), to: await log.end(topic, partition) };
  for await (const { records } of log.read(topic, partition, span)) yield records;
}

/** Any other command is acknowledged only by its events. A response that turns out to be decided is a harmless repeat. */
async function* undecidedCommands(saving: Saving, partition: number): AsyncIterable<string[]> {
  for await (const records of recordsFrom(saving.backend.log, "commands", partition, saving.undecidedFrom[partition])) {
    yield records.flatMap(({ value }) => {
      const command = parseCommand(value);
      const isOwed =
        !(command instanceof BadRecord) && command.action.type === "respond" && !saving.erased.has(command.campaignId);
      return isOwed && value ? value : [];
    });
  }
}

async function* unrelayedResponses(saving: Saving, partition: number, from: number): AsyncIterable<string[]> {
  const { log, now } = saving.backend;
  for await (const records of recordsFrom(log, "responses", partition, from)) {
    yield records.flatMap(({ value }) => {
      const response = parseRecord(addressedResponseSchema, value);
      if (response instanceof BadRecord || saving.erased.has(response.campaignId)) return [];
      return responseCommandText(response.campaignId, response, isoTime(now()));
    });
  }
}

async function* badResponses({ backend: { log }, erased }: Saving): AsyncIterable<string[]> {
  const letters = (await listDeadLetters(log)).filter(({ topic }) => topic === "responses");
  for (const partition of new Set(letters.map((letter) => letter.partition))) {
    const offsets = new Set(letters.flatMap((letter) => (letter.partition === partition ? letter.offset : [])));
    const first = [...offsets].reduce((least, offset) => Math.min(least, offset));
    for await (const records of recordsFrom(log, "responses", partition, first))
      yield records
        .filter((record) => offsets.has(record.offset) && !erased.has(ownerOf("responses", record) ?? ""))
        .map(({ key, value }) => JSON.stringify({ key, value }));
  }
}

/** A backup is the remedy for a log that has lost one of its other topics, so it must not need them. */
async function* asFarAsReadable({ totals }: Saving, lines: AsyncIterable<string[]>): AsyncIterable<string[]> {
  try {
    yield* lines;
  } catch (error) {
    if (!(error instanceof BackendError)) throw error;
    totals.unread.push(messageOf(error));
  }
}

/** A campaign that began after the log was read has no place for its contacts, and an erasure may not have ended. */
async function* vaultLines(
  { backend, totals, erased }: Saving,
  name: VaultName,
  keyring: Keyring,
): AsyncIterable<string[]> {
  const created = new Set(totals.campaigns.flatMap(({ id, life }) => (life === "created" ? id : [])));
  function kept(record: VaultRecord): object {
    const { key, value } = record;
    if (name === "contacts") return created.has(key.split("/", 1)[0]) ? unlockedForBackup(record, keyring, totals) : [];
    const entry = name === "trail" && erased.size > 0 && value ? JSON.parse(value) : {};
    return erased.has(entry.campaignId) ? { key, value: withoutPatients(entry) } : record;
  }
  for await (const records of newestIn(vaultOf(backend, name)))
    yield records.flatMap(kept).map((one) => JSON.stringify(one));
}

async function* sections(saving: Saving, keyring: Keyring): AsyncIterable<[Folder, AsyncIterable<string[]>]> {
  const { backend } = saving;
  const { log } = backend;
  const partitions = everyPartition(log);
  const relayed = await Promise.all(partitions.map((partition) => log.committed("relay", "responses", partition)));
  for (const partition of partitions) yield ["events", eventLines(saving, partition)];
  for (const partition of partitions)
    yield ["undecided", asFarAsReadable(saving, undecidedCommands(saving, partition))];
  for (const partition of partitions)
    yield ["undecided", asFarAsReadable(saving, unrelayedResponses(saving, partition, relayed[partition]))];
  yield ["dead-letters", asFarAsReadable(saving, badResponses(saving))];
  for (const name of VAULTS) yield [name, vaultLines(saving, name, keyring)];
  for (const partition of partitions) {
    const id = [...(await erasedIn(log, partition)).keys()].find((one) => !saving.erased.has(one));
    if (id) throw new ErasedMeanwhile(`Campaign ${id} was erased while the backup was taken. Take it again.`);
  }
}

/** `totals` is complete once the bytes have ended. */
export function saveBackup(
  backend: Backend,
  { passphrase, keys, keyring }: { passphrase: string; keys: Keys; keyring: Keyring },
  onProgress: (folder: Folder, records: number) => void,
): { bytes: AsyncIterable<Uint8Array>; totals: Totals } {
  const totals: Totals = { campaigns: [], records: {}, unlocked: [], locked: [], unread: [] };
  const head: Head = { formatVersion: FORMAT_VERSION, id: randomUUID(), takenAt: isoTime(backend.now()), keys };
  let number = 0;

  async function* split(folder: Folder, batches: AsyncIterable<string[]>): AsyncIterable<Member> {
    const member = (text: string): Member => ({ name: `${folder}/${`${++number}`.padStart(7, "0")}.jsonl`, text });
    let text = "";
    for await (const lines of batches) {
      // JSON may have a line break only as a blank.
      for (const line of lines) text += `${line.replaceAll("\n", " ")}\n`;
      totals.records[folder] = (totals.records[folder] ?? 0) + lines.length;
      onProgress(folder, totals.records[folder]);
      if (text.length < MEMBER_CHARACTERS) continue;
      yield member(text);
      text = "";
    }
    if (text) yield member(text);
  }

  async function* members(): AsyncIterable<Member> {
    yield { name: HEAD, text: JSON.stringify(head) };
    for await (const section of sections({ backend, totals, undecidedFrom: [], erased: new Set() }, keyring))
      yield* split(...section);
    yield { name: TOTALS, text: JSON.stringify(totals) };
  }
  return { bytes: sealArchive(members(), passphrase), totals };
}
