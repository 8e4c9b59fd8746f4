/**
 * A batch as a row of the embedded log. LZ4's checksum covers the body. A seal at the body's end extends that to the
 * rest of the row. Release 34af42c wrote no seal, and reads past one.
 */
import { createHash } from "node:crypto";
import { compressFrameSync, decompressFrameSync } from "lz4-napi";
import { DamageError, type LogRecord, type NewRecord } from "../ports.ts";
import { bufferOf } from "./sqlite.ts";

const SEAL_MARK = "\0seal";
const SEAL_DIGITS = 16;
const SEAL_LENGTH = SEAL_MARK.length + SEAL_DIGITS;

type Entry = [key: string | null, length: number | null, isErased?: true];
const ERASED: Entry = [null, null, true];

export interface StoredBatch {
  next: number;
  layout: Uint8Array;
  body: Uint8Array;
}

const sealOf = (place: string, next: number, layout: string): string =>
  SEAL_MARK + createHash("sha1").update(`${place}/${next}/${layout}`).digest("hex").slice(0, SEAL_DIGITS);

/** `place` names the topic and partition, and `next` is the offset after the last record. A hole keeps an erased offset. */
export function pack(
  place: string,
  next: number,
  records: (NewRecord | undefined)[],
): { bytes: number; layout: string; body: Buffer } {
  const layout = JSON.stringify(
    records.map((record): Entry => (record ? [record.key, record.value?.length ?? null] : ERASED)),
  );
  const text = Buffer.from(records.map((record) => record?.value ?? "").join("") + sealOf(place, next, layout));
  return { bytes: text.length + layout.length, layout, body: compressFrameSync(text, { contentChecksum: true }) };
}

function open(place: string, { next, layout, body }: StoredBatch): { entries: Entry[]; text: string } | undefined {
  try {
    const json = bufferOf(layout).toString();
    const text = decompressFrameSync(bufferOf(body)).toString();
    const entries: Entry[] = JSON.parse(json);
    const seal = text.startsWith(SEAL_MARK, text.length - SEAL_LENGTH) ? sealOf(place, next, json) : "";
    const length = entries.reduce((sum, entry) => sum + (entry[1] ?? 0), seal.length);
    return length === text.length && text.endsWith(seal) ? { entries, text } : undefined;
  } catch {
    return undefined;
  }
}

export function unpack(place: string, stored: StoredBatch): { first: number; records: LogRecord[] } {
  const opened = open(place, stored);
  if (!opened) throw new DamageError("a batch fails its checksum");
  const { entries, text } = opened;
  const first = stored.next - entries.length;
  let end = 0;
  const records: LogRecord[] = [];
  entries.forEach(([key, length, isErased], index) => {
    end += length ?? 0;
    if (!isErased)
      records.push({ offset: first + index, key, value: length === null ? null : text.slice(end - length, end) });
  });
  return { first, records };
}
