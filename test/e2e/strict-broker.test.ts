/** Rights, quotas, clocks and damage, against a real Kafka with an authorizer. */
import { subscribe, unsubscribe } from "node:diagnostics_channel";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createLogger, openBackend, sleep } from "@empanel/transport";
import kafkajs from "kafkajs";
import { afterAll, beforeAll, describe, expect, inject, it } from "vitest";
import { freePort } from "../../infra/stack/process.ts";
import { kafkaClassPath, startKafka } from "../../infra/stack/servers.ts";
import { client, clinic } from "../support/api.ts";
import { servers } from "../support/backends.ts";
import { distributed, type Env, empanel, empanelJson, launch, newFolder, ROOT, serve } from "../support/cli.ts";
import { healthOf, WELL } from "../support/health.ts";
import { readAll, withBackend } from "../support/log.ts";

const { AclOperationTypes, AclPermissionTypes, AclResourceTypes, ResourcePatternTypes } = kafkajs;
const USERS = ["empanel", "throttled"];
const PASSWORD = "password";
const MANUAL = readFileSync(join(ROOT, "docs/operations.md"), "utf8");
const RIGHTS = [...MANUAL.matchAll(/^\| (Topic|Group) \| `empanel\.` \| (\w+) \|/gm)].map(
  ([, type, operation]) => `${type} ${operation}`,
);

