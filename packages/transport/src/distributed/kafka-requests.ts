/** Produce and Fetch for one partition, sent over kafkajs's connection to its leader. */
import type { Broker } from "kafkajs";
import FetchedBatch from "kafkajs/src/consumer/batch.js";
import Decoder from "kafkajs/src/protocol/decoder.js";
import Encoder from "kafkajs/src/protocol/encoder.js";
import fetchRequest from "kafkajs/src/protocol/requests/fetch/v11/request.js";
import fetchResponse from "kafkajs/src/protocol/requests/fetch/v11/response.js";
import produceResponse from "kafkajs/src/protocol/requests/produce/v7/response.js";
import type { Batch, NewRecord } from "../ports.ts";
import { READ_COMMITTED } from "./kafka-session.ts";
import { decodeBatches, encodeBatch } from "./record-batch.ts";

const ALL_REPLICAS = -1;
const REPLICATION_LIMIT_MS = 10_000;
const FETCH_BYTES = 512 * 1024;
const POLL_MS = 5_000;

interface Connected {
  connectionPool: { send<Result>(exchange: { request: object; response: object }): Promise<Result> };
}

const poolOf = (leader: Broker): Connected["connectionPool"] => (leader as Broker & Connected).connectionPool;

/** Gives the first record's offset. One partition at a time: a send of kafkajs's that spans brokers can lose records. */
export async function produce(leader: Broker, topic: string, partition: number, records: NewRecord[]): Promise<number> {
  const batch = encodeBatch(records, Date.now());
  const body = new Encoder(batch.length + 1024)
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

/** The records of a fetch's answer, if it has no error, no aborted transaction and only plain batches. */
function readPlainly(answer: Buffer): Batch | undefined {
  const fields = new Decoder(answer);
  const [throttleMs, error, , topics] = [
    fields.readInt32(),
    fields.readInt16(),
    fields.readInt32(),
    fields.readInt32(),
  ];
  if (throttleMs !== 0 || error !== 0 || topics !== 1) return undefined;
  const [, partitions, , partitionError] = [
    fields.readString(),
    fields.readInt32(),
    fields.readInt32(),
    fields.readInt16(),
  ];
  // Three offsets come next, and after the aborted transactions a preferred replica.
  fields.forward(3 * 8);
  if (partitions !== 1 || partitionError !== 0 || fields.readInt32() > 0) return undefined;
  fields.forward(4);
  return decodeBatches(fields.readBytes() ?? Buffer.alloc(0));
}

async function readAnyhow(answer: Buffer, topic: string, from: number): Promise<Batch> {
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

/** Committed records from the offset `from` on. It waits a while for some, and may give none. */
export async function fetch(
  leader: Broker,
  topic: string,
  partition: number,
  from: number,
  to: number,
): Promise<Batch> {
  const request = fetchRequest({
    replicaId: -1,
    isolationLevel: READ_COMMITTED,
    maxWaitTime: POLL_MS,
    minBytes: 1,
    maxBytes: FETCH_BYTES,
    topics: [{ topic, partitions: [{ partition, fetchOffset: `${from}`, maxBytes: FETCH_BYTES }] }],
  });
  const asItIs = (bytes: Buffer): Buffer => bytes;
  const answer = await poolOf(leader).send<Buffer>({ request, response: { decode: asItIs, parse: asItIs } });
  const { records, next } = readPlainly(answer) ?? (await readAnyhow(answer, topic, from));
  return { records: records.filter(({ offset }) => offset >= from && offset < to), next: Math.min(next, to) };
}
