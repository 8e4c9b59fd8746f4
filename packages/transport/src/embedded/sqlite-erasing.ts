/** Takes records out of the embedded log, and out of its files. */
import { setImmediate as yieldToLoop } from "node:timers/promises";
import { BackendError, type Edit, type EventLog, type NewRecord, type Topic } from "../ports.ts";
import { messageOf } from "../waiting.ts";
import { type Sqlite, scrub, transact } from "./sqlite.ts";
import { pack, type StoredBatch, unpack } from "./stored-batch.ts";

/** Writers wait for one transaction at most. */
const BATCHES_PER_TRANSACTION = 20;

export function sqliteErasing(
  db: Sqlite,
  file: string,
  endOf: (topic: Topic, partition: number) => number,
): Pick<EventLog, "cut" | "rewrite" | "erasure"> {
  const where = "WHERE topic = ? AND part = ?";
  const select = db.prepare(
    `SELECT next, CAST(layout AS BLOB) AS layout, body FROM batches ${where} AND next > ? ORDER BY next LIMIT ?`,
  );
  const update = db.prepare(`UPDATE batches SET bytes = ?, layout = ?, body = ? ${where} AND next = ?`);
  const removeBefore = db.prepare(`DELETE FROM batches ${where} AND next < ?`);
  // The marks share the table of the groups' cursors, whose names have no colon.
  const selectMark = db.prepare("SELECT next FROM cursors WHERE name = ?");
  const setMark = db.prepare("INSERT OR REPLACE INTO cursors VALUES (?, ?)");
  const markOf = (name: string): number => (selectMark.all(name) as { next: number }[])[0]?.next ?? 0;

  /** Stores a batch again from the offset `from` on, if that or the edit changes it, and tells whether it did. */
  function repack(topic: Topic, partition: number, stored: StoredBatch, from: number, edit: Edit): boolean {
    const place = `${topic}/${partition}`;
    const { first, records } = unpack(place, stored);
    const start = Math.max(first, from);
    const kept: (NewRecord | undefined)[] = Array.from({ length: stored.next - start });
    let isChanged = start > first;
    for (const record of records.filter(({ offset }) => offset >= start)) {
      const edited = edit({ ...record });
      kept[record.offset - start] = edited;
      isChanged ||= edited?.key !== record.key || edited.value !== record.value;
    }
    if (!isChanged) return false;
    const { bytes, layout, body } = pack(place, stored.next, kept);
    update.run(bytes, layout, body, topic, partition, stored.next);
    return true;
  }

  async function erase(work: () => void | Promise<void>): Promise<void> {
    try {
      await work();
      scrub(db);
    } catch (error) {
      throw new BackendError(`Cannot erase from ${file}: ${messageOf(error)}`);
    }
  }

  function cut(topic: Topic, partition: number, before: number): void {
    const end = endOf(topic, partition);
    if (before > end) throw new Error(`partition ${partition} of ${topic} ends at offset ${end}, before ${before}`);
    const mark = `cut:${topic}/${partition}`;
    if (before <= markOf(mark)) return;
    setMark.run(mark, before);
    removeBefore.run(topic, partition, before);
    // The batch at the cut stays even if nothing is left of it, since it may be all that holds the partition's end.
    const [stored] = select.all(topic, partition, 0, 1) as StoredBatch[];
    repack(topic, partition, stored, before, (record) => record);
  }

  async function rewrite(topic: Topic, partition: number, edit: Edit): Promise<void> {
    const mark = `rewrites:${topic}/${partition}`;
    for (let next = 0, end = endOf(topic, partition); next < end; await yieldToLoop()) {
      transact(db, () => {
        const batches = select.all(topic, partition, next, BATCHES_PER_TRANSACTION) as StoredBatch[];
        const changed = batches.filter((stored) => repack(topic, partition, stored, 0, edit));
        if (changed.length > 0) setMark.run(mark, markOf(mark) + 1);
        next = batches.at(-1)?.next ?? end;
      });
    }
  }

  return {
    cut: (topic, partition, before) => erase(() => transact(db, () => cut(topic, partition, before))),
    rewrite: (parts) =>
      erase(async () => {
        for (const { topic, partition, edit } of parts) await rewrite(topic, partition, edit);
      }),
    erasure: async (topic, partition) => ({
      cutBefore: markOf(`cut:${topic}/${partition}`),
      rewrites: markOf(`rewrites:${topic}/${partition}`),
    }),
  };
}
