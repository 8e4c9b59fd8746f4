/** Direct access to the backend that a command's settings name. */
import { type Backend, createLogger, type EventLog, type LogRecord, openBackend, type Topic } from "@empanel/transport";
import type { Env } from "./cli.ts";

export function open(env: Env): Promise<Backend> {
  const logger = createLogger("silent");
  if (env.EMPANEL_DATA) return openBackend({ kind: "embedded", dataDir: env.EMPANEL_DATA }, logger);
  const kafka = {
    brokers: env.EMPANEL_KAFKA.split(","),
    prefix: env.EMPANEL_TOPIC_PREFIX,
    partitions: Number(env.EMPANEL_PARTITIONS),
  };
  return openBackend({ kind: "distributed", kafka, redis: { url: env.EMPANEL_REDIS } }, logger);
}

export async function withBackend<Result>(env: Env, use: (backend: Backend) => Promise<Result>): Promise<Result> {
  const backend = await open(env);
  return use(backend).finally(backend.close);
}

export async function readAll(
  log: EventLog,
  topic: Topic,
  partitions = [...Array(log.partitions).keys()],
): Promise<LogRecord[]> {
  const all: LogRecord[][] = [];
  for (const partition of partitions) {
    for await (const { records } of log.read(topic, partition, {
      from: await log.start(topic, partition),
      to: await log.end(topic, partition),
    }))
      all.push(records);
  }
  return all.flat();
}

/** The responses and commands that the ledger has yet to get past. */
export async function backlogOf(log: EventLog): Promise<number> {
  let backlog = 0;
  for (const [group, topic] of [
    ["relay", "responses"],
    ["ledger", "commands"],
  ] as const) {
    const behind = async (partition: number) => {
      const next = await log.committed(group, topic, partition);
      return (await log.end(topic, partition)) - next;
    };
    for (const records of await Promise.all(
      Array.from({ length: log.partitions }, (_, partition) => behind(partition)),
    ))
      backlog += records;
  }
  return backlog;
}
