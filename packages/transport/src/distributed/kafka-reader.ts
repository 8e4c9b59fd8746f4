/** Reads one partition straight from its leader, with no consumer group: any span, at any time, as often as needed. */
import FetchedBatch from "kafkajs/src/consumer/batch.js";
import type { Logger } from "pino";
import { BackendError, type Batch, type KafkaConfig, type Span } from "../ports.ts";
import { messageOf, sleep, within } from "../waiting.ts";
import { openSession, READ_COMMITTED, type Session } from "./kafka-session.ts";

const FETCH_BYTES = 1024 * 1024;
const POLL_MS = 5_000;
const FETCH_LIMIT_MS = 20_000;
/** A reader with no signal to stop it gives up after this long. */
const PATIENCE_MS = 30_000;
/** A new topic or a new leader refuses the first few fetches, which is not worth a warning. */
const QUIET_FAILURES = 6;

async function fetch(session: Session, topic: string, partition: number, from: number, to: number): Promise<Batch> {
  const leader = await session.leaderOf(topic, partition);
  const { responses } = await leader.fetch({
    isolationLevel: READ_COMMITTED,
    maxWaitTime: POLL_MS,
    topics: [{ topic, partitions: [{ partition, fetchOffset: `${from}`, maxBytes: FETCH_BYTES }] }],
  });
  const data = responses[0]?.partitions[0];
  if (!data) throw new Error("the broker refused the fetch");
  const fetched = new FetchedBatch(topic, `${from}`, data);
  const records = fetched.messages
    .map(({ offset, key, value }) => ({
      offset: Number(offset),
      key: key?.toString() ?? null,
      value: value?.toString() ?? null,
    }))
    .filter(({ offset }) => offset < to);
  const last = fetched.rawMessages.at(-1)?.batchContext;
  return { records, next: last ? Math.min(Number(last.firstOffset) + last.lastOffsetDelta + 1, to) : from };
}

export async function* readPartition(
  config: KafkaConfig,
  logger: Logger,
  topic: string,
  partition: number,
  { from, to = Number.POSITIVE_INFINITY, signal }: Span,
): AsyncIterable<Batch> {
  let session = openSession(config);
  let failures = 0;
  let failingSinceMs = 0;
  try {
    for (let next = from; next < to && !signal?.aborted; ) {
      let batch: Batch;
      try {
        batch = await within(FETCH_LIMIT_MS, fetch(session, topic, partition, next, to), signal);
      } catch (error) {
        if (signal?.aborted) return;
        if ((error as { type?: string }).type === "OFFSET_OUT_OF_RANGE") {
          throw new BackendError(`Partition ${partition} of ${topic} has no offset ${next}: records were deleted.`);
        }
        if (++failures === QUIET_FAILURES)
          logger.warn({ topic, partition, cause: messageOf(error) }, "cannot read; retrying");
        if (failures === 1) failingSinceMs = Date.now();
        if (!signal && Date.now() - failingSinceMs > PATIENCE_MS) {
          throw new BackendError(`Cannot read from Kafka at ${config.brokers}: ${messageOf(error)}`);
        }
        session.discard();
        session = openSession(config);
        await sleep(Math.min(100 * failures, 500), signal);
        continue;
      }
      failures = 0;
      if (batch.next <= next) continue;
      next = batch.next;
      yield batch;
    }
  } finally {
    session.discard();
  }
}
