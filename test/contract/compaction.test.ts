/** Kafka drops a batch of a compacted topic once all its keys are replaced, which leaves a gap in the offsets. */
import { setTimeout as sleep } from "node:timers/promises";
import kafkajs from "kafkajs";
import { expect, it } from "vitest";
import { servers } from "../support/backends.ts";
import { distributed } from "../support/cli.ts";
import { withBackend } from "../support/log.ts";

const EAGER = { "cleanup.policy": "compact", "segment.ms": "1", "min.cleanable.dirty.ratio": "0" };

it.skipIf(!servers)("reads a vault that Kafka has compacted", async () => {
  const env = distributed(servers);
  const admin = new kafkajs.Kafka({ brokers: [servers.kafka], logLevel: kafkajs.logLevel.NOTHING }).admin();
  const configEntries = Object.entries(EAGER).map(([name, value]) => ({ name, value }));
  const topics = [{ topic: `${env.EMPANEL_TOPIC_PREFIX}.staff`, numPartitions: 1, configEntries }];
  await admin.createTopics({ topics, waitForLeaders: false }).finally(() => admin.disconnect());
  await withBackend(env, async ({ staff }) => {
    for (const written of ["a=1", "b=1", "a=2", "c=1", "c=2", "d=1", "e=1"]) {
      const [key, value] = written.split("=");
      await staff.write([{ key, value }]);
      await sleep(10);
    }
    async function readFrom(from: number): Promise<string[]> {
      const found = [];
      for await (const { records } of staff.read(from))
        found.push(...records.map(({ key, value }) => `${key}=${value}`));
      return found;
    }
    await expect.poll(() => readFrom(0), { interval: 500 }).toEqual(["b=1", "a=2", "c=2", "d=1", "e=1"]);
    expect(await readFrom(3)).toEqual(["c=2", "d=1", "e=1"]);
  });
});
