/** TLS, SASL and passwords, against a real Kafka and a real Redis that demand them. */
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, inject, it } from "vitest";
import { startKafka, startRedis } from "../../infra/stack/servers.ts";
import { client, clinic } from "../support/api.ts";
import { distributed, type Env, empanel, empanelJson, killAll, newFolder, serve } from "../support/cli.ts";

const PASSWORD = "right-password";
const WRONG = "wrong-password";

describe.skipIf(!inject("hasLocalServers"))("servers that demand TLS and a password", () => {
  let kafka: Awaited<ReturnType<typeof startKafka>>;
  let redis: Awaited<ReturnType<typeof startRedis>>;
  let env: Env;

  beforeAll(async () => {
    const folder = newFolder();
    const [key, certificate, keystore] = ["key.pem", "certificate.pem", "keystore.pem"].map((name) =>
      join(folder, name),
    );
    const subject = ["-subj", "/CN=test", "-addext", "subjectAltName=IP:127.0.0.1"];
    execFileSync(
      "openssl",
      ["req", "-x509", "-newkey", "rsa:2048", "-nodes", "-keyout", key, "-out", certificate, ...subject],
      { stdio: "ignore" },
    );
    writeFileSync(keystore, readFileSync(key, "utf8") + readFileSync(certificate, "utf8"));
    const modules = "org.apache.kafka.common.security";
    const scram = ["SCRAM-SHA-256", "SCRAM-SHA-512"];
    const login = `${modules}.plain.PlainLoginModule required username="empanel" password="${PASSWORD}" user_empanel="${PASSWORD}";`;
    [kafka, redis] = await Promise.all([
      startKafka({
        isLightlyUsed: true,
        folder,
        formatArgs: scram.flatMap((name) => ["--add-scram", `${name}=[name=empanel,password=${PASSWORD}]`]),
        properties: ({ broker, controller }) => ({
          listeners: `SASL_SSL://127.0.0.1:${broker},CONTROLLER://127.0.0.1:${controller}`,
          "listener.security.protocol.map": "SASL_SSL:SASL_SSL,CONTROLLER:PLAINTEXT",
          "inter.broker.listener.name": "SASL_SSL",
          "sasl.enabled.mechanisms": ["PLAIN", ...scram].join(","),
          "sasl.mechanism.inter.broker.protocol": "PLAIN",
          "listener.name.sasl_ssl.plain.sasl.jaas.config": login,
          ...Object.fromEntries(
            scram.map((name) => [
              `listener.name.sasl_ssl.${name.toLowerCase()}.sasl.jaas.config`,
              `${modules}.scram.ScramLoginModule required;`,
            ]),
          ),
          "ssl.keystore.type": "PEM",
          "ssl.keystore.location": keystore,
          "ssl.truststore.type": "PEM",
          "ssl.truststore.location": certificate,
        }),
      }),
      startRedis({
        folder,
        args: (port) =>
          Object.entries({
            port: 0,
            "tls-port": port,
            "tls-cert-file": certificate,
            "tls-key-file": key,
            "tls-auth-clients": "no",
            requirepass: PASSWORD,
          }).flatMap(([name, value]) => [`--${name}`, `${value}`]),
      }),
    ]);
    env = {
      ...distributed({ kafka: kafka.brokers[0], redis: `rediss://127.0.0.1:${redis.port}` }, 1),
      EMPANEL_KAFKA_CA_FILE: certificate,
      EMPANEL_KAFKA_SASL: "scram-sha-512",
      EMPANEL_KAFKA_USERNAME: "empanel",
      EMPANEL_KAFKA_PASSWORD: PASSWORD,
      EMPANEL_REDIS_CA_FILE: certificate,
      EMPANEL_REDIS_PASSWORD: PASSWORD,
    };
  });
  afterAll(async () => {
    killAll();
    await Promise.all([kafka?.nodes[0].kill(), redis?.kill()]);
  });

  it("run a campaign, its sandboxed plan included", async () => {
    const server = await serve({ ...env, EMPANEL_LOG_LEVEL: "debug" });
    const api = client(server.url);
    await api.create(clinic("c", 2, { A: 1 }));
    expect(await api.respond("c", "P1", ["A"])).toMatchObject({ outcome: "matched" });
    await server.stop();
    expect(server.output.stderr).not.toContain(PASSWORD);
  });

  it.each(["plain", "scram-sha-256"])("take a login by %s", async (mechanism) => {
    expect(await empanelJson(["verify"], { ...env, EMPANEL_KAFKA_SASL: mechanism })).toMatchObject({
      ok: true,
      campaigns: 1,
    });
  });

  it("take a user from Redis's address, and the password from its variable", async () => {
    const server = await serve({ ...env, EMPANEL_REDIS: env.EMPANEL_REDIS.replace("//", "//default@") });
    expect(await server.stop()).toBe(0);
  });

  it.concurrent.for([
    [{ EMPANEL_KAFKA_PASSWORD: WRONG }, "refused the login"],
    [{ EMPANEL_KAFKA_PASSWORD: WRONG, EMPANEL_KAFKA_SASL: "plain" }, "refused the login"],
    [{ EMPANEL_KAFKA_CA_FILE: "", EMPANEL_KAFKA_TLS: "true" }, "not trusted"],
    [{ EMPANEL_REDIS_PASSWORD: WRONG }, "refused the password"],
    [{ EMPANEL_REDIS_CA_FILE: "" }, "certificate"],
  ])("refuse %j in one line that shows no password", async ([change, message], { expect }) => {
    const { status, stderr } = await empanel(["verify"], { ...env, ...change });
    expect([status, stderr.trim().split("\n")]).toEqual([1, [expect.stringContaining(message)]]);
    expect(stderr).not.toMatch(/(right|wrong)-password/);
  });

  it("answer 503 and no outcome while the log is down, and take the same response afterward", async () => {
    const server = await serve(env);
    const api = client(server.url);
    await api.get("/c");
    await kafka.nodes[0].kill();
    const [answer, ready] = await Promise.all([api.respond("c", "P2", ["A"], "again"), fetch(`${server.url}/readyz`)]);
    expect([answer.status, ready.status, (await fetch(`${server.url}/healthz`)).status]).toEqual([503, 503, 200]);
    await kafka.nodes[0].start();
    await expect.poll(() => api.respond("c", "P2", ["A"], "again")).toEqual({ outcome: "unavailable" });
    expect((await api.get("/c")).metrics.responses).toBe(2);
  });
});
