/** Takes records out of the embedded log, and out of its files. */
import { createHash } from "node:crypto";
import { BackendError, type Edit, type EventLog, type NewRecord, type Topic } from "../ports.ts";
import { messageOf } from "../waiting.ts";
import { type Sqlite, transact } from "./sqlite.ts";
import { inSteps, oweScrub, STEP_BYTES, STEP_ROWS, scrub } from "./sqlite-scrub.ts";
import { pack, type StoredBatch, unpack } from "./stored-batch.ts";

export function sqliteErasing(
  db: Sqlite,
  file: string,
  endOf: (topic: Topic, partition: number) => number,
): Pick<EventLog, "cut" | "rewrite" | "erasure"> {
  const where = "WHERE topic = ? AND part = ?";
  const select = db.prepare(
    `SELECT next, bytes, CAST(layout AS BLOB) AS layout, body FROM batches ${where} AND next > ? ORDER BY next LIMIT 1`,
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
    oweScrub(db);
    return true;
  }

  async function erase(work: () => void | Promise<void>): Promise<void> {
    try {
      await work();
      await scrub(db, "batches");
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
    oweScrub(db);
    // The batch at the cut stays even if nothing is left of it, since it may be all that holds the partition's end.
    repack(topic, partition, select.get(topic, partition, 0), before, (record) => record);
  }

  function rewrite(job: string, topic: Topic, partition: number, edit: Edit): Promise<void> {
    const [changes, progress] = ["rewrites", `rewritten:${job}`].map((kind) => `${kind}:${topic}/${partition}`);
    const end = endOf(topic, partition);
    return inSteps(db, () => {
      let next = markOf(progress);
      // An earlier release may have made this edit, and been killed before it had scrubbed.
      if (next === 0) oweScrub(db);
      for (let bytes = 0, rows = 0; next < end && bytes < STEP_BYTES && rows < STEP_ROWS; rows++) {
        const stored: StoredBatch & { bytes: number } = select.get(topic, partition, next);
        if (repack(topic, partition, stored, 0, edit)) setMark.run(changes, markOf(changes) + 1);
        bytes += stored.bytes;
        next = stored.next;
      }
      setMark.run(progress, next);
      return next < end;
    });
  }

  return {
    cut: (topic, partition, before) => erase(() => transact(db, () => cut(topic, partition, before))),
    rewrite: (name, parts) =>
      erase(async () => {
        const job = createHash("sha1").update(name).digest("base64url");
        for (const { topic, partition, edit } of parts)
          if (endOf(topic, partition) > 0) await rewrite(job, topic, partition, edit);
      }),
    erasure: async (topic, partition) => ({
      cutBefore: markOf(`cut:${topic}/${partition}`),
      rewrites: markOf(`rewrites:${topic}/${partition}`),
    }),
  };
}
