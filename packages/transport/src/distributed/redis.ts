import { Redis } from "ioredis";
import type { Logger } from "pino";
import { BackendError, type RedisConfig, type Store } from "../ports.ts";
import { messageOf, sleep, TimeoutError, within } from "../waiting.ts";

const START_LIMIT_MS = 8_000;
const COMMAND_LIMIT_MS = 6_000;

/** Connects, or explains why not. Afterward the client reconnects by itself, and fails at once while it is down. */
export async function connectRedis({ url, password, ca }: RedisConfig, logger: Logger): Promise<Redis> {
  const { host, protocol } = new URL(url);
  const redis = new Redis(url, {
    ...(password ? { password } : {}),
    tls: protocol === "rediss:" ? { ca } : undefined,
    enableOfflineQueue: false,
    maxRetriesPerRequest: 0,
    disconnectTimeout: 100,
    retryStrategy: (tries) => Math.min(tries * 100, 1000),
  });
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
  while (!wasReady && !isDenied() && Date.now() < giveUpAtMs) await sleep(20);
  if (wasReady) return redis;
  redis.disconnect();
  throw new BackendError(
    isDenied()
      ? `Redis at ${host} refused the password. Check EMPANEL_REDIS_PASSWORD, or the one in EMPANEL_REDIS.`
      : `Cannot reach Redis at ${host}: ${cause}`,
  );
}

/** A Redis that has gone silent is dropped, so that later commands fail at once until it is ready again. */
export function answerOf<Result>(redis: Redis, command: Promise<Result>): Promise<Result> {
  return within(COMMAND_LIMIT_MS, command).catch((error: unknown) => {
    if (error instanceof TimeoutError && redis.status === "ready") redis.disconnect(true);
    throw new BackendError(`Redis did not answer: ${messageOf(error)}`);
  });
}

export function redisStore(redis: Redis, prefix: string): Store {
  const root = `${prefix}:store:`;

  async function scan(start: string): Promise<string[]> {
    const found = new Set<string>();
    for await (const keys of redis.scanStream({
      match: `${(root + start).replace(/[\\*?[\]]/g, "\\$&")}*`,
      count: 1000,
    })) {
      for (const key of keys as string[]) found.add(key.slice(root.length));
    }
    return [...found];
  }

  return {
    get: async (key) => (await answerOf(redis, redis.getBuffer(root + key))) ?? undefined,
    set: async (key, value) => void (await answerOf(redis, redis.set(root + key, value))),
    delete: async (key) => void (await answerOf(redis, redis.del(root + key))),
    keys: (start) => answerOf(redis, scan(start)),
  };
}
