import { Kafka as CloudEventsBinding } from "cloudevents";
import kafkajs from "kafkajs";
import { afterAll, describe, expect, it } from "vitest";
import { client, clinic } from "../support/api.ts";
import { servers } from "../support/backends.ts";
import { distributed, empanel, serve } from "../support/cli.ts";
import { healthOf } from "../support/health.ts";
import { open, withBackend } from "../support/log.ts";

describe.skipIf(!servers)("the topics", () => {
  const kafka = new kafkajs.Kafka({ brokers: [servers?.kafka ?? ""], logLevel: kafkajs.logLevel.NOTHING });
  const admin = kafka.admin();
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

  it("give a warning and a fault, each with its remedy, if a setting can lose or refuse records", async () => {
    const { env, named } = await created();
    const settings = {
      "retention.ms": "-1",
      "unclean.leader.election.enable": "true",
      "min.insync.replicas": "2",
      "max.message.bytes": "100000",
    };
    const configEntries = Object.entries(settings).map(([name, value]) => ({ name, value }));
    await admin.alterConfigs({
      resources: [{ type: kafkajs.ConfigResourceTypes.TOPIC, name: named("events"), configEntries }],
    });
    const server = await serve(env, ["--only", "metrics"]);
    await expect.poll(() => healthOf(server)).toMatchObject({ ready: true, faults: ["topic-settings"] });
    await server.stop();
    for (const remedy of [
      "unclean.leader.election.enable=false",
      "min.insync.replicas=1",
      "max.message.bytes=1048588",
    ]) {
      expect(server.output.stderr).toContain(`${named("events")} --add-config ${remedy}`);
    }
  });

  it("take a large append of small events, whose headers count toward a batch's size", async () => {
    const records = Array.from({ length: 40_000 }, () => ({ key: "c", value: "{}" }));
    expect(await withBackend(distributed(servers), ({ log }) => log.append("events", 0, records))).toBe(40_000);
  });

  it("hold events that the CloudEvents SDK reads and finds valid", async () => {
    const env = distributed(servers, 1);
    const topic = `${env.EMPANEL_TOPIC_PREFIX}.events`;
    const server = await serve(env);
    await client(server.url).create(clinic("c", 2, { A: 1 }));
    await client(server.url).respond("c", "P1", ["A"]);
    await server.stop();
    const messages = [];
    const consumer = kafka.consumer({ groupId: topic, maxWaitTimeInMs: 100 });
    await consumer.subscribe({ topic, fromBeginning: true });
    await consumer.run({ eachMessage: async ({ message }) => void messages.push(message) });
    const [{ high }] = await admin.fetchTopicOffsets(topic);
    await expect.poll(() => messages.length).toBe(Number(high));
    await consumer.disconnect();
    const events = messages.map(({ key, value, headers }) => {
      const texts = Object.fromEntries(Object.entries(headers).map(([name, bytes]) => [name, `${bytes}`]));
      return CloudEventsBinding.toEvent({ key: `${key}`, value: `${value}`, body: `${value}`, headers: texts });
    });
    for (const event of events) expect(event.validate(), event.type).toBe(true);
    expect(events.find(({ type }) => type === "empanel.response-decided")).toMatchObject({
      source: "/empanel/campaigns/c",
      subject: "c",
      data: { outcome: "matched" },
    });
  });
});
