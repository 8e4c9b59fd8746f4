/**
 * Kafka's record batch, version 2, where it is plain: uncompressed and outside any transaction. All that Empanel writes
 * is, and kafkajs's general code spends more on each record than the ledger does. Other batches are left to kafkajs.
 * See https://kafka.apache.org/documentation/#recordbatch
 */
import { crc32c } from "@node-rs/crc32";
import type { Batch, LogRecord, NewRecord } from "../ports.ts";

/** Where each field of the header starts. The length counts from `epoch`, and the checksum from `attributes`. */
const AT = {
  length: 8,
  epoch: 12,
  magic: 16,
  crc: 17,
  attributes: 21,
  lastDelta: 23,
  firstTime: 27,
  lastTime: 35,
  producer: 43,
  count: 57,
  records: 61,
};
const MAGIC = 2;
/** The bits for compression, for a transaction and for a control batch. */
const NOT_PLAIN = 0b11_0111;

const zigzag = (value: number): number => (value << 1) ^ (value >> 31);
const varintBytes = (value: number): number => Math.ceil((32 - Math.clz32(zigzag(value) | 1)) / 7);
const lengthOf = (text: string | null): number => (text === null ? -1 : Buffer.byteLength(text));
const fieldBytes = (length: number): number => varintBytes(length) + Math.max(0, length);

/** The headers that each record of a batch gets, with their count. Each text must be ASCII, and under 64 bytes. */
export function encodeHeaders(headers: Record<string, string>): Buffer {
  const texts = Object.entries(headers).flat();
  return Buffer.from([
    zigzag(texts.length / 2),
    ...texts.flatMap((text) => [zigzag(text.length), ...Buffer.from(text)]),
  ]);
}

export function encodeBatch(records: NewRecord[], nowMs: number, headers = encodeHeaders({})): Buffer {
  const keys = records.map(({ key }) => lengthOf(key));
  const values = records.map(({ value }) => lengthOf(value));
  // The two single bytes are the attributes and the difference in time: both zero.
  const sizes = records.map(
    (_, delta) => 2 + varintBytes(delta) + fieldBytes(keys[delta]) + fieldBytes(values[delta]) + headers.length,
  );
  const bytes = Buffer.alloc(sizes.reduce((sum, size) => sum + fieldBytes(size), AT.records));
  let at = AT.records;

  function writeVarint(value: number): void {
    let rest = zigzag(value);
    for (; rest > 0x7f; rest >>>= 7) bytes[at++] = (rest & 0x7f) | 0x80;
    bytes[at++] = rest;
  }

  records.forEach(({ key, value }, delta) => {
    writeVarint(sizes[delta]);
    at += 2;
    writeVarint(delta);
    writeVarint(keys[delta]);
    if (key) at += bytes.write(key, at);
    writeVarint(values[delta]);
    if (value) at += bytes.write(value, at);
    bytes.set(headers, at);
    at += headers.length;
  });
  bytes.writeInt32BE(bytes.length - AT.epoch, AT.length);
  bytes[AT.magic] = MAGIC;
  bytes.writeInt32BE(records.length - 1, AT.lastDelta);
  for (const time of [AT.firstTime, AT.lastTime]) bytes.writeBigInt64BE(BigInt(nowMs), time);
  // The producer's id, epoch and sequence are each -1, for none.
  bytes.fill(0xff, AT.producer, AT.count);
  bytes.writeInt32BE(records.length, AT.count);
  bytes.writeUInt32BE(crc32c(bytes.subarray(AT.attributes)), AT.crc);
  return bytes;
}

/**
 * How many bytes at the front are whole batches, plain or not, that are as they were written, and what is wrong with
 * the batch after them. The checksum leaves out a batch's first offset, so that must follow from the batch before,
 * unless compaction may have dropped batches in between.
 */
export function checkBatches(
  bytes: Buffer,
  from: number,
  isCompacted = false,
): { soundBytes: number; damage?: string } {
  let start = 0;
  for (let next = from; start + AT.records <= bytes.length; ) {
    const end = start + AT.epoch + bytes.readInt32BE(start + AT.length);
    // A broker cuts the last batch off at the size that was asked for.
    if (end > bytes.length) break;
    const isIntact =
      end >= start + AT.records &&
      bytes[start + AT.magic] === MAGIC &&
      bytes.readUInt32BE(start + AT.crc) === crc32c(bytes.subarray(start + AT.attributes, end));
    if (!isIntact) return { soundBytes: start, damage: "a batch fails its checksum" };
    const first = Number(bytes.readBigInt64BE(start));
    const after = first + bytes.readInt32BE(start + AT.lastDelta) + 1;
    const isInPlace =
      first === next || (isCompacted && first > next) || (start === 0 && first >= 0 && first < from && from < after);
    if (!isInPlace) return { soundBytes: start, damage: `the next batch says that it starts at offset ${first}` };
    [start, next] = [end, after];
  }
  return { soundBytes: start };
}

/** The records of the whole batches in `bytes`, or undefined if there is none or any is not plain or not well formed. */
export function decodeBatches(bytes: Buffer): Batch | undefined {
  const records: LogRecord[] = [];
  let next: number | undefined;
  let at = 0;

  function readVarint(): number {
    let value = 0;
    for (let shift = 0, more = 0x80; more; shift += 7) {
      more = bytes[at] & 0x80;
      value |= (bytes[at++] & 0x7f) << shift;
    }
    return (value >>> 1) ^ -(value & 1);
  }

  function readText(): string | null {
    const length = readVarint();
    if (length < 0) return null;
    at += length;
    return bytes.toString("utf8", at - length, at);
  }

  for (let start = 0, end = 0; start + AT.records <= bytes.length; start = end) {
    end = start + AT.epoch + bytes.readInt32BE(start + AT.length);
    if (end > bytes.length) break;
    if (bytes.readInt16BE(start + AT.attributes) & NOT_PLAIN) return undefined;
    const firstOffset = Number(bytes.readBigInt64BE(start));
    next = firstOffset + bytes.readInt32BE(start + AT.lastDelta) + 1;
    let least = firstOffset;
    for (at = start + AT.records; at < end; ) {
      const recordEnd = readVarint() + at;
      if (recordEnd <= at || recordEnd > end) return undefined;
      // The attributes, the difference in time and any headers are of no use here.
      at++;
      readVarint();
      const offset = firstOffset + readVarint();
      if (offset < least || offset >= next) return undefined;
      least = offset + 1;
      records.push({ offset, key: readText(), value: readText() });
      if (at > recordEnd) return undefined;
      at = recordEnd;
    }
  }
  return next === undefined ? undefined : { records, next };
}
