/** Cuts partitions from the front. Each cut is first recorded in the `meta` topic, after the log's identity. */
import type { Broker } from "kafkajs";
import { BackendError, type Batch, type EventLog, type Span, type Topic } from "../ports.ts";
import { type KafkaCalls, offsetOf } from "./kafka-calls.ts";
import type { Write } from "./kafka-writer.ts";

const AFTER_IDENTITY = 1;

interface Deleting {
  deleteRecords(request: { topics: object[] }): Promise<unknown>;
}

export function kafkaErasing(
  prefix: string,
  calls: KafkaCalls,
  write: Write,
  read: (topic: string, span: Span) => AsyncIterable<Batch>,
): Pick<EventLog, "cut" | "erasure"> {
  const meta = `${prefix}.meta`;
  const keyOf = (topic: Topic, partition: number): string => `cut/${topic}/${partition}`;
  const cuts = new Map<string | null, number>();
  let next = AFTER_IDENTITY;

  return {
    async cut(topic, partition, before): Promise<void> {
      const name = `${prefix}.${topic}`;
      const end = await offsetOf(calls, "end", name, partition);
      if (before > end)
        throw new BackendError(
          `Cannot erase from Kafka: partition ${partition} of ${name} ends at offset ${end}, before ${before}`,
        );
      // Kafka would take an offset of -1 to mean everything.
      if (before <= 0) return;
      await write(meta, 0, [{ key: keyOf(topic, partition), value: JSON.stringify({ formatVersion: 1, before }) }]);
      const topics = [{ topic: name, partitions: [{ partition, offset: `${before}` }] }];
      await calls.atLeader(name, partition, (leader) => (leader as Broker & Deleting).deleteRecords({ topics }));
    },
    async erasure(topic, partition) {
      for await (const batch of read(meta, { from: next, to: await offsetOf(calls, "end", meta, 0) })) {
        for (const { key, value } of batch.records.filter(({ key }) => key?.startsWith("cut/"))) {
          cuts.set(key, Math.max(cuts.get(key) ?? 0, JSON.parse(value ?? "").before));
        }
        next = Math.max(next, batch.next);
      }
      return { cutBefore: cuts.get(keyOf(topic, partition)) ?? 0, rewrites: 0 };
    },
  };
}
