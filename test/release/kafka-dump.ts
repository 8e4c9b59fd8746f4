/** A deployment's topics, group offsets and Redis store, copied out and in with no code of Empanel's. */
import { Redis } from "ioredis";
import kafkajs, { type Admin, type Kafka } from "kafkajs";
import type { Env } from "../support/cli.ts";

const KEEP_FOREVER = ["retention.ms", "retention.bytes"].map((name) => ({ name, value: "-1" }));

const COMPACTED = [{ name: "cleanup.policy", value: "compact" }];

export interface Dump {
  /** Per topic and partition, the records from offset 0. */
  topics: Record<string, { key?: string; value: string | null }[][]>;
  groups: Record<string, { topic: string; partitions: { partition: number; offset: string }[] }[]>;
  /** Values in base64. */
  store: Record<string, string>;
}

export async function withServers<Result>(
  env: Env,
  use: (servers: { kafka: Kafka; admin: Admin; redis: Redis }) => Promise<Result>,
): Promise<Result> {
  const kafka = new kafkajs.Kafka({ brokers: env.EMPANEL_KAFKA.split(","), logLevel: kafkajs.logLevel.NOTHING });
  const [admin, redis] = [kafka.admin(), new Redis(env.EMPANEL_REDIS)];
  await admin.connect();
  return use({ kafka, admin, redis }).finally(() => Promise.all([admin.disconnect(), redis.quit()]));
}

export async function createTopic(admin: Admin, topic: string, numPartitions: number): Promise<void> {
  const configEntries = /\.(directory|staff|audit)$/.test(topic) ? COMPACTED : KEEP_FOREVER;
  await admin.createTopics({ waitForLeaders: false, topics: [{ topic, numPartitions, configEntries }] });
  // A new topic is unknown to its own leader for a moment.
  for (let tries = 1; ; tries++) {
    try {
      return void (await admin.fetchTopicOffsets(topic));
    } catch (error) {
      if (tries === 100) throw error;
      await new Promise((resolve) => setTimeout(resolve, 100));
    }
  }
}

export async function dumpStore(redis: Redis, { EMPANEL_TOPIC_PREFIX: prefix }: Env): Promise<Dump["store"]> {
  const store: Dump["store"] = {};
  for (const key of await redis.keys(`${prefix}:*store:*`))
    store[key.slice(prefix.length + 1)] = (await redis.getBuffer(key)).toString("base64");
  return store;
}

export function dumpKafka(env: Env): Promise<Dump> {
  const prefix = env.EMPANEL_TOPIC_PREFIX;
  const isOurs = (name: string) => name.startsWith(`${prefix}.`);
  const short = (name: string) => name.slice(prefix.length + 1);
  return withServers(env, async ({ kafka, admin, redis }) => {
    const dump: Dump = { topics: {}, groups: {}, store: await dumpStore(redis, env) };
    for (const { groupId } of (await admin.listGroups()).groups.filter(({ groupId }) => isOurs(groupId))) {
      const offsets = await admin.fetchOffsets({ groupId });
      dump.groups[short(groupId)] = offsets.map(({ topic, partitions }) => ({ topic: short(topic), partitions }));
    }

    const topics = (await admin.listTopics()).filter(isOurs);
    let unread = 0;
    for (const topic of topics) {
      const ends = await admin.fetchTopicOffsets(topic);
      dump.topics[short(topic)] = ends.map(() => []);
      for (const { high } of ends) unread += Number(high);
    }
    const consumer = kafka.consumer({ groupId: `${prefix}-dump`, maxWaitTimeInMs: 100 });
    await consumer.subscribe({ topics, fromBeginning: true });
    await new Promise<void>((done) =>
      consumer.run({
        async eachMessage({ topic, partition, message: { key, value } }) {
          dump.topics[short(topic)][partition].push({ key: key?.toString(), value: value?.toString() ?? null });
          if (--unread === 0) done();
        },
      }),
    );
    await consumer.disconnect();
    return dump;
  });
}

export function loadKafka(env: Env, { topics, groups, store }: Dump): Promise<void> {
  const prefix = env.EMPANEL_TOPIC_PREFIX;
  return withServers(env, async ({ kafka, admin, redis }) => {
    const producer = kafka.producer({ createPartitioner: kafkajs.Partitioners.DefaultPartitioner });
    await producer.connect();
    for (const [name, partitions] of Object.entries(topics)) {
      const topic = `${prefix}.${name}`;
      await createTopic(admin, topic, partitions.length);
      const messages = partitions.flatMap((records, partition) => records.map((record) => ({ ...record, partition })));
      if (messages.length > 0) await producer.send({ topic, messages });
    }
    await producer.disconnect();
    await Promise.all(
      Object.entries(groups).flatMap(([group, offsets]) =>
        offsets.map(({ topic, partitions }) =>
          admin.setOffsets({ groupId: `${prefix}.${group}`, topic: `${prefix}.${topic}`, partitions }),
        ),
      ),
    );
    for (const [key, value] of Object.entries(store)) await redis.set(`${prefix}:${key}`, Buffer.from(value, "base64"));
  });
}
