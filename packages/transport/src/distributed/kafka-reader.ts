/** Reads one partition straight from its leader, with no consumer group: any span, at any time, as often as needed. */
import type { Logger } from "pino";
import { BackendError, type Batch, type KafkaConfig, type Span } from "../ports.ts";
import { messageOf, sleep, within } from "../waiting.ts";
import { fetch } from "./kafka-requests.ts";
import { openSession } from "./kafka-session.ts";

const FETCH_LIMIT_MS = 20_000;
/** Long enough to outlast the election of a new leader. */
const PATIENCE_MS = 30_000;
/** A new topic or a new leader refuses the first few fetches, which is not worth a warning. */
const QUIET_FAILURES = 6;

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
        const fetching = session.leaderOf(topic, partition).then((leader) => fetch(leader, topic, partition, next, to));
        batch = await within(FETCH_LIMIT_MS, fetching, signal);
      } catch (error) {
        if (signal?.aborted) return;
        if ((error as { type?: string }).type === "OFFSET_OUT_OF_RANGE") {
          throw new BackendError(`Partition ${partition} of ${topic} has no offset ${next}: records were deleted.`);
        }
        if (++failures === QUIET_FAILURES)
          logger.warn({ topic, partition, cause: messageOf(error) }, "cannot read; retrying");
        if (failures === 1) failingSinceMs = Date.now();
        if (Date.now() - failingSinceMs > PATIENCE_MS) {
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
