import kafkajs from "kafkajs";
import { afterAll, describe, expect, it } from "vitest";
import { servers } from "../support/backends.ts";
import { distributed, empanel } from "../support/cli.ts";
import { open, withBackend } from "../support/log.ts";

describe.skipIf(!servers)("the topics", () => {
  const admin = new kafkajs.Kafka({ brokers: [servers?.kafka ?? ""], logLevel: kafkajs.logLevel.NOTHING }).admin();
  afterAll(() => admin.disconnect());

  async function created() {
    const env = distributed(servers);
    await withBackend(env, async () => undefined);
    const refusal = () =>
      open(env).then(
        ({ close }) => close(),
        ({ message }) => message,
      );
    return { env, refusal, named: (topic: string) => `${env.EMPANEL_TOPIC_PREFIX}.${topic}` };
  }

  it("keep records forever, and stop the start with the remedy if that is changed", async () => {
    const { env, refusal, named } = await created();
    const resource = { type: kafkajs.ConfigResourceTypes.TOPIC, name: named("events") };
    const { resources } = await admin.describeConfigs({ resources: [{ ...resource, configNames: ["retention.ms"] }] });
    expect(resources[0].configEntries[0].configValue).toBe("-1");
    await admin.alterConfigs({
      resources: [{ ...resource, configEntries: [{ name: "retention.ms", value: "604800000" }] }],
    });
    await expect.poll(refusal).toMatch(/would delete the log/);
    expect(await empanel(["serve", "--only", "metrics"], env)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("--add-config retention.ms=-1"),
    });
  });

  it("stop the start if partitions were added, and can still be read for a backup", async () => {
    const { env, refusal, named } = await created();
    await admin.createPartitions({ topicPartitions: [{ topic: named("commands"), count: 3 }] });
    await expect.poll(refusal).toMatch(/has 3 partitions, but the log began with 2.*empanel backup/);
    expect((await empanel(["verify"], env)).status).toBe(0);
  });
});
