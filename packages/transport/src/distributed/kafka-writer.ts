/** Writes batches, and notes what keeps them from being written. */
import type { FaultList } from "../faults.ts";
import type { NewRecord } from "../ports.ts";
import { messageOf } from "../waiting.ts";
import { type KafkaCalls, rootCause } from "./kafka-calls.ts";
import { produce } from "./kafka-requests.ts";
import { encodeBatch, encodeHeaders } from "./record-batch.ts";

/** Kafka's mark for a record with no time. */
const NO_TIMESTAMP = -1;
const CLOCK_FAULT =
  "This host's clock is too far from Kafka's, so records go without a timestamp. Deadlines follow this host's clock. " +
  "Set both clocks right.";

/** Writes one batch, and gives its first offset. */
export type Write = (
  topic: string,
  partition: number,
  records: NewRecord[],
  headers?: Record<string, string>,
) => Promise<number>;

export function kafkaWriter(calls: KafkaCalls, faults: FaultList): Write {
  const send: Write = (topic, partition, records, headers = {}) =>
    calls.atLeader(topic, partition, async (leader) => {
      const stamped = (timeMs: number): Promise<number> =>
        produce(leader, topic, partition, encodeBatch(records, timeMs, encodeHeaders(headers)));
      try {
        const offset = await stamped(Date.now());
        faults.clear("clock");
        return offset;
      } catch (error) {
        // By default a broker refuses a time over an hour ahead of its own. Nothing here reads that time.
        if (rootCause(error).type !== "INVALID_TIMESTAMP") throw error;
        faults.hold("clock", { kind: "clock", cause: CLOCK_FAULT });
        return stamped(NO_TIMESTAMP);
      }
    });

  return async (topic, partition, records, headers) => {
    const name = `${topic}/${partition}`;
    try {
      const offset = await send(topic, partition, records, headers);
      faults.clear(name);
      const throttledUntilMs = calls.throttledUntilMs();
      if (throttledUntilMs > Date.now()) {
        const cause = `A quota of Kafka's holds back the writing of ${topic}. Raise producer_byte_rate.`;
        faults.note("write quota", { kind: "quota", cause }, throttledUntilMs);
      }
      return offset;
    } catch (error) {
      faults.note(name, { kind: "log-write", cause: `Cannot write to ${name}. ${messageOf(error)}` });
      throw error;
    }
  };
}
