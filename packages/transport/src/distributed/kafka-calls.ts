/** Calls to Kafka that outlast a lost connection, a new leader and a quota. */
import { setMaxListeners } from "node:events";
import type { Admin, Broker } from "kafkajs";
import { BackendError, type KafkaConfig } from "../ports.ts";
import { messageOf, sleep, TimeoutError, within } from "../waiting.ts";
import { openSession, READ_COMMITTED, type Session } from "./kafka-session.ts";

/** Time that a quota makes a connection wait does not count. */
const ATTEMPT_LIMIT_MS = 10_000;
/** Long enough to outlast the election of a new leader. */
const PATIENCE_MS = 30_000;
const FIRST_PAUSE_MS = 50;
const LONGEST_PAUSE_MS = 500;

export type KafkaError = Error & { type?: string };

/** kafkajs wraps an error once for each layer that retried it, and gathers those of several topics or partitions. */
export function rootCause(error: unknown): KafkaError {
  const {
    errors,
    partitions,
    cause = errors?.[0] ?? partitions?.[0]?.error,
  } = error as Error & { errors?: unknown[]; partitions?: { error?: unknown }[] };
  return cause instanceof Error ? rootCause(cause) : (error as Error);
}

/** A failure that no retry can mend, in words for the user. */
function permanentFailure(config: KafkaConfig, cause: KafkaError): string | undefined {
  if (cause.name === "KafkaJSSASLAuthenticationError") {
    return `Kafka at ${config.brokers} refused the login. Check EMPANEL_KAFKA_USERNAME, EMPANEL_KAFKA_PASSWORD and EMPANEL_KAFKA_SASL.`;
  }
  if (/certificate/i.test(cause.message)) {
    return `Kafka at ${config.brokers} has a certificate that is not trusted. Check EMPANEL_KAFKA_CA_FILE. (${cause.message})`;
  }
  if (cause.type?.endsWith("AUTHORIZATION_FAILED")) {
    return `Kafka at ${config.brokers} refused: ${cause.message}. Grant the rights that docs/operations.md lists.`;
  }
  return /TOO_LARGE|INVALID_REPLICATION|POLICY_VIOLATION/.test(cause.type ?? "")
    ? `Kafka at ${config.brokers} refused: ${cause.message}`
    : undefined;
}

export interface KafkaCalls {
  /** Makes a call, again and again on fresh connections, until it works or patience ends. */
  retry<Result>(call: (session: Session) => Promise<Result>, patienceMs?: number): Promise<Result>;
  atLeader<Result>(topic: string, partition: number, call: (leader: Broker) => Promise<Result>): Promise<Result>;
  throttledUntilMs(): number;
  /** Calls that are under way reject. */
  close(): void;
}

export function kafkaCalls(config: KafkaConfig): KafkaCalls {
  let current = openSession(config);
  const closing = new AbortController();
  const { signal } = closing;
  setMaxListeners(0, signal);

  /** A new connection would not escape a quota, so a throttled one is kept and waited for. */
  async function answerOf<Result>(session: Session, call: Promise<Result>): Promise<Result> {
    for (let limitMs = ATTEMPT_LIMIT_MS; ; ) {
      try {
        return await within(limitMs, call, signal);
      } catch (error) {
        limitMs = session.throttledUntilMs() + ATTEMPT_LIMIT_MS - Date.now();
        if (!(error instanceof TimeoutError) || limitMs <= 0 || signal.aborted) throw error;
      }
    }
  }

  async function retry<Result>(call: (session: Session) => Promise<Result>, patienceMs = PATIENCE_MS): Promise<Result> {
    const startMs = Date.now();
    for (let pauseMs = FIRST_PAUSE_MS; ; pauseMs = Math.min(2 * pauseMs, LONGEST_PAUSE_MS)) {
      const session = current;
      try {
        return await answerOf(session, call(session));
      } catch (error) {
        if (error instanceof BackendError) throw error;
        const cause = rootCause(error);
        const giveUpAtMs = Math.max(startMs, session.throttledUntilMs()) + patienceMs;
        session.discard();
        if (current === session && !signal.aborted) current = openSession(config);
        const permanent = permanentFailure(config, cause);
        // A process that was frozen finds its time up without having tried, so there is always a second attempt.
        if (permanent || signal.aborted || (pauseMs > FIRST_PAUSE_MS && Date.now() > giveUpAtMs)) {
          throw new BackendError(permanent ?? `Cannot reach Kafka at ${config.brokers}: ${messageOf(cause)}`);
        }
        await sleep(pauseMs, signal);
      }
    }
  }

  return {
    retry,
    atLeader: (topic, partition, call) => retry(async (session) => call(await session.leaderOf(topic, partition))),
    throttledUntilMs: () => current.throttledUntilMs(),
    close(): void {
      closing.abort();
      current.discard();
    },
  };
}

const TIME_OF = { start: -2, end: -1 };

export async function offsetOf(
  calls: KafkaCalls,
  edge: keyof typeof TIME_OF,
  topic: string,
  partition: number,
): Promise<number> {
  const topics = [{ topic, partitions: [{ partition, timestamp: TIME_OF[edge] }] }];
  const { responses } = await calls.atLeader(topic, partition, (leader) =>
    leader.listOffsets({ isolationLevel: READ_COMMITTED, topics }),
  );
  return Number(responses[0].partitions[0].offset);
}

export function withAdmin<Result>(
  calls: KafkaCalls,
  use: (admin: Admin) => Promise<Result>,
  patienceMs?: number,
): Promise<Result> {
  return calls.retry(async ({ kafka }) => {
    const admin = kafka.admin();
    await admin.connect();
    return use(admin).finally(() => admin.disconnect());
  }, patienceMs);
}
