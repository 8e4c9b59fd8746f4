/** The event log in one SQLite file. As in Kafka, records are stored in the batches in which they were written. */
import { EventEmitter } from "node:events";
import { setImmediate as yieldToLoop } from "node:timers/promises";
import { groupCommit, inBatches } from "../batching.ts";
import {
  BackendError,
  type Batch,
  DamageError,
  type EventLog,
  type LogRecord,
  type NewRecord,
  type Topic,
} from "../ports.ts";
import { messageOf, oneAtATime } from "../waiting.ts";
import { isCorruption, openSqlite, transact } from "./sqlite.ts";
import { sqliteErasing } from "./sqlite-erasing.ts";
import { pack, type StoredBatch, unpack } from "./stored-batch.ts";

const PARTITIONS = 8;
const READ_BYTES = 500_000;
const READ_BATCHES = 500;
const SMALL_BATCH_RECORDS = 100;
/** How often to look for what other processes have written, and to save the groups' progress. */
const POLL_MS = 25;
const COMMIT_MS = 500;
const PROBE_CURSOR = "probe";

const TABLES = `
  CREATE TABLE meta (id TEXT NOT NULL, partitions INTEGER NOT NULL);
  INSERT INTO meta VALUES (lower(hex(randomblob(8))), ${PARTITIONS});
  CREATE TABLE batches (
    topic TEXT NOT NULL, part INTEGER NOT NULL,
    next INTEGER NOT NULL, -- the offset after the batch's last record
    bytes INTEGER NOT NULL, -- before compression
    layout TEXT NOT NULL, -- JSON: each record's key and the length of its value, in UTF-16 units
    body BLOB NOT NULL, -- the values end to end, in UTF-8, then a seal, as one LZ4 frame
    UNIQUE (topic, part, next)
  );
  CREATE TABLE cursors (name TEXT PRIMARY KEY, next INTEGER NOT NULL)`;

