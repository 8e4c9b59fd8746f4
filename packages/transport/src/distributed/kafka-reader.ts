/** Reads one partition straight from its leader, with no consumer group: any span, at any time, as often as needed. */
import type { Broker } from "kafkajs";
import type { Logger } from "pino";
import type { FaultList } from "../faults.ts";
import { BackendError, type Batch, type KafkaConfig, lostRecords, type Span } from "../ports.ts";
import { sleep } from "../waiting.ts";
import { kafkaCalls, rootCause } from "./kafka-calls.ts";
import { damageAt, type Fetch, fetch } from "./kafka-requests.ts";

const FETCH_BYTES = 512 * 1024;
/** A broker gives nothing at all for a fetch that would break the quota, so a throttled reader asks for less. */
const THROTTLED_FETCH_BYTES = 32 * 1024;
/** A batch that is larger than a quota's whole window is never delivered. */
const STARVED_MS = 120_000;
/** A new topic or a new leader refuses the first few fetches, which is not worth a warning. */
const QUIET_FAILURES = 6;

export async function* readPartition(
  config: KafkaConfig,
  logger: Logger,
  faults: FaultList,
  topic: string,
  partition: number,
  { from, to = Number.POSITIVE_INFINITY, signal, isCompacted }: Span & Pick<Fetch, "isCompacted">,
): AsyncIterable<Batch> {
  const calls = kafkaCalls(config);
  const wanted: Fetch = { topic, partition, from, maxBytes: FETCH_BYTES, isCompacted };
  let failures = 0;
  let starvedMs = 0;

  async function attempt(leader: Promise<Broker>): ReturnType<typeof fetch> {
    try {
      return await fetch(await leader, wanted);
    } catch (error) {
      const { type, message } = rootCause(error);
      if (type === "OFFSET_OUT_OF_RANGE") throw lostRecords(topic, partition, `it has no offset ${wanted.from}`);
      if (type === "CORRUPT_MESSAGE") throw damageAt(wanted, "the broker cannot read its own file");
      if (++failures === QUIET_FAILURES) logger.warn({ topic, partition, cause: message }, "cannot read; retrying");
      throw error;
    }
  }

  signal?.addEventListener("abort", calls.close);
  try {
    while (wanted.from < to && !signal?.aborted) {
      const { records, next, throttleMs } = await calls.retry((session) => attempt(session.leaderOf(topic, partition)));
      failures = 0;
      if (starvedMs > STARVED_MS && next <= wanted.from && throttleMs > 0) {
        throw new BackendError(`A quota of Kafka's lets nothing of ${topic} through. Raise consumer_byte_rate.`);
      }
      starvedMs = next > wanted.from || throttleMs === 0 ? 0 : starvedMs + throttleMs;
      if (next > wanted.from) {
        const fresh = records.filter(({ offset }) => offset >= wanted.from && offset < to);
        wanted.from = Math.min(next, to);
        yield { records: fresh, next: wanted.from };
      } else if (throttleMs > 0) {
        const cause = `A quota of Kafka's holds back the reading of ${topic}. Raise consumer_byte_rate.`;
        faults.note("read quota", { kind: "quota", cause }, Date.now() + throttleMs);
        wanted.maxBytes = THROTTLED_FETCH_BYTES;
        await sleep(throttleMs, signal);
      }
    }
  } catch (error) {
    if (!signal?.aborted) throw error;
  } finally {
    signal?.removeEventListener("abort", calls.close);
    calls.close();
  }
}
