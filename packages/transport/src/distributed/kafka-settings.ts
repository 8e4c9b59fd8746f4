/** What the log asks of its topics' settings and replicas. */
import kafkajs, { type Admin, type PartitionMetadata } from "kafkajs";
import { BATCH_BYTES } from "../batching.ts";
import type { Fault } from "../ports.ts";

export const KEEP_FOREVER = { "retention.ms": "-1", "retention.bytes": "-1", "cleanup.policy": "delete" };
/** A record is safe from the loss of a broker once this many have it. */
export const SAFE_COPIES = 2;
const USUAL_MESSAGE_BYTES = 1_048_588;

export type Finding = Fault & { deletesRecords?: boolean };

export function* findingsOf(
  topic: string,
  settings: Record<string, string>,
  partitions: PartitionMetadata[],
): Iterable<Finding> {
  const unsafe = (name: string, harm: string, wanted: string | number): Finding => ({
    kind: "topic-settings",
    cause:
      `Topic ${topic} has ${name}=${settings[name]}, which ${harm}. Mend it with: kafka-configs.sh ` +
      `--bootstrap-server BROKER --alter --entity-type topics --entity-name ${topic} --add-config ${name}=${wanted}`,
  });
  for (const [name, wanted] of Object.entries(KEEP_FOREVER)) {
    if (settings[name] !== wanted) yield { ...unsafe(name, "would delete the log", wanted), deletesRecords: true };
  }
  if (settings["unclean.leader.election.enable"] === "true") {
    yield unsafe("unclean.leader.election.enable", "lets a broker that lacks acknowledged records lead", "false");
  }
  if (Number(settings["max.message.bytes"]) < BATCH_BYTES) {
    yield unsafe("max.message.bytes", "refuses large batches", USUAL_MESSAGE_BYTES);
  }
  const copies = Math.min(...partitions.map(({ replicas }) => replicas.length));
  const [demanded, safe] = [Number(settings["min.insync.replicas"]), Math.min(SAFE_COPIES, copies)];
  if (demanded < safe) yield unsafe("min.insync.replicas", "acknowledges records that only one broker has", safe);
  if (demanded > copies) yield unsafe("min.insync.replicas", `is more than its ${copies} replicas`, safe);
  const needed = Math.min(demanded, copies);
  const short = partitions.find(({ isr }) => isr.length < needed);
  if (short) {
    const cause = `Partition ${short.partitionId} of ${topic} has ${short.isr.length} replicas in sync, and a write needs ${needed}. Bring its brokers back.`;
    yield { kind: "log-write", cause };
  }
}

export async function settingsOfTopics(admin: Admin, names: string[]): Promise<Map<string, Record<string, string>>> {
  const { resources } = await admin.describeConfigs({
    includeSynonyms: false,
    resources: names.map((name) => ({ type: kafkajs.ConfigResourceTypes.TOPIC, name })),
  });
  return new Map(
    resources.map(({ resourceName, configEntries }) => [
      resourceName,
      Object.fromEntries(configEntries.map(({ configName, configValue }) => [configName, configValue])),
    ]),
  );
}

export async function reviewTopics(admin: Admin, names: string[]): Promise<Finding[]> {
  const { topics } = await admin.fetchTopicMetadata({ topics: names });
  const settings = await settingsOfTopics(admin, names);
  return topics.flatMap(({ name, partitions }) => [...findingsOf(name, settings.get(name) ?? {}, partitions)]);
}
