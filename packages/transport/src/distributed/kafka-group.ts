/**
 * A consumer group that only divides partitions and keeps offsets. Its consumer is paused, so it does nothing but
 * send heartbeats, however long the work on a partition takes.
 */
import { setMaxListeners } from "node:events";
import type { Consumer } from "kafkajs";
import type { Logger } from "pino";
import type { FaultList } from "../faults.ts";
import type { Claim, KafkaConfig } from "../ports.ts";
import { sleep, within } from "../waiting.ts";
import { rootCause } from "./kafka-calls.ts";
import { openSession } from "./kafka-session.ts";

/** The least that a broker allows by default. A killed process's partitions move after this long. */
const SESSION_MS = 6_000;
const HEARTBEAT_MS = 500;
const SILENCE_LIMIT_MS = 30_000;
const COMMIT_LIMIT_MS = 3_000;
const LEAVE_LIMIT_MS = 3_000;
const RETRIES = 5;
const FIRST_RETRY_MS = 100;
const REJOIN_MS = 500;
const LONGEST_REJOIN_MS = 3_000;
/** A new broker takes a few seconds to load its groups, which is no cause for concern. */
const QUIET_FAILURES = 6;

interface Group {
  config: KafkaConfig;
  groupId: string;
  topic: string;
  /** Offsets that wait to be committed. */
  progress: Map<number, number>;
  onAssigned(partitions: number[]): void;
}

async function commitProgress(consumer: Consumer, { topic, progress }: Group): Promise<void> {
  const entries = [...progress];
  if (entries.length === 0) return;
  const offsets = entries.map(([partition, next]) => ({ topic, partition, offset: `${next}` }));
  try {
    await within(COMMIT_LIMIT_MS, consumer.commitOffsets(offsets));
    for (const [partition, next] of entries) if (progress.get(partition) === next) progress.delete(partition);
  } catch {
    // A rebalance refuses commits. The next tick tries again.
  }
}

/** Stays in the group until the signal, and rejects if the membership breaks. */
async function stayInGroup(group: Group, signal: AbortSignal): Promise<void> {
  const { topic } = group;
  const session = openSession(group.config, { retries: RETRIES });
  const consumer = session.kafka.consumer({
    groupId: group.groupId,
    sessionTimeout: SESSION_MS,
    rebalanceTimeout: 2 * SESSION_MS,
    heartbeatInterval: HEARTBEAT_MS / 2,
    maxWaitTimeInMs: HEARTBEAT_MS,
    allowAutoTopicCreation: false,
    retry: { retries: RETRIES, initialRetryTime: FIRST_RETRY_MS, restartOnFailure: async () => false },
  });
  let heardAtMs = Date.now();
  let crash: Error | undefined;
  consumer.on(consumer.events.HEARTBEAT, () => {
    heardAtMs = Date.now();
  });
  consumer.on(consumer.events.CRASH, ({ payload }) => {
    crash = payload.error;
  });
  consumer.on(consumer.events.GROUP_JOIN, ({ payload }) => {
    heardAtMs = Date.now();
    consumer.pause([{ topic }]);
    group.onAssigned(payload.memberAssignment[topic] ?? []);
  });
  const join = async (): Promise<void> => {
    await session.coordinatorOf(group.groupId);
    await consumer.connect();
    await consumer.subscribe({ topic });
    await consumer.run({ autoCommit: false, eachBatchAutoResolve: false, eachBatch: async () => undefined });
  };
  try {
    await within(SILENCE_LIMIT_MS, join(), signal);
    while (!signal.aborted) {
      if (crash) throw crash;
      if (Date.now() - heardAtMs > SILENCE_LIMIT_MS) throw new Error("the group's coordinator is silent");
      await sleep(HEARTBEAT_MS, signal);
      await commitProgress(consumer, group);
    }
  } finally {
    await within(LEAVE_LIMIT_MS, consumer.disconnect()).catch(() => undefined);
    session.discard();
  }
}

export async function sharePartitions(
  { config, groupId, topic }: Pick<Group, "config" | "groupId" | "topic">,
  logger: Logger,
  faults: FaultList,
  work: (claim: Claim) => Promise<void>,
  signal: AbortSignal,
): Promise<void> {
  const progress = new Map<number, number>();
  const held = new Map<number, AbortController>();
  const lastWork = new Map<number, Promise<void>>();
  let failures = 0;

  function onAssigned(partitions: number[]): void {
    faults.clear(groupId);
    failures = 0;
    if (partitions.length === held.size && partitions.every((partition) => held.has(partition))) return;
    for (const [partition, claim] of held) {
      if (partitions.includes(partition)) continue;
      claim.abort();
      held.delete(partition);
      progress.delete(partition);
    }
    if (signal.aborted) return;
    for (const partition of partitions.filter((partition) => !held.has(partition))) {
      const claim = new AbortController();
      setMaxListeners(0, claim.signal);
      held.set(partition, claim);
      const commit = (next: number): void => void (held.get(partition) === claim && progress.set(partition, next));
      const start = (): Promise<void> => work({ partition, signal: claim.signal, commit });
      lastWork.set(partition, lastWork.get(partition)?.then(start) ?? start());
    }
    logger.info({ group: groupId, partitions }, "partitions assigned");
  }

  // The work goes on while the membership is mended, since doing it twice is safe and stopping helps nobody.
  while (!signal.aborted) {
    await stayInGroup({ config, groupId, topic, progress, onAssigned }, signal).catch(async (error: unknown) => {
      const { message: cause, type } = rootCause(error);
      failures++;
      const isPassing =
        signal.aborted || (failures < QUIET_FAILURES && /coordinator is (loading|not available)/.test(cause));
      logger[isPassing ? "debug" : "warn"]({ group: groupId, cause }, "left the group; joining again");
      const remedy = type === "GROUP_AUTHORIZATION_FAILED" ? ". Grant Read on the group." : "";
      if (!isPassing)
        faults.hold(groupId, { kind: "group", cause: `Cannot join the consumer group ${groupId}: ${cause}${remedy}` });
      await sleep(Math.min(failures * REJOIN_MS, LONGEST_REJOIN_MS), signal);
    });
  }
  onAssigned([]);
  await Promise.all(lastWork.values());
}
