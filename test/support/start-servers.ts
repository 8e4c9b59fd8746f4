/** Starts one real Kafka and one real Redis for all the tests, and finds out what else this machine can run. */
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { chromium } from "playwright-core";
import type { TestProject } from "vitest/node";
import { isInstalled } from "../../infra/stack/process.ts";
import { missingPrograms, startKafka, startRedis } from "../../infra/stack/servers.ts";

export interface Servers {
  kafka: string;
  redis: string;
}

declare module "vitest" {
  interface ProvidedContext {
    servers: Servers | undefined;
    /** Whether tests can start, and break, servers of their own as local processes. */
    hasLocalServers: boolean;
    hasKcat: boolean;
    hasPromtool: boolean;
    chromium: string | undefined;
  }
}

type Started = Servers & { stop(): Promise<unknown> };

async function inContainers(): Promise<Started> {
  const { KafkaContainer } = await import("@testcontainers/kafka");
  const { GenericContainer } = await import("testcontainers");
  const [kafka, redis] = await Promise.all([
    new KafkaContainer("confluentinc/cp-kafka:8.0.0")
      .withKraft()
      .withEnvironment({ KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS: "0" })
      .start(),
    new GenericContainer("redis:7-alpine").withExposedPorts(6379).start(),
  ]);
  return {
    kafka: `${kafka.getHost()}:${kafka.getMappedPort(9093)}`,
    redis: `redis://${redis.getHost()}:${redis.getMappedPort(6379)}`,
    stop: () => Promise.all([kafka.stop(), redis.stop()]),
  };
}

async function asProcesses(folder: string): Promise<Started> {
  const [kafka, redis] = await Promise.all([startKafka({ folder, isLightlyUsed: true }), startRedis({ folder })]);
  return { kafka: kafka.brokers[0], redis: redis.url, stop: () => Promise.all([kafka.nodes[0].kill(), redis.kill()]) };
}

/** Servers that outlive the run, such as those of `npm run stack`, save the time that Kafka takes to start. */
function alreadyRunning(): Started | undefined {
  const { EMPANEL_TEST_KAFKA: kafka, EMPANEL_TEST_REDIS: redis } = process.env;
  return kafka && redis ? { kafka, redis, stop: async () => undefined } : undefined;
}

function findChromium(): string | undefined {
  const usual = [
    "/usr/bin/chromium",
    "/usr/bin/google-chrome",
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  ];
  return [process.env.EMPANEL_TEST_CHROMIUM, ...usual, chromium.executablePath()].find(
    (path) => path && existsSync(path),
  );
}

export default async function startServers(project: TestProject): Promise<() => Promise<void>> {
  const isWanted = process.env.EMPANEL_TEST_SERVERS !== "none";
  const missing = isWanted ? missingPrograms() : [];
  const hasDocker = isWanted && spawnSync("docker", ["info"], { stdio: "ignore", timeout: 10_000 }).status === 0;
  const hasLocalServers = isWanted && missing.length === 0;
  const hasKcat = isWanted && isInstalled("kcat", "-V");
  const hasPromtool = isWanted && isInstalled("promtool", "--version");
  const browser = isWanted ? findChromium() : undefined;
  const needs = `this machine lacks ${missing.join(" and ")}`;
  const skipped = isWanted
    ? [
        !hasLocalServers && !hasDocker && `all tests on Kafka and Redis, because Docker does not answer and ${needs}`,
        !hasLocalServers && `the tests of faults, TLS and the Java producer, because ${needs}`,
        !hasKcat && "the tests of librdkafka's producer, because kcat is not installed",
        !hasPromtool && "the tests of the alert rules, because promtool is not installed",
        !process.env.EMPANEL_TEST_INSTALL &&
          "the tests that install the package, because EMPANEL_TEST_INSTALL is not set",
        !browser && "the browser tests, because Chromium was not found (set EMPANEL_TEST_CHROMIUM)",
      ].filter(Boolean)
    : ["the tests that need Kafka, Redis or a browser, because EMPANEL_TEST_SERVERS is none"];
  const lacksSomething = !hasLocalServers || !hasKcat || !hasPromtool || !browser;
  if (isWanted && process.env.CI && lacksSomething) throw new Error(`CI may not skip ${skipped.join("; ")}.`);

  const folder = mkdtempSync(join(tmpdir(), "empanel-test-"));
  const started =
    (isWanted ? alreadyRunning() : undefined) ??
    (hasDocker ? await inContainers() : hasLocalServers ? await asProcesses(folder) : undefined);
  project.provide("servers", started && { kafka: started.kafka, redis: started.redis });
  project.provide("hasLocalServers", hasLocalServers);
  project.provide("hasKcat", hasKcat);
  project.provide("hasPromtool", hasPromtool);
  project.provide("chromium", browser);
  // The tests' own folders go inside this one, and so are removed with it.
  process.env.TMPDIR = folder;
  return async () => {
    await started?.stop();
    rmSync(folder, { recursive: true, force: true });
    for (const what of skipped) console.error(`SKIPPED: ${what}.`);
  };
}
