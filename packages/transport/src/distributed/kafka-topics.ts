/** Creates the topics of a log, and refuses ones whose settings would lose records or split a campaign's order. */
import { randomBytes } from "node:crypto";
import type { Admin } from "kafkajs";
import type { Logger } from "pino";
import type { FaultList } from "../faults.ts";
import { BackendError, type KafkaConfig, TOPICS } from "../ports.ts";
import { type KafkaCalls, offsetOf, withAdmin } from "./kafka-calls.ts";
import { readPartition } from "./kafka-reader.ts";
import { KEEP_FOREVER, reviewTopics, SAFE_COPIES } from "./kafka-settings.ts";
import type { Write } from "./kafka-writer.ts";

const START_LIMIT_MS = 10_000;
const MOST_REPLICAS = 3;
const ID_BYTES = 8;

/** The first record of the `meta` topic. */
export interface LogIdentity {
  formatVersion: number;
  id: string;
  partitions: number;
}

async function missingTopics(admin: Admin, names: string[]): Promise<string[]> {
  const existing = await admin.listTopics();
  return names.filter((name) => !existing.includes(name));
}

export async function createMissing(
  admin: Admin,
  config: KafkaConfig,
  names: string[],
  numPartitions: number,
  keeping: Record<string, string> = KEEP_FOREVER,
): Promise<void> {
  const missing = await missingTopics(admin, names);
  if (missing.length === 0) return;
  if (config.readOnly)
    throw new BackendError(`Kafka at ${config.brokers} has no topic ${missing[0]}. Check EMPANEL_TOPIC_PREFIX.`);
  const { brokers } = await admin.describeCluster();
  const replicationFactor = config.replication ?? Math.min(MOST_REPLICAS, brokers.length);
  if (replicationFactor > brokers.length) {
    throw new BackendError(`EMPANEL_REPLICATION is ${replicationFactor}, but Kafka has ${brokers.length} brokers.`);
  }
  const settings = { ...keeping, "min.insync.replicas": `${Math.min(SAFE_COPIES, replicationFactor)}` };
  const configEntries = Object.entries(settings).map(([name, value]) => ({ name, value }));
  // Waiting for leaders fails on KRaft's passing "unknown topic". Later calls retry instead.
  await admin.createTopics({
    waitForLeaders: false,
    topics: missing.map((topic) => ({ topic, numPartitions, replicationFactor, configEntries })),
  });
}

async function partitionCounts(admin: Admin, names: string[]): Promise<Map<string, number>> {
  const { topics } = await admin.fetchTopicMetadata({ topics: names });
  return new Map(topics.map(({ name, partitions }) => [name, partitions.length]));
}

export async function prepareTopics(
  calls: KafkaCalls,
  write: Write,
  config: KafkaConfig,
  logger: Logger,
  faults: FaultList,
): Promise<LogIdentity> {
  const meta = `${config.prefix}.meta`;
  const names = TOPICS.map((topic) => `${config.prefix}.${topic}`);
  await withAdmin(calls, (admin) => createMissing(admin, config, [meta], 1), START_LIMIT_MS);

  if ((await offsetOf(calls, "end", meta, 0)) === 0) {
    await withAdmin(calls, (admin) => createMissing(admin, config, names, config.partitions));
    // An operator may have made the topics beforehand, with a count of their own.
    const partitions = (await withAdmin(calls, (admin) => partitionCounts(admin, names))).get(
      `${config.prefix}.commands`,
    );
    const value = JSON.stringify({ formatVersion: 1, id: randomBytes(ID_BYTES).toString("hex"), partitions });
    await write(meta, 0, [{ key: null, value }]);
  }
  // Of several processes that start together, the first to write wins.
  let identity: LogIdentity | undefined;
  for await (const { records } of readPartition(config, logger, faults, meta, 0, { from: 0, to: 1 })) {
    identity = JSON.parse(records[0].value ?? "null");
  }
  if (identity?.formatVersion !== 1)
    throw new BackendError(`A later release of Empanel wrote ${meta}. Upgrade to open it.`);
  const { partitions } = identity;

  await withAdmin(calls, async (admin) => {
    const missing = await missingTopics(admin, names);
    if (missing.length > 0) {
      throw new BackendError(
        `Topic ${missing[0]} was deleted. Start under a new EMPANEL_TOPIC_PREFIX and restore your backups.`,
      );
    }
    for (const { cause, deletesRecords } of await reviewTopics(admin, [meta, ...names])) {
      if (deletesRecords) throw new BackendError(cause);
      logger.warn(cause);
    }
    for (const [name, count] of await partitionCounts(admin, names)) {
      if (count === partitions) continue;
      throw new BackendError(
        `Topic ${name} has ${count} partitions, but the log began with ${partitions}, and a change splits a campaign's order. ` +
          'Save everything with "empanel backup", and "empanel restore" it under a new EMPANEL_TOPIC_PREFIX.',
      );
    }
  }).catch((error: unknown) => {
    // A backup must still be able to read such a log, since that is the remedy.
    if (!config.readOnly || !(error instanceof BackendError)) throw error;
    logger.warn(error.message);
  });
  return identity;
}
