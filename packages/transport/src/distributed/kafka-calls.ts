import type { Broker } from "kafkajs";
import { BackendError, type KafkaConfig, type NewRecord } from "../ports.ts";
import { messageOf, sleep, within } from "../waiting.ts";
import { produce } from "./kafka-requests.ts";
import { openSession, READ_COMMITTED, type Session } from "./kafka-session.ts";

const ATTEMPT_LIMIT_MS = 10_000;
/** Long enough to outlast the election of a new leader. */
const PATIENCE_MS = 30_000;
const LATEST = -1;
const EARLIEST = -2;

/** kafkajs wraps an error once for each layer that retried it. */
function rootCause(error: unknown): Error {
  const { cause } = error as Error;
  return cause instanceof Error ? rootCause(cause) : (error as Error);
}

/** A failure that no retry can mend, in words for the user. */
function permanentFailure(config: KafkaConfig, cause: Error & { type?: string }): string | undefined {
  if (cause.name === "KafkaJSSASLAuthenticationError") {
    return `Kafka at ${config.brokers} refused the login. Check EMPANEL_KAFKA_USERNAME, EMPANEL_KAFKA_PASSWORD and EMPANEL_KAFKA_SASL.`;
  }
  if (/certificate/i.test(cause.message)) {
    return `Kafka at ${config.brokers} has a certificate that is not trusted. Check EMPANEL_KAFKA_CA_FILE. (${cause.message})`;
  }
  return /AUTHORIZATION_FAILED|TOO_LARGE|INVALID_REPLICATION|POLICY_VIOLATION/.test(cause.type ?? "")
    ? `Kafka at ${config.brokers} refused: ${cause.message}`
    : undefined;
}

export interface KafkaCalls {
  /** Makes a call, again and again on fresh connections, until it works or patience ends. */
  retry<Result>(call: (session: Session) => Promise<Result>, patienceMs?: number): Promise<Result>;
  /** Writes one batch, and gives its first offset. */
  produce(topic: string, partition: number, records: NewRecord[]): Promise<number>;
  start(topic: string, partition: number): Promise<number>;
  end(topic: string, partition: number): Promise<number>;
  close(): void;
}

export function kafkaCalls(config: KafkaConfig): KafkaCalls {
  let current = openSession(config);
  const closing = new AbortController();

  async function retry<Result>(call: (session: Session) => Promise<Result>, patienceMs = PATIENCE_MS): Promise<Result> {
    const giveUpAtMs = Date.now() + patienceMs;
    for (let pauseMs = 50; ; pauseMs = Math.min(2 * pauseMs, 500)) {
      const session = current;
      try {
        return await within(ATTEMPT_LIMIT_MS, call(session));
      } catch (error) {
        if (error instanceof BackendError) throw error;
        const cause = rootCause(error);
        session.discard();
        if (current === session && !closing.signal.aborted) current = openSession(config);
        const permanent = permanentFailure(config, cause);
        if (permanent || closing.signal.aborted || Date.now() > giveUpAtMs) {
          throw new BackendError(permanent ?? `Cannot reach Kafka at ${config.brokers}: ${messageOf(cause)}`);
        }
        await sleep(pauseMs);
      }
    }
  }

  const atLeader = <Result>(
    topic: string,
    partition: number,
    call: (leader: Broker) => Promise<Result>,
  ): Promise<Result> => retry(async (session) => call(await session.leaderOf(topic, partition)));

  async function offsetAt(timestamp: number, topic: string, partition: number): Promise<number> {
    const topics = [{ topic, partitions: [{ partition, timestamp }] }];
    const { responses } = await atLeader(topic, partition, (leader) =>
      leader.listOffsets({ isolationLevel: READ_COMMITTED, topics }),
    );
    return Number(responses[0].partitions[0].offset);
  }

  return {
    retry,
    produce: (topic, partition, records) =>
      atLeader(topic, partition, (leader) => produce(leader, topic, partition, records)),
    start: (topic, partition) => offsetAt(EARLIEST, topic, partition),
    end: (topic, partition) => offsetAt(LATEST, topic, partition),
    close(): void {
      closing.abort();
      current.discard();
    },
  };
}
