/** The vault as a compacted topic of one partition, which is made at the first write. */
import { inBatches } from "../batching.ts";
import { BackendError, type Batch, type KafkaConfig, type Span, type Vault } from "../ports.ts";
import { type KafkaCalls, offsetOf, withAdmin } from "./kafka-calls.ts";
import { settingsOfTopics } from "./kafka-settings.ts";
import { createMissing } from "./kafka-topics.ts";
import type { Write } from "./kafka-writer.ts";

const DAY_MS = 86_400_000;
/** Kafka compacts only a segment that is closed, so these bound how long a replaced value stays on its disks. */
const COMPACTED = { "cleanup.policy": "compact", "segment.ms": `${DAY_MS}`, "max.compaction.lag.ms": `${DAY_MS}` };

export function kafkaVault(
  topic: string,
  config: KafkaConfig,
  calls: KafkaCalls,
  write: Write,
  read: (topic: string, span: Span) => AsyncIterable<Batch>,
): Vault {
  let exists = false;
  let isChecked = false;

  async function prepare(): Promise<void> {
    await withAdmin(calls, async (admin) => {
      await createMissing(admin, config, [topic], 1, COMPACTED);
      const policy = (await settingsOfTopics(admin, [topic])).get(topic)?.["cleanup.policy"];
      if (policy === "compact") return;
      throw new BackendError(
        `Topic ${topic} has cleanup.policy=${policy}, which would lose records or keep erased ones. Set it to compact.`,
      );
    });
    isChecked = true;
  }

  return {
    async write(records): Promise<void> {
      if (!isChecked) await prepare();
      for (const batch of inBatches(records)) await write(topic, 0, batch);
    },
    async *read(from) {
      exists ||= isChecked || (await withAdmin(calls, (admin) => admin.listTopics())).includes(topic);
      const to = exists ? await offsetOf(calls, "end", topic, 0) : 0;
      if (from >= to) return;
      const start = await offsetOf(calls, "start", topic, 0);
      for await (const { records, next } of read(topic, { from: Math.max(from, start), to }))
        yield { records: records.map(({ key, value }) => ({ key: key ?? "", value })), next };
    },
  };
}