describe.skipIf(!inject("hasLocalServers"))("a strict broker", () => {
  const folder = newFolder();
  let kafka: Awaited<ReturnType<typeof startKafka>>;
  let admin: kafkajs.Admin;
  let loginPort: number;

  // Whoever comes without a login may do anything, and so sets the tests up.
  beforeAll(async () => {
    loginPort = await freePort();
    const users = USERS.map((user) => `user_${user}="${PASSWORD}"`).join(" ");
    kafka = await startKafka({
      isLightlyUsed: true,
      folder,
      properties: ({ broker, controller }) => ({
        listeners: `SASL_PLAINTEXT://127.0.0.1:${loginPort},PLAINTEXT://127.0.0.1:${broker},CONTROLLER://127.0.0.1:${controller}`,
        "listener.security.protocol.map": "SASL_PLAINTEXT:SASL_PLAINTEXT,PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT",
        "sasl.enabled.mechanisms": "PLAIN",
        "listener.name.sasl_plaintext.plain.sasl.jaas.config": `org.apache.kafka.common.security.plain.PlainLoginModule required ${users};`,
        "authorizer.class.name": "org.apache.kafka.metadata.authorizer.StandardAuthorizer",
        "super.users": "User:ANONYMOUS",
        "quota.window.num": 3,
        "log.flush.interval.messages": 1,
      }),
    });
    admin = new kafkajs.Kafka({ brokers: kafka.brokers, logLevel: kafkajs.logLevel.NOTHING }).admin();
  });
  afterAll(async () => {
    await admin?.disconnect();
    await kafka?.nodes[0].kill();
  });

  const fresh = () => distributed({ kafka: kafka.brokers[0], redis: servers.redis }, 1);

  /** Grants rights on the log of `env`, and gives the settings with which the user logs in to it. */
  async function grant(env: Env, rights: string[], user = "empanel"): Promise<Env> {
    const acl = rights.map((right) => {
      const [type, operation] = right
        .replace(/([a-z])([A-Z])/, "$1_$2")
        .toUpperCase()
        .split(" ");
      return {
        resourceType: AclResourceTypes[type],
        resourceName: `${env.EMPANEL_TOPIC_PREFIX}.`,
        resourcePatternType: ResourcePatternTypes.PREFIXED,
        principal: `User:${user}`,
        host: "*",
        operation: AclOperationTypes[operation],
        permissionType: AclPermissionTypes.ALLOW,
      };
    });
    await admin.createAcls({ acl });
    while ((await admin.describeAcls(acl.at(-1))).resources.length === 0) await sleep(20);
    const login = { EMPANEL_KAFKA_SASL: "plain", EMPANEL_KAFKA_USERNAME: user, EMPANEL_KAFKA_PASSWORD: PASSWORD };
    return { ...env, ...login, EMPANEL_KAFKA: `127.0.0.1:${loginPort}` };
  }

  function openAs(env: Env) {
    const sasl = { mechanism: "plain", username: env.EMPANEL_KAFKA_USERNAME, password: PASSWORD };
    const config = { brokers: [env.EMPANEL_KAFKA], prefix: env.EMPANEL_TOPIC_PREFIX, partitions: 1, sasl };
    return openBackend(
      { kind: "distributed", kafka: config, redis: { url: env.EMPANEL_REDIS } },
      createLogger("silent"),
    );
  }

  const without = (right: string) => RIGHTS.filter((other) => other !== right);

  it.concurrent("keeps the services unready until they have the last right that the manual lists, and then they work", async ({
    expect,
  }) => {
    const env = fresh();
    const user = await grant(env, without("Group Read"));
    const server = await serve(user);
    const log = expect.stringMatching(/Cannot join the consumer group \w+\.ledger.*Grant Read/);
    await expect.poll(() => healthOf(server)).toEqual({ ready: false, faults: ["group"], log });
    await grant(env, ["Group Read"]);
    await expect.poll(() => healthOf(server)).toMatchObject(WELL);
    const api = client(server.url);
    await api.create(clinic("c", 2, { A: 1 }));
    expect(await api.respond("c", "P1", ["A"])).toMatchObject({ outcome: "matched" });
    expect(await empanelJson(["verify"], user)).toMatchObject({ ok: true });
    await server.stop();
    const backend = await openAs(user);
    await backend.log.cut("commands", 0, 1).finally(backend.close);
  });

  it.concurrent.for(RIGHTS.filter((right) => right.startsWith("Topic")))(
    "refuses a user without %s, in clear words",
    async (right, { expect }) => {
      const using = openAs(await grant(fresh(), without(right))).then(async ({ log, close }) => {
        await log.cut("events", 0, await log.append("events", 0, [{ key: null, value: "x" }])).finally(close);
      });
      await expect(using).rejects.toThrow(/refused.*Grant the rights/);
    },
  );

  it.concurrent("needs no right to create once the topics exist, and shows a write that is refused", async ({
    expect,
  }) => {
    const env = fresh();
    await withBackend(env, async () => undefined);
    const { log, faults, close } = await openAs(await grant(env, ["Topic Read", "Topic DescribeConfigs"]));
    const write = () => log.append("events", 0, [{ key: null, value: "x" }]);
    await expect(write()).rejects.toThrow("refused");
    expect(await faults()).toEqual([{ kind: "log-write", cause: expect.stringContaining("events/0") }]);
    await grant(env, ["Topic Write"]);
    await write();
    expect(await faults()).toEqual([]);
    await close();
  });

  it.concurrent("takes the work of a host whose clock is two hours ahead, which then shows a fault", async ({
    expect,
  }) => {
    const clock =
      "const Real = Date; const now = () => Real.now() + 7_200_000; " +
      "globalThis.Date = class extends Real { static now = now; constructor(...args) { super(...(args.length ? args : [now()])); } };";
    const file = join(newFolder(), "clock.cjs");
    writeFileSync(file, clock);
    const server = await serve({ ...fresh(), NODE_OPTIONS: `--require ${file}` });
    const api = client(server.url);
    await api.create(clinic("c", 2, { A: 1 }));
    expect(await api.respond("c", "P1", ["A"])).toMatchObject({ outcome: "matched" });
    await expect
      .poll(() => healthOf(server))
      .toEqual({ ready: true, faults: ["clock"], log: expect.stringContaining("Set both clocks right") });
    await server.stop();
  });

  it.concurrent("stops every reader at a flipped bit in its segment", async ({ expect }) => {
    const env = fresh();
    const first = await serve(env);
    await client(first.url).create(clinic("c", 2, { A: 1 }));
    await first.stop();
    const segment = join(folder, "kafka-0", `${env.EMPANEL_TOPIC_PREFIX}.events-0`, `${"0".repeat(20)}.log`);
    const bytes = readFileSync(segment);
    bytes[bytes.indexOf('"capacity":1') + '"capacity":'.length] ^= 8;
    writeFileSync(segment, bytes, { flag: "r+" });
    await withBackend(env, async ({ store }) => store.purge(await store.keys("")));
    const cause = /events is damaged at offset \d+: a batch fails its checksum/;
    const [server, verified] = await Promise.all([serve(env), empanel(["verify"], env)]);
    expect(verified.status).toBe(1);
    expect(verified.stdout + verified.stderr).toMatch(cause);
    await expect
      .poll(() => healthOf(server))
      .toEqual({ ready: false, faults: ["damage"], log: expect.stringMatching(cause) });
    expect(await client(server.url).respond("c", "P1", ["A"])).toMatchObject({ status: 503 });
    await server.stop();
  });

  it("is waited for under a quota, on the same connections, and no record is written twice", async () => {
    const env = await grant(fresh(), RIGHTS, "throttled");
    const java = ["java", "-XX:TieredStopAtLevel=1", "-cp", kafkaClassPath(), join(ROOT, "test/e2e/Quota.java")];
    expect(await launch([...java, kafka.brokers[0], "throttled", "50000"]).ended).toMatchObject({ status: 0 });
    const { log, faults, close } = await openAs(env);
    let connections = 0;
    const count = () => connections++;
    subscribe("net.client.socket", count);
    const record = (size: number) => ({ key: null, value: "x".repeat(size) });
    const writing = async () => {
      // The pause after the first is longer than any call's time limit.
      await log.append("commands", 0, [record(700_000)]);
      await log.append("commands", 0, [record(1)]);
    };
    const reading = async () => {
      await withBackend({ ...env, EMPANEL_KAFKA: kafka.brokers[0] }, async (free) => {
        for (let n = 0; n < 10; n++) await free.log.append("events", 0, [record(25_000)]);
      });
      const before = connections;
      expect(await readAll(log, "events")).toHaveLength(10);
      return connections - before;
    };
    const [, opened] = await Promise.all([writing(), reading()]);
    unsubscribe("net.client.socket", count);
    expect(opened).toBeGreaterThan(0);
    expect(opened).toBeLessThan(8);
    expect(await log.end("commands", 0)).toBe(2);
    expect((await faults()).map(({ cause }) => /\w+_byte_rate/.exec(cause)?.[0]).sort()).toEqual([
      "consumer_byte_rate",
      "producer_byte_rate",
    ]);
    await close();
  });
});