export function openSqliteLog(file: string): EventLog & { writeFault(): string | undefined; close(): void } {
  const db = openSqlite(file, "FULL", TABLES);
  const [meta] = db.prepare("SELECT id, partitions FROM meta").all() as { id: string; partitions: number }[];
  const where = "FROM batches WHERE topic = ? AND part = ?";
  const selectEnd = db.prepare(`SELECT coalesce(max(next), 0) AS next ${where}`);
  const selectStart = db.prepare(
    `SELECT next - json_array_length(layout) AS next ${where} ORDER BY batches.next LIMIT 1`,
  );
  const selectSizes = db.prepare(`SELECT next, bytes ${where} AND next > ? ORDER BY next LIMIT ${READ_BATCHES}`);
  const selectBatches = db.prepare(
    `SELECT next, CAST(layout AS BLOB) AS layout, body ${where} AND next > ? AND next <= ? ORDER BY next`,
  );
  const selectCursor = db.prepare("SELECT next FROM cursors WHERE name = ?");
  const selectChanges = db.prepare("PRAGMA data_version");
  const insertBatch = db.prepare("INSERT INTO batches VALUES (?, ?, ?, ?, ?, ?)");
  const upsertCursor = db.prepare("INSERT OR REPLACE INTO cursors VALUES (?, ?)");

  const endOf = (topic: Topic, partition: number): number => (selectEnd.all(topic, partition) as Batch[])[0].next;
  const growth = new EventEmitter().setMaxListeners(0);
  const cursors = new Map<string, number>();
  const inTurn = oneAtATime();
  let isOpen = true;
  let writeFailure: string | undefined;

  const write = groupCommit((appends: { topic: Topic; partition: number; records: NewRecord[] }[]) => {
    const ends: number[] = [];
    try {
      if (!isOpen) throw new Error("it is closed");
      transact(db, () => {
        for (const { topic, partition, records } of appends) {
          let next = endOf(topic, partition);
          for (const batch of inBatches(records)) {
            next += batch.length;
            const { bytes, layout, body } = pack(`${topic}/${partition}`, next, batch);
            insertBatch.run(topic, partition, next, bytes, layout, body);
          }
          ends.push(next);
        }
      });
    } catch (error) {
      writeFailure = `Cannot write to ${file}: ${messageOf(error)}`;
      throw new BackendError(writeFailure);
    }
    writeFailure = undefined;
    for (const { topic, partition } of appends) growth.emit(`${topic}/${partition}`);
    return ends;
  });

  function saveCursors(): void {
    if (cursors.size === 0) return;
    try {
      transact(db, () => cursors.forEach((next, name) => void upsertCursor.run(name, next)));
      cursors.clear();
    } catch {
      // The next tick tries again. A cursor that is lost only makes its group read some records twice.
    }
  }

  /** NaN where SQLite fails. That wakes the readers, who then meet the fault and report it. */
  function changesSoFar(): number {
    try {
      return (selectChanges.all() as { data_version: number }[])[0].data_version;
    } catch {
      return Number.NaN;
    }
  }

  let seenChanges = 0;
  const timers = [
    setInterval(saveCursors, COMMIT_MS).unref(),
    setInterval(() => {
      const changes = changesSoFar();
      if (changes !== seenChanges) for (const name of growth.eventNames()) growth.emit(name);
      seenChanges = changes;
    }, POLL_MS),
  ];

  function grown(name: string, signal?: AbortSignal): Promise<void> {
    return new Promise((resolve) => {
      const done = (): void => {
        growth.off(name, done);
        signal?.removeEventListener("abort", done);
        resolve();
      };
      growth.on(name, done);
      signal?.addEventListener("abort", done);
    });
  }

  function storedFrom(topic: Topic, partition: number, from: number, to: number): StoredBatch[] {
    let next = from;
    let bytes = 0;
    for (const batch of selectSizes.all(topic, partition, from) as { next: number; bytes: number }[]) {
      if (bytes >= READ_BYTES || next >= to) break;
      bytes += batch.bytes;
      next = batch.next;
    }
    return next === from ? [] : (selectBatches.all(topic, partition, from, next) as StoredBatch[]);
  }

  /** Records from `from` on, as far as they are sound. */
  function fetch(topic: Topic, partition: number, from: number, to: number): Batch {
    const batches: LogRecord[][] = [];
    let next = from;
    try {
      for (const stored of storedFrom(topic, partition, from, to)) {
        const { first, records } = unpack(`${topic}/${partition}`, stored);
        if (next === from ? first > from : first !== next)
          throw new DamageError(`records were deleted, and the next batch starts at offset ${first}`);
        batches.push(records);
        next = stored.next;
      }
    } catch (error) {
      if (!(error instanceof DamageError || isCorruption(error)))
        throw new BackendError(`Cannot read ${file}: ${messageOf(error)}`);
      if (next === from) {
        throw new DamageError(
          `Partition ${partition} of ${topic} in ${file} is damaged at offset ${from}: ${messageOf(error)}. ` +
            "Restore your backups into a new data folder.",
        );
      }
    }
    return { records: batches.flat().filter(({ offset }) => offset >= from && offset < to), next: Math.min(next, to) };
  }

  /** A process that is not ready gets no requests, so it has to find out for itself when it can write again. */
  function writeFault(): string | undefined {
    try {
      if (!writeFailure) return undefined;
      transact(db, () => void upsertCursor.run(PROBE_CURSOR, Date.now()));
      writeFailure = undefined;
    } catch {
      // The failure stands.
    }
    return writeFailure;
  }

  return {
    ...meta,
    ...sqliteErasing(db, file, endOf),
    writeFault,
    append: (topic, partition, records) => write({ topic, partition, records }),
    async *read(topic, partition, { from, to = Number.POSITIVE_INFINITY, signal }): AsyncIterable<Batch> {
      for (let next = from; next < to && isOpen && !signal?.aborted; ) {
        const batch = fetch(topic, partition, next, to);
        if (batch.next === next) {
          await grown(`${topic}/${partition}`, signal);
          continue;
        }
        next = batch.next;
        // SQLite never waits. So that a backlog cannot starve timers and requests, each large batch has a turn of the
        // event loop to itself.
        await (batch.records.length > SMALL_BATCH_RECORDS ? inTurn(yieldToLoop) : yieldToLoop());
        yield batch;
      }
    },
    start: async (topic, partition) => (selectStart.all(topic, partition) as Batch[])[0]?.next ?? 0,
    end: async (topic, partition) => endOf(topic, partition),
    async committed(group, topic, partition): Promise<number> {
      const name = `${group}/${topic}/${partition}`;
      return cursors.get(name) ?? (selectCursor.all(name) as Batch[])[0]?.next ?? 0;
    },
    /** Every process takes every partition. That repeats work, which is safe. */
    async share(group, topic, work, signal): Promise<void> {
      const claims = Array.from({ length: meta.partitions }, (_, partition) => ({
        partition,
        signal,
        commit: (next: number): void => void cursors.set(`${group}/${topic}/${partition}`, next),
      }));
      await Promise.all(claims.map(work));
      saveCursors();
    },
    close(): void {
      isOpen = false;
      timers.forEach(clearInterval);
      db.close();
    },
  };
}
