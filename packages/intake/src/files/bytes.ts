import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import { pipeline, Readable } from "node:stream";
import { createGunzip } from "node:zlib";
import { FILE_LIMITS, mebibytes } from "../limits.ts";
import { InputError, refuse } from "../problems.ts";
import { peek, totalLength } from "./streams.ts";

/** A path to a file or folder, or an uploaded file. */
export type Source = string | { name: string; bytes: Uint8Array };

const CHUNK_BYTES = 64 * 1024;

const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file",
  ENOTDIR: "there is no such file",
  EACCES: "there is no permission to read it",
  EISDIR: "it is a folder, and a file is needed here",
  Z_BUF_ERROR: "the gzip data is cut short",
  Z_DATA_ERROR: "the gzip data is damaged",
};

export function nameOf(source: Source): string {
  return typeof source === "string" ? source : source.name;
}

/** The bytes of a source, unpacked if they are gzip. The file is closed when `signal` aborts. */
export async function* readBytes(source: Source, signal: AbortSignal): AsyncGenerator<Buffer> {
  const file = nameOf(source);
  try {
    if (typeof source === "string" && (await stat(source)).size > FILE_LIMITS.bytes) tooLarge(file, FILE_LIMITS.bytes);
    const raw: Readable =
      typeof source === "string"
        ? createReadStream(source, { highWaterMark: CHUNK_BYTES })
        : Readable.from(slices(source.bytes));
    signal.addEventListener("abort", () => raw.destroy());
    const { head, all } = await peek<Buffer>(raw, (chunks) => totalLength(chunks) >= 2);
    const isGzip = Buffer.concat(head).toString("hex", 0, 2) === "1f8b";
    // A failure reaches the loop below through the last stream, so the callback has nothing to do.
    const unpacked = isGzip ? pipeline(all, createGunzip({ chunkSize: CHUNK_BYTES }), () => {}) : all;
    let size = 0;
    for await (const chunk of unpacked) {
      size += chunk.length;
      if (size > FILE_LIMITS.bytes) tooLarge(file, FILE_LIMITS.bytes);
      yield chunk;
    }
  } catch (error) {
    throw unreadable(file, error);
  }
}

export function unreadable(file: string, error: unknown): InputError {
  if (error instanceof InputError) return error;
  const { code = "", message } = error as NodeJS.ErrnoException;
  return new InputError([{ file, message: CAUSES[code] ?? `it cannot be read (${message})` }]);
}

/** All the pieces of a stream, for a format that cannot be read bit by bit. */
export async function gather<T extends { length: number }>(
  file: string,
  pieces: AsyncIterable<T>,
  limit: number,
): Promise<T[]> {
  const all: T[] = [];
  let size = 0;
  for await (const piece of pieces) {
    size += piece.length;
    if (size > limit) tooLarge(file, limit);
    all.push(piece);
  }
  return all;
}

function tooLarge(file: string, limit: number): never {
  refuse({ file }, `it is larger than the limit of ${mebibytes(limit)} for this kind of file`);
}

function* slices(bytes: Uint8Array): Generator<Buffer> {
  const whole = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  for (let at = 0; at < whole.length; at += CHUNK_BYTES) yield whole.subarray(at, at + CHUNK_BYTES);
}
