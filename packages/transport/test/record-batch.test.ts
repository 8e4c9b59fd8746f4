/** The adapter's code for plain batches, against kafkajs's general code. */
import fc from "fast-check";
import Decoder from "kafkajs/src/protocol/decoder.js";
import Record from "kafkajs/src/protocol/recordBatch/record/v0/index.js";
import decodeWithKafkajs from "kafkajs/src/protocol/recordBatch/v0/decoder.js";
import { RecordBatch } from "kafkajs/src/protocol/recordBatch/v0/index.js";
import { expect, it } from "vitest";
import { checkBatches, decodeBatches, encodeBatch } from "../src/distributed/record-batch.ts";

const RUNS = { seed: 1, numRuns: 100 };
const text = fc.oneof(
  fc.constant(null),
  fc.string({ unit: "binary" }),
  fc.constantFrom(63, 64, 8191, 8192).map((length) => "x".repeat(length)),
);
const batches = fc.array(fc.record({ key: text, value: text }), { minLength: 1, maxLength: 100, size: "max" });

it("writes what kafkajs reads", async () => {
  await fc.assert(
    fc.asyncProperty(batches, async (records) => {
      const read = await decodeWithKafkajs(new Decoder(encodeBatch(records, 1234)));
      expect(
        read.records.map(({ key, value }) => ({ key: key?.toString() ?? null, value: value?.toString() ?? null })),
      ).toEqual(records);
      expect(read).toMatchObject({ lastOffsetDelta: records.length - 1, maxTimestamp: "1234", producerId: "-1" });
    }),
    RUNS,
  );
});

async function writtenByKafkajs(records, more = {}): Promise<Buffer> {
  const encoded = records.map((record, offsetDelta) =>
    Record({ ...record, offsetDelta, timestampDelta: 2 ** 40, headers: { trace: "1" } }),
  );
  return (await RecordBatch({ records: encoded, lastOffsetDelta: records.length - 1, ...more })).buffer;
}

it("reads what kafkajs writes, and stops before a batch that is cut off", async () => {
  await fc.assert(
    fc.asyncProperty(batches, fc.nat(), async (records, cut) => {
      const bytes = await writtenByKafkajs(records, { firstOffset: 2 ** 40 });
      expect(decodeBatches(Buffer.concat([bytes, bytes.subarray(0, cut % bytes.length)]))).toEqual({
        records: records.map((record, delta) => ({ ...record, offset: 2 ** 40 + delta })),
        next: 2 ** 40 + records.length,
      });
    }),
    RUNS,
  );
});

it.each([{ compression: 1 }, { transactional: true }])("leaves a batch with %j to kafkajs", async (kind) => {
  const records = [{ key: null, value: "x" }];
  expect(
    decodeBatches(Buffer.concat([encodeBatch(records, 0), await writtenByKafkajs(records, kind)])),
  ).toBeUndefined();
});

it("passes no batch with a flipped bit, but in the leader's epoch, which nothing reads", async () => {
  const records = [{ key: "k", value: '{"capacity":1}' }];
  const kinds = [{}, { compression: 1 }, { transactional: true }];
  const batches = await Promise.all(
    kinds.map((kind, at) => writtenByKafkajs(records, { ...kind, firstOffset: 5 + at })),
  );
  const bytes = Buffer.concat(batches);
  expect(checkBatches(bytes, 5)).toEqual({ soundBytes: bytes.length });
  let start = 0;
  for (const batch of batches) {
    for (let bit = 0; bit < 8 * batch.length; bit++) {
      const flipped = Buffer.from(bytes);
      flipped[start + (bit >> 3)] ^= 1 << (bit & 7);
      const isEpoch = bit >> 3 >= 12 && bit >> 3 < 16;
      expect(checkBatches(flipped, 5).soundBytes, `bit ${bit} after byte ${start}`).toBe(
        isEpoch ? bytes.length : start,
      );
    }
    start += batch.length;
  }
});
