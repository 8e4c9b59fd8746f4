/** The connection to Redis, which may be one server or a cluster. */
import { Cluster, Redis, ReplyError } from "ioredis";
import type { Logger } from "pino";
import { faultList } from "../faults.ts";
import { BackendError, type Fault, type RedisConfig } from "../ports.ts";
import { messageOf, sleep, TimeoutError, within } from "../waiting.ts";

const START_LIMIT_MS = 8_000;
const START_POLL_MS = 20;
const COMMAND_LIMIT_MS = 6_000;
const PROBE_LIMIT_MS = 3_000;
const DISCONNECT_LIMIT_MS = 100;
const RECONNECT_STEP_MS = 100;
const LONGEST_RECONNECT_MS = 1_000;

/** Asks what a job queue asks: a script that writes to two keys. */
const PROBE_SCRIPT = "redis.call('set', KEYS[1], 1) redis.call('del', KEYS[1], KEYS[2])";
/** The refusals that the probe meets too. Others, such as a missing right to one command, have to be remembered. */
const PROBED = /OOM|READONLY|MISCONF|NOREPLICAS|LOADING|CLUSTERDOWN/;
const REMEDIES: [RegExp, string][] = [
  [/OOM/, "Redis is out of memory. Raise its maxmemory."],
  [/READONLY/, "Give EMPANEL_REDIS the address of the primary."],
  [/MISCONF/, "Redis cannot save to its disk, which may be full."],
  [/NOPERM|can't run this command/, "Let its user run every command on the keys under the prefix."],
];

type Client = Redis | Cluster;

interface Connected {
  redis: Client;
  /** Whether one command may only touch keys of one slot. */
  hasSlots: boolean;
  /** Another connection, whose commands wait while Redis is down. */
  waitingCopy(): Client;
}

export interface RedisLink extends Connected {
  /** What every key starts with. */
  prefix: string;
  answerOf<Result>(command: Promise<Result>): Promise<Result>;
  faults(): Promise<Fault[]>;
}

const reconnectInMs = (tries: number): number => Math.min(tries * RECONNECT_STEP_MS, LONGEST_RECONNECT_MS);

async function untilReady(redis: Client, host: string, logger: Logger): Promise<void> {
  let cause = "no answer";
  let wasReady = false;
  redis.on("ready", () => {
    wasReady = true;
  });
  redis.on("error", (error: Error) => {
    cause = messageOf(error) || "connection refused";
    if (wasReady) logger.warn({ cause }, "lost Redis; reconnecting");
    wasReady = false;
  });
  const isDenied = (): boolean => /WRONGPASS|NOAUTH/.test(cause);
  const giveUpAtMs = Date.now() + START_LIMIT_MS;
  while (!wasReady && !isDenied() && Date.now() < giveUpAtMs) await sleep(START_POLL_MS);
  if (wasReady) return;
  redis.disconnect();
  throw new BackendError(
    isDenied()
      ? `Redis at ${host} refused the password. Check EMPANEL_REDIS_PASSWORD, or the one in EMPANEL_REDIS.`
      : `Cannot reach Redis at ${host}: ${cause}`,
  );
}

/** Connects, or explains why not. Afterward the client reconnects by itself, and fails at once while it is down. */
export async function connectRedis({ url, password, ca }: RedisConfig, logger: Logger): Promise<Connected> {
  const address = new URL(url);
  const { host, protocol } = address;
  // For ioredis an address with a user has an empty password, which outranks the option.
  address.password ||= encodeURIComponent(password ?? "");
  const single = new Redis(address.href, {
    tls: protocol === "rediss:" ? { ca } : undefined,
    enableOfflineQueue: false,
    maxRetriesPerRequest: 0,
    disconnectTimeout: DISCONNECT_LIMIT_MS,
    retryStrategy: reconnectInMs,
  });
  await untilReady(single, host, logger);
  const ask = (command: Promise<unknown>): Promise<string> => within(COMMAND_LIMIT_MS, command).then(String, messageOf);
  const [info, twoSlots] = await Promise.all([ask(single.info("cluster")), ask(single.exists("a", "b"))]);
  if (!info.includes("cluster_enabled:1")) {
    // A proxy in front of a cluster passes for one server, and still keeps slots apart.
    const waitingCopy = (): Client => single.duplicate({ enableOfflineQueue: true, maxRetriesPerRequest: null });
    return { redis: single, hasSlots: twoSlots.includes("CROSSSLOT"), waitingCopy };
  }
  single.disconnect();
  const { options } = single;
  const cluster = (waits: boolean): Cluster =>
    new Cluster([{ host: options.host, port: options.port }], {
      enableOfflineQueue: waits,
      clusterRetryStrategy: reconnectInMs,
      // A certificate names the host, and not its address.
      dnsLookup: (name, found) => found(null, name),
      redisOptions: {
        username: options.username,
        password: options.password,
        tls: options.tls,
        disconnectTimeout: DISCONNECT_LIMIT_MS,
        maxRetriesPerRequest: waits ? null : 0,
      },
    });
  const redis = cluster(false);
  await untilReady(redis, `${host}, which is in cluster mode`, logger);
  return { redis, hasSlots: true, waitingCopy: () => cluster(true) };
}

export function redisLink(connected: Connected, name: string): RedisLink {
  const { redis, hasSlots } = connected;
  // The braces put every key in one slot, as the job queue's scripts need.
  const prefix = hasSlots ? `{${name}}` : name;

  const refusals = faultList();

  /** A Redis that has gone silent is dropped, so that later commands fail at once until it is ready again. */
  function explained(error: unknown): string {
    if (error instanceof TimeoutError && redis.status === "ready") redis.disconnect(true);
    const cause = messageOf(error);
    const remedy = REMEDIES.find(([sign]) => sign.test(cause))?.[1] ?? "";
    return `Redis ${error instanceof ReplyError ? "refused" : "did not answer"}: ${cause} ${remedy}`.trim();
  }

  function answerOf<Result>(command: Promise<Result>): Promise<Result> {
    return within(COMMAND_LIMIT_MS, command).catch((error: unknown) => {
      const cause = explained(error);
      if (error instanceof ReplyError && !PROBED.test(cause)) refusals.note("refusal", { kind: "store", cause });
      throw new BackendError(cause);
    });
  }

  function faults(): Promise<Fault[]> {
    const probe = redis.eval(PROBE_SCRIPT, 2, `${prefix}:probe:1`, `${prefix}:probe:2`);
    return within(PROBE_LIMIT_MS, probe).then(refusals.current, (error: unknown) => [
      { kind: "store", cause: explained(error) },
    ]);
  }

  return { ...connected, prefix, answerOf, faults };
}
