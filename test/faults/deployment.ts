/** Real services as separate processes on real servers, all on loopback, and the faults that can be done to them. */
import { execFileSync } from "node:child_process";
import { setTimeout as sleep } from "node:timers/promises";
import { Redis } from "ioredis";
import kafkajs from "kafkajs";
import { freePort } from "../../infra/stack/process.ts";
import { startKafka, startRedis } from "../../infra/stack/servers.ts";
import { distributed, type Env, embedded, newFolder, type Served, serve, TOKEN } from "../support/cli.ts";
import { startMailServer } from "../support/mail.ts";
import { startLink } from "./link.ts";

const PARTITIONS = 4;
/** Slow enough that a fault finds the notifier at work. */
const SENDING = { EMPANEL_SEND_RATE: "15", EMPANEL_DIRECTORY_KEY: "a-directory-key-for-tests" };
const WAIT_LIMIT_MS = 120_000;

export interface Deployment {
  env: Env;
  url: string;
  /** All that the mail server has taken. */
  mails: { address: string; messageId: string }[];
  /** Each does its harm, and resolves once that has been mended. */
  faults: Record<string, () => Promise<void>>;
  stop(): Promise<void>;
}

export async function until(what: string, isDone: () => Promise<boolean>): Promise<void> {
  for (const giveUpAtMs = Date.now() + WAIT_LIMIT_MS; !(await isDone().catch(() => false)); await sleep(200)) {
    if (Date.now() > giveUpAtMs) throw new Error(`Gave up waiting until ${what}`);
  }
}

