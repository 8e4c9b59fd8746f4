/// <reference path="./kafkajs-untyped.d.ts" />
/** The event log on Kafka. The `kafka-*` files are the only ones that know kafkajs. */
import type { Logger } from "pino";
import { groupCommit, inBatches } from "../batching.ts";
import { faultList } from "../faults.ts";
import {
  type Batch,
  type EventLog,
  type Fault,
  type KafkaConfig,
  type NewRecord,
  type Span,
  TOPICS,
  type Topic,
  type Vault,
} from "../ports.ts";
import { within } from "../waiting.ts";
import { kafkaCalls, offsetOf, withAdmin } from "./kafka-calls.ts";
import { kafkaErasing } from "./kafka-erasing.ts";
import { sharePartitions } from "./kafka-group.ts";
import { readPartition } from "./kafka-reader.ts";
import { reviewTopics } from "./kafka-settings.ts";
import { prepareTopics } from "./kafka-topics.ts";
import { kafkaVault } from "./kafka-vault.ts";
import { kafkaWriter } from "./kafka-writer.ts";

/** By this header a CloudEvents reader knows that the value is a whole event. */
const HEADERS: Partial<Record<Topic, Record<string, string>>> = {
  events: { "content-type": "application/cloudevents+json; charset=UTF-8" },
};
const REVIEW_EVERY_MS = 15_000;
const REVIEW_WAIT_MS = 2_000;

export async function openKafkaLog(
  config: KafkaConfig,
  logger: Logger,
): Promise<EventLog & { vaultOf(name: string): Vault; faults(): Promise<Fault[]>; close(): void }> {
  // Each has connections of its own, so that a throttled write or a failed review holds up nothing else.
  const [calls, writing, reviewing] = [kafkaCalls(config), kafkaCalls(config), kafkaCalls(config)];
  const close = (): void => {
    for (const each of [calls, writing, reviewing]) each.close();
  };
  const faults = faultList();
  const writeBatch = kafkaWriter(writing, faults);
  const { id, partitions } = await prepareTopics(calls, writeBatch, config, logger, faults).catch((error: unknown) => {
    close();
    throw error;
  });
  const named = (name: string): string => `${config.prefix}.${name}`;
  /** For a topic of one partition. */
  const readWhole = (topic: string, span: Span): AsyncIterable<Batch> =>
    readPartition(config, logger, faults, topic, 0, span);
  const readCompacted: typeof readWhole = (topic, span) =>
    readPartition(config, logger, faults, topic, 0, { ...span, isCompacted: true });
  const writers = new Map<string, (records: NewRecord[]) => Promise<number>>();

  async function writeAll(topic: Topic, partition: number, appends: NewRecord[][]): Promise<number[]> {
    const offsets: number[] = [];
    for (const batch of inBatches(appends.flat())) {
      const firstOffset = await writeBatch(named(topic), partition, batch, HEADERS[topic]);
      for (let index = 0; index < batch.length; index++) offsets.push(firstOffset + index);
    }
    let written = 0;
    return appends.map((records) => {
      written += records.length;
      return offsets[written - 1] + 1;
    });
  }

  let review: { atMs: number; findings: Promise<Fault[]> } | undefined;

  /** Settings and replicas change while the services run. A Kafka that does not answer shows in `end`. */
  function reviewed(): Promise<Fault[]> {
    if (!review || Date.now() - review.atMs > REVIEW_EVERY_MS) {
      const names = [...TOPICS, "meta"].map(named);
      review = {
        atMs: Date.now(),
        findings: withAdmin(reviewing, (admin) => reviewTopics(admin, names), REVIEW_WAIT_MS),
      };
    }
    return within(REVIEW_WAIT_MS, review.findings).catch(() => []);
  }

  return {
    id,
    partitions,
    append(topic, partition, records): Promise<number> {
      const write =
        writers.get(`${topic}/${partition}`) ??
        groupCommit((appends: NewRecord[][]) => writeAll(topic, partition, appends));
      writers.set(`${topic}/${partition}`, write);
      return write(records);
    },
    read: (topic, partition, span) => readPartition(config, logger, faults, named(topic), partition, span),
    start: (topic, partition) => offsetOf(calls, "start", named(topic), partition),
    end: (topic, partition) => offsetOf(calls, "end", named(topic), partition),
    ...kafkaErasing(config.prefix, calls, writeBatch, readWhole),
    vaultOf: (name) => kafkaVault(named(name), config, calls, writeBatch, readCompacted),
    async committed(group, topic, partition): Promise<number> {
      const { responses } = await calls.retry(async (session) => {
        const coordinator = await session.coordinatorOf(named(group));
        const topics = [{ topic: named(topic), partitions: [{ partition, offset: "" }] }];
        return coordinator.offsetFetch({ groupId: named(group), topics });
      });
      return Math.max(0, Number(responses[0].partitions[0].offset));
    },
    share: (group, topic, work, signal) =>
      sharePartitions({ config, groupId: named(group), topic: named(topic) }, logger, faults, work, signal),
    faults: async () => [...(await reviewed()), ...faults.current()],
    close,
  };
}
