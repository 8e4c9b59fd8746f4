/// <reference path="./kafkajs-untyped.d.ts" />
/** The event log on Kafka. The `kafka-*` files are the only ones that know kafkajs. */
import type { Logger } from "pino";
import { groupCommit, inBatches } from "../batching.ts";
import type { EventLog, KafkaConfig, NewRecord } from "../ports.ts";
import { kafkaCalls } from "./kafka-calls.ts";
import { sharePartitions } from "./kafka-group.ts";
import { readPartition } from "./kafka-reader.ts";
import { prepareTopics } from "./kafka-topics.ts";

export async function openKafkaLog(config: KafkaConfig, logger: Logger): Promise<EventLog & { close(): void }> {
  const calls = kafkaCalls(config);
  const { id, partitions } = await prepareTopics(calls, config, logger).catch((error: unknown) => {
    calls.close();
    throw error;
  });
  const named = (name: string): string => `${config.prefix}.${name}`;
  const writers = new Map<string, (records: NewRecord[]) => Promise<number>>();

  async function writeAll(topic: string, partition: number, appends: NewRecord[][]): Promise<number[]> {
    const offsets: number[] = [];
    for (const batch of inBatches(appends.flat())) {
      const firstOffset = await calls.produce(topic, partition, batch);
      for (let index = 0; index < batch.length; index++) offsets.push(firstOffset + index);
    }
    let written = 0;
    return appends.map((records) => {
      written += records.length;
      return offsets[written - 1] + 1;
    });
  }

  return {
    id,
    partitions,
    append(topic, partition, records): Promise<number> {
      const write =
        writers.get(`${topic}/${partition}`) ??
        groupCommit((appends: NewRecord[][]) => writeAll(named(topic), partition, appends));
      writers.set(`${topic}/${partition}`, write);
      return write(records);
    },
    read: (topic, partition, span) => readPartition(config, logger, named(topic), partition, span),
    start: (topic, partition) => calls.start(named(topic), partition),
    end: (topic, partition) => calls.end(named(topic), partition),
    async committed(group, topic, partition): Promise<number> {
      const { responses } = await calls.retry(async (session) => {
        const coordinator = await session.coordinatorOf(named(group));
        const topics = [{ topic: named(topic), partitions: [{ partition, offset: "" }] }];
        return coordinator.offsetFetch({ groupId: named(group), topics });
      });
      return Math.max(0, Number(responses[0].partitions[0].offset));
    },
    share: (group, topic, work, signal) =>
      sharePartitions({ config, groupId: named(group), topic: named(topic) }, logger, work, signal),
    close: calls.close,
  };
}