/** How many partitions of commands a ledger process holds, by its own metrics. */
export async function partitionsHeld({ url }: Served): Promise<number> {
  const metrics = await (await fetch(`${url}/metrics`, { headers: { authorization: `Bearer ${TOKEN}` } })).text();
  return metrics.match(/^empanel_lag_records{group="ledger"/gm)?.length ?? 0;
}

export async function deployEmbedded(): Promise<Deployment> {
  const mail = await startMailServer();
  const env = { ...embedded(), ...mail.env, ...SENDING, EMPANEL_PORT: `${await freePort()}` };
  let server = await serve(env);
  const limitFiles = (bytes: string) => execFileSync("prlimit", [`--pid=${server.child.pid}`, `--fsize=${bytes}:`]);
  const faults: Deployment["faults"] = {
    async "the embedded server killed"() {
      await server.stop("SIGKILL");
      server = await serve(env);
    },
    async "a second server on the same folder, then killed"() {
      const second = await serve({ ...env, EMPANEL_PORT: "0" });
      await sleep(1500);
      await second.stop("SIGKILL");
    },
  };
  if (process.platform === "linux") {
    // A limit on file size makes every write fail, as a full disk does, and needs no rights to mount one.
    faults["no room on the disk"] = async () => {
      const from = server.output.stderr.length;
      limitFiles("0");
      await until("a write has failed", async () =>
        server.output.stderr.slice(from).includes("Cannot write to"),
      ).finally(async () => {
        await sleep(1000);
        limitFiles("unlimited");
      });
    };
  }
  const stop = async () => void (await Promise.all([server.stop("SIGKILL"), mail.close()]));
  return { env, url: server.url, mails: mail.mails, faults, stop };
}

export async function deployDistributed(): Promise<Deployment> {
  const folder = newFolder();
  const [mail, link] = await Promise.all([startMailServer(), startLink(3)]);
  // Each broker has a second listener behind the link, which only the first ledger uses.
  const properties = ({ broker, controller }, node: number) => ({
    listeners: `PLAINTEXT://127.0.0.1:${broker},CONTROLLER://127.0.0.1:${controller},LINK://127.0.0.1:${link.ends[node].far}`,
    "advertised.listeners": `PLAINTEXT://127.0.0.1:${broker},LINK://127.0.0.1:${link.ends[node].near}`,
    "listener.security.protocol.map": "PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT,LINK:PLAINTEXT",
    "broker.session.timeout.ms": 6000,
    "broker.heartbeat.interval.ms": 1000,
  });
  const [kafka, redis] = await Promise.all([
    startKafka({ folder, nodes: 3, properties, isLightlyUsed: true }),
    startRedis({ folder }),
  ]);
  const admin = new kafkajs.Kafka({ brokers: kafka.brokers, logLevel: kafkajs.logLevel.NOTHING }).admin();
  await until("three brokers are up", async () => (await admin.describeCluster()).brokers.length === 3);
  const port = `${await freePort()}`;
  const env = {
    ...distributed({ kafka: kafka.brokers.join(","), redis: redis.url }, PARTITIONS),
    ...mail.env,
    ...SENDING,
    EMPANEL_PUBLIC_URL: `http://127.0.0.1:${port}`,
    EMPANEL_REPLICATION: "3",
  };
  const own = {
    gateway: { EMPANEL_PORT: port },
    "availability-ledger": { EMPANEL_KAFKA: link.ends.map(({ near }) => `127.0.0.1:${near}`).join() },
  };

  const services: Record<string, Served> = {};
  async function start(name: string): Promise<void> {
    services[name] = await serve({ ...env, ...own[name] }, ["--only", name.replace("second ", "")]);
  }
  const holds = (name: string, count: number) =>
    until(`the ${name} holds ${count} partitions`, async () => (await partitionsHeld(services[name])) === count);
  const names = ["gateway", "menu-publisher", "metrics", "availability-ledger", "notifier"];
  await Promise.all(names.map(start));
  await holds("availability-ledger", PARTITIONS);

  async function withSecondLedger(meanwhile: () => Promise<void>): Promise<void> {
    await start("second availability-ledger");
    await Promise.all([
      holds("availability-ledger", PARTITIONS / 2),
      holds("second availability-ledger", PARTITIONS / 2),
    ]);
    await meanwhile();
    await services["second availability-ledger"].stop();
    await holds("availability-ledger", PARTITIONS);
  }
  /** What the link held back arrives when it is mended, after the other ledger has answered the same commands. */
  const cutOff = (...directions) =>
    withSecondLedger(async () => {
      link.cut(directions);
      const isUnready = async () => (await fetch(`${services["availability-ledger"].url}/readyz`)).status === 503;
      await Promise.all([
        holds("second availability-ledger", PARTITIONS),
        until("the ledger says that it is not ready", isUnready),
      ]).finally(link.mend);
      await holds("second availability-ledger", PARTITIONS / 2);
    });
  const eventPartitions = async () =>
    (await admin.fetchTopicMetadata({ topics: [`${env.EMPANEL_TOPIC_PREFIX}.events`] })).topics[0].partitions;

  const faults: Deployment["faults"] = {
    ...Object.fromEntries(
      names.map((name) => [`the ${name} killed`, () => services[name].stop("SIGKILL").then(() => start(name))]),
    ),
    "a second ledger that takes half of the partitions, and leaves": () => withSecondLedger(() => sleep(500)),
    "a ledger frozen until it loses its partitions": () =>
      withSecondLedger(async () => {
        const { child } = services["availability-ledger"];
        child.kill("SIGSTOP");
        await holds("second availability-ledger", PARTITIONS).finally(() => child.kill("SIGCONT"));
        await holds("second availability-ledger", PARTITIONS / 2);
      }),
    "a ledger cut off from the brokers": () => cutOff("out", "back"),
    "a ledger that the brokers cannot hear": () => cutOff("out"),
    "a ledger that cannot hear the brokers": () => cutOff("back"),
    async "a slow link to the brokers"() {
      link.slow(400);
      await sleep(5000);
      link.mend();
    },
    async "a leading broker killed"() {
      const [{ leader }] = await eventPartitions();
      await kafka.nodes[leader].kill();
      await until("others lead", async () =>
        (await eventPartitions()).every((now) => now.leader >= 0 && now.leader !== leader),
      );
      await kafka.nodes[leader].start();
      await until("all replicas are in step", async () =>
        (await eventPartitions()).every(({ isr }) => isr.length === 3),
      );
    },
    async "Redis killed"() {
      await redis.kill();
      await sleep(1500);
      await redis.start();
    },
    async "Redis frozen"() {
      process.kill(redis.pid(), "SIGSTOP");
      await sleep(8000);
      process.kill(redis.pid(), "SIGCONT");
    },
    async "Redis flushed"() {
      const client = new Redis(redis.url);
      await client.flushall();
      client.disconnect();
    },
  };
  return {
    env,
    url: services.gateway.url,
    mails: mail.mails,
    faults,
    async stop() {
      await admin.disconnect();
      await Promise.all(Object.values(services).map((service) => service.stop("SIGKILL")));
      link.close();
      await Promise.all([mail.close(), redis.kill(), ...kafka.nodes.map((node) => node.kill())]);
    },
  };
}
