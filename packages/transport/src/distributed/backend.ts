import type { Logger } from "pino";
import type { Backend, DistributedConfig } from "../ports.ts";
import { bullJobs } from "./bull-jobs.ts";
import { openKafkaLog } from "./kafka-log.ts";
import { connectRedis, redisLink } from "./redis.ts";
import { redisStore } from "./redis-store.ts";

export async function openDistributed(
  config: DistributedConfig,
  logger: Logger,
  jobEnv: NodeJS.ProcessEnv,
): Promise<Backend> {
  const [kafka, connected] = await Promise.allSettled([
    openKafkaLog(config.kafka, logger),
    connectRedis(config.redis, logger),
  ]);
  const close = async (): Promise<void> => {
    if (kafka.status === "fulfilled") kafka.value.close();
    if (connected.status === "fulfilled") connected.value.redis.disconnect();
  };
  if (kafka.status === "rejected" || connected.status === "rejected") {
    await close();
    throw kafka.status === "rejected" ? kafka.reason : (connected as PromiseRejectedResult).reason;
  }
  const link = redisLink(connected.value, `${config.kafka.prefix}:${kafka.value.id}`);
  return {
    log: kafka.value,
    store: redisStore(link),
    vault: kafka.value.vaultOf("directory"),
    staff: kafka.value.vaultOf("staff"),
    trail: kafka.value.vaultOf("audit"),
    secrets: kafka.value.vaultOf("secrets"),
    jobs: bullJobs(link, logger, jobEnv),
    logger,
    now: Date.now,
    faults: async () => (await Promise.all([kafka.value.faults(), link.faults()])).flat(),
    close,
  };
}
