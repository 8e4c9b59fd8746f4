/** Produce and Fetch for one partition, sent over kafkajs's connection to its leader. */
import type { Broker } from "kafkajs";
import FetchedBatch from "kafkajs/src/consumer/batch.js";
import Decoder from "kafkajs/src/protocol/decoder.js";
import Encoder from "kafkajs/src/protocol/encoder.js";
import fetchRequest from "kafkajs/src/protocol/requests/fetch/v11/request.js";
import fetchResponse from "kafkajs/src/protocol/requests/fetch/v11/response.js";
import produceResponse from "kafkajs/src/protocol/requests/produce/v7/response.js";
import { type Batch, DamageError } from "../ports.ts";
import { READ_COMMITTED } from "./kafka-session.ts";
import { checkBatches, decodeBatches } from "./record-batch.ts";

const ALL_REPLICAS = -1;
const REPLICATION_LIMIT_MS = 10_000;
const REQUEST_HEAD_BYTES = 1024;
const ABORTED_ENTRY_BYTES = 16;
const REPLICA_ID_BYTES = 4;
const POLL_MS = 5_000;

interface Connected {
  connectionPool: { send<Result>(exchange: { request: object; response: object }): Promise<Result> };
}

interface Answer {
  answer: Buffer;
  clientSideThrottleTime: number;
}

const poolOf = (leader: Broker): Connected["connectionPool"] => (leader as Broker & Connected).connectionPool;

/** Gives the first record's offset. One partition at a time: a send of kafkajs's that spans brokers can lose records. */
export async function produce(leader: Broker, topic: string, partition: number, batch: Buffer): Promise<number> {
  const body = new Encoder(batch.length + REQUEST_HEAD_BYTES)
    .writeString(null)
    .writeInt16(ALL_REPLICAS)
    .writeInt32(REPLICATION_LIMIT_MS);
  // One topic, with one partition.
  body.writeInt32(1).writeString(topic).writeInt32(1).writeInt32(partition).writeBytes(batch);
  const request = { apiKey: 0, apiName: "Produce", apiVersion: 7, encode: (): Encoder => body };
  const { topics } = await poolOf(leader).send<{ topics: { partitions: { baseOffset: string }[] }[] }>({
    request,
    response: produceResponse,
  });
  return Number(topics[0].partitions[0].baseOffset);
}

/** A fetch's answer up to its batches, or undefined if it has an error or no partition. */
function readHead(answer: Buffer): { stableOffset: number; hasAborted: boolean; batches: Buffer } | undefined {
  const fields = new Decoder(answer);
  const [, error, , topics] = [fields.readInt32(), fields.readInt16(), fields.readInt32(), fields.readInt32()];
  if (error !== 0 || topics !== 1) return undefined;
  const [, partitions, , partitionError] = [
    fields.readString(),
    fields.readInt32(),
    fields.readInt32(),
    fields.readInt16(),
  ];
  if (partitions !== 1 || partitionError !== 0) return undefined;
  const [, stableOffset] = [fields.readInt64(), fields.readInt64(), fields.readInt64()];
  const aborted = Math.max(0, fields.readInt32());
  fields.forward(aborted * ABORTED_ENTRY_BYTES + REPLICA_ID_BYTES);
  const batches = fields.readBytes() ?? answer.subarray(answer.length);
  return { stableOffset: Number(stableOffset), hasAborted: aborted > 0, batches };
}

/** The same answer with only the first `length` bytes of its batches, which come last and follow their length. */
function shortened(answer: Buffer, batches: Buffer, length: number): Buffer {
  const start = answer.length - batches.length;
  answer.writeInt32BE(length, start - Int32Array.BYTES_PER_ELEMENT);
  return answer.subarray(0, start + length);
}

/** Reads what `decodeBatches` does not, such as compressed batches and transactions, and throws an answer's error. */
async function readWithKafkajs(answer: Buffer, topic: string, from: number): Promise<Batch> {
  const { responses } = await fetchResponse.parse(await fetchResponse.decode(answer));
  const data = responses[0]?.partitions[0];
  if (!data) throw new Error("the broker refused the fetch");
  const { messages, rawMessages } = new FetchedBatch(topic, `${from}`, data);
  const records = messages.map(({ offset, key, value }) => ({
    offset: Number(offset),
    key: key?.toString() ?? null,
    value: value?.toString() ?? null,
  }));
  const last = rawMessages.at(-1)?.batchContext;
  return { records, next: last ? Number(last.firstOffset) + last.lastOffsetDelta + 1 : from };
}

export interface Fetch {
  topic: string;
  partition: number;
  from: number;
  /** The first batch comes whole, even if it is larger. */
  maxBytes: number;
  isCompacted?: boolean;
}

export function damageAt({ topic, partition, from }: Fetch, cause: string): DamageError {
  return new DamageError(
    `Partition ${partition} of ${topic} is damaged at offset ${from}: ${cause}. Move its leadership to a sound ` +
      "replica, or restore your backups under a new EMPANEL_TOPIC_PREFIX.",
  );
}

/** Committed records from the batch that holds `from` on, as far as they are sound. It waits a while, and may give none. */
export async function fetch(leader: Broker, wanted: Fetch): Promise<Batch & { throttleMs: number }> {
  const { topic, partition, from, maxBytes } = wanted;
  const request = fetchRequest({
    replicaId: -1,
    isolationLevel: READ_COMMITTED,
    maxWaitTime: POLL_MS,
    minBytes: 1,
    maxBytes,
    topics: [{ topic, partitions: [{ partition, fetchOffset: `${from}`, maxBytes }] }],
  });
  // Given `clientSideThrottleTime`, kafkajs holds the connection's next request back for that long.
  const decode = (answer: Buffer): Answer => ({ answer, clientSideThrottleTime: answer.readInt32BE(0) });
  const response = { decode, parse: (decoded: Answer): Answer => decoded };
  const { answer, clientSideThrottleTime: throttleMs } = await poolOf(leader).send<Answer>({ request, response });
  const nothing = { records: [], next: from, throttleMs };
  const head = readHead(answer);
  // A fetch over the quota is answered with no topics at all.
  if (!head) return throttleMs > 0 ? nothing : { ...(await readWithKafkajs(answer, topic, from)), throttleMs };
  const { soundBytes, damage } = checkBatches(head.batches, from, wanted.isCompacted);
  if (soundBytes === 0) {
    if (damage) throw damageAt(wanted, damage);
    if (head.stableOffset > from)
      throw new Error(
        `partition ${partition} of ${topic} gives no whole batch at offset ${from}, so it may be damaged`,
      );
    return nothing;
  }
  const plain = head.hasAborted ? undefined : decodeBatches(head.batches.subarray(0, soundBytes));
  return {
    ...(plain ?? (await readWithKafkajs(shortened(answer, head.batches, soundBytes), topic, from))),
    throttleMs,
  };
}
