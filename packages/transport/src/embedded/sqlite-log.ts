/** The event log in one SQLite file. As in Kafka, records are stored in the batches in which they were written. */
import { EventEmitter } from "node:events";
import { setImmediate as yieldToLoop } from "node:timers/promises";
import { compressFrameSync, decompressFrameSync } from "lz4-napi";
import { groupCommit, inBatches } from "../batching.ts";
import { BackendError, type Batch, type EventLog, type LogRecord, type NewRecord, type Topic } from "../ports.ts";
import { messageOf, oneAtATime } from "../waiting.ts";
import { openSqlite, transact } from "./sqlite.ts";

const PARTITIONS = 8;
const READ_BYTES = 500_000;
const SMALL_BATCH = 100;
/** How often to look for what other processes have written, and to save the groups' progress. */
const POLL_MS = 25;
const COMMIT_MS = 500;

const TABLES = `
  CREATE TABLE meta (id TEXT NOT NULL, partitions INTEGER NOT NULL);
  INSERT INTO meta VALUES (lower(hex(randomblob(8))), ${PARTITIONS});
  CREATE TABLE batches (
    topic TEXT NOT NULL, part INTEGER NOT NULL,
    next INTEGER NOT NULL, -- the offset after the batch's last record
    bytes INTEGER NOT NULL, -- before compression
    layout TEXT NOT NULL, -- JSON: each record's key and the length of its value, in UTF-16 units
    body BLOB NOT NULL, -- the values end to end, in UTF-8, as one LZ4 frame
    UNIQUE (topic, part, next)
  );
  CREATE TABLE cursors (name TEXT PRIMARY KEY, next INTEGER NOT NULL)`;

interface StoredBatch {
  next: number;
  layout: string;
  body: ArrayBuffer;
}

function unpack({ next, layout, body }: StoredBatch): LogRecord[] {
  const entries: [string | null, number | null][] = JSON.parse(layout);
  const text = decompressFrameSync(Buffer.from(body)).toString();
  let end = 0;
  return entries.map(([key, length], index) => {
    end += length ?? 0;
    return {
      offset: next - entries.length + index,
      key,
      value: length === null ? null : text.slice(end - length, end),
    };
  });
}

export function openSqliteLog(file: string): EventLog & { close(): void } {
  const db = openSqlite(file, "FULL", TABLES);
  const [meta] = db.prepare("SELECT id, partitions FROM meta").all() as { id: string; partitions: number }[];
  const where = "FROM batches WHERE topic = ? AND part = ?";
  const selectEnd = db.prepare(`SELECT coalesce(max(next), 0) AS next ${where}`);
  const selectStart = db.prepare(
    `SELECT next - json_array_length(layout) AS next ${where} ORDER BY batches.next LIMIT 1`,
  );
  const selectSizes = db.prepare(`SELECT next, bytes ${where} AND next > ? ORDER BY next LIMIT 500`);
  const selectBatches = db.prepare(`SELECT next, layout, body ${where} AND next > ? AND next <= ? ORDER BY next`);
  const selectCursor = db.prepare("SELECT next FROM cursors WHERE name = ?");
  const selectChanges = db.prepare("PRAGMA data_version");
  const insertBatch = db.prepare("INSERT INTO batches VALUES (?, ?, ?, ?, ?, ?)");
  const upsertCursor = db.prepare("INSERT OR REPLACE INTO cursors VALUES (?, ?)");

  const endOf = (topic: Topic, partition: number): number => (selectEnd.all(topic, partition) as Batch[])[0].next;
  const growth = new EventEmitter().setMaxListeners(0);
  const cursors = new Map<string, number>();
  const inTurn = oneAtATime();
  let isOpen = true;

  const write = groupCommit((appends: { topic: Topic; partition: number; records: NewRecord[] }[]) => {
    const ends: number[] = [];
    try {
      if (!isOpen) throw new Error("it is closed");
      transact(db, () => {
        for (const { topic, partition, records } of appends) {
          let next = endOf(topic, partition);
          for (const batch of inBatches(records)) {
            next += batch.length;
            const layout = JSON.stringify(batch.map(({ key, value }) => [key, value?.length ?? null]));
            const text = Buffer.from(batch.map(({ value }) => value ?? "").join(""));
            const body = compressFrameSync(text, { contentChecksum: true });
            insertBatch.run(topic, partition, next, text.length + layout.length, layout, body);
          }
          ends.push(next);
        }
      });
    } catch (error) {
      throw new BackendError(`Cannot write to ${file}: ${messageOf(error)}`);
    }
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

  let seenChanges = 0;
  const timers = [
    setInterval(saveCursors, COMMIT_MS).unref(),
    setInterval(() => {
      const [{ data_version: changes }] = selectChanges.all() as { data_version: number }[];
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

  function fetch(topic: Topic, partition: number, from: number, to: number): Batch {
    let next = from;
    let bytes = 0;
    for (const batch of selectSizes.all(topic, partition, from) as { next: number; bytes: number }[]) {
      if (bytes >= READ_BYTES || next >= to) break;
      bytes += batch.bytes;
      next = batch.next;
    }
    const stored = next === from ? [] : (selectBatches.all(topic, partition, from, next) as StoredBatch[]);
    const records = stored.flatMap(unpack).filter(({ offset }) => offset >= from && offset < to);
    return { records, next: Math.min(next, to) };
  }

  return {
    ...meta,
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
        await (batch.records.length > SMALL_BATCH ? inTurn(yieldToLoop) : yieldToLoop());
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
