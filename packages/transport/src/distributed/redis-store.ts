import { Cluster } from "ioredis";
import type { Store } from "../ports.ts";
import type { RedisLink } from "./redis.ts";

const KEYS_PER_SCAN = 1_000;

export function redisStore({ redis, prefix, answerOf }: RedisLink): Store {
  const root = `${prefix}:store:`;

  async function scan(start: string): Promise<string[]> {
    const found = new Set<string>();
    const match = `${(root + start).replace(/[\\*?[\]]/g, "\\$&")}*`;
    for (const node of redis instanceof Cluster ? redis.nodes("master") : [redis]) {
      for await (const keys of node.scanStream({ match, count: KEYS_PER_SCAN })) {
        for (const key of keys as string[]) found.add(key.slice(root.length));
      }
    }
    return [...found];
  }

  return {
    get: async (key) => (await answerOf(redis.getBuffer(root + key))) ?? undefined,
    set: async (key, value) => void (await answerOf(redis.set(root + key, value))),
    delete: async (key) => void (await answerOf(redis.del(root + key))),
    async purge(keys): Promise<void> {
      await answerOf(Promise.all(keys.map((key) => redis.del(root + key))));
    },
    keys: (start) => answerOf(scan(start)),
  };
}
