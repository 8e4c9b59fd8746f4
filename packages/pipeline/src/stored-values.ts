/**
 * A value in the store, in V8's serialization. Each large typed array in it is stored apart, under the digest of its
 * content. So a large campaign is never copied whole in memory, and what has not changed is not written again.
 */
import { createHash } from "node:crypto";
import { DefaultDeserializer, DefaultSerializer } from "node:v8";
import type { Store } from "@empanel/transport";
import { z } from "zod";
import { parseJson } from "./records.ts";

const LEAST_PART_BYTES = 65_536;
/** The kinds of array that can be stored apart. Each array is marked with its place in this list plus 1, or with 0. */
const KINDS = [Uint8Array, Int32Array, Uint32Array, Float32Array, Float64Array];
const DIGEST_BYTES = 20;

/** What Node.js documents for subclasses, and its types leave out. */
declare module "node:v8" {
  interface DefaultSerializer {
    _writeHostObject(view: ArrayBufferView): void;
  }
  interface DefaultDeserializer {
    _readHostObject(): ArrayBufferView;
  }
}

const bytesOf = ({ buffer, byteOffset, byteLength }: ArrayBufferView): Buffer =>
  Buffer.from(buffer, byteOffset, byteLength);
const digestOf = (bytes: Buffer): Buffer => createHash("sha1").update(bytes).digest();
const partKey = (key: string, digest: Buffer): string => `${key}/part/${digest.toString("hex")}`;
const listKey = (key: string): string => `${key}/part/list`;

/** The keys of a value's parts: all that may be in the store, and those that surely are. */
const partListSchema = z.object({ all: z.array(z.string()), written: z.array(z.string()) });
type PartList = z.infer<typeof partListSchema>;

interface Part {
  digest: Buffer;
  bytes: Buffer;
}

class Splitter extends DefaultSerializer {
  readonly parts: Part[] = [];

  override _writeHostObject(view: ArrayBufferView): void {
    const mark = view.byteLength < LEAST_PART_BYTES ? 0 : KINDS.findIndex((kind) => view instanceof kind) + 1;
    this.writeUint32(mark);
    if (mark === 0) {
      super._writeHostObject(view);
      return;
    }
    const bytes = bytesOf(view);
    const digest = digestOf(bytes);
    this.parts.push({ digest, bytes });
    this.writeUint32(bytes.length);
    this.writeRawBytes(digest);
  }
}

/** It leaves each part's array empty, to be filled from the store. */
class Joiner extends DefaultDeserializer {
  readonly parts: Part[] = [];

  override _readHostObject(): ArrayBufferView {
    const Kind = KINDS[this.readUint32() - 1];
    if (!Kind) return super._readHostObject();
    const view = new Kind(this.readUint32() / Kind.BYTES_PER_ELEMENT);
    this.parts.push({ digest: this.readRawBytes(DIGEST_BYTES), bytes: bytesOf(view) });
    return view;
  }
}

async function listOf(store: Store, key: string): Promise<PartList> {
  const json = parseJson((await store.get(listKey(key)))?.toString() ?? null);
  return partListSchema.safeParse(json).data ?? { all: [], written: [] };
}

function setList(store: Store, key: string, list: PartList): Promise<void> {
  return list.all.length > 0 ? store.set(listKey(key), Buffer.from(JSON.stringify(list))) : store.delete(listKey(key));
}

/**
 * Gives the size of the whole. The value must not change meanwhile. New parts are listed and written first, and old ones
 * deleted last, so after a crash at any step the store has the old value or the new one, and no part is forgotten.
 */
export async function storeValue(store: Store, key: string, value: unknown): Promise<number> {
  const splitter = new Splitter();
  splitter.writeHeader();
  splitter.writeValue(value);
  const head = splitter.releaseBuffer();
  const parts = new Map(splitter.parts.map(({ digest, bytes }) => [partKey(key, digest), bytes]));
  const before = await listOf(store, key);
  const all = [...new Set([...before.all, ...parts.keys()])];
  const kept = new Set(before.written.filter((name) => parts.has(name)));
  if (all.length > 0) await setList(store, key, { all, written: [...kept] });
  for (const [name, bytes] of parts) if (!kept.has(name)) await store.set(name, bytes);
  await store.set(key, head);
  for (const name of all) if (!parts.has(name)) await store.delete(name);
  if (all.length > 0) await setList(store, key, { all: [...parts.keys()], written: [...parts.keys()] });
  return splitter.parts.reduce((size, { bytes }) => size + bytes.length, head.length);
}

export async function deleteValue(store: Store, key: string): Promise<void> {
  const { all } = await listOf(store, key);
  if (all.length === 0) return store.delete(key);
  await setList(store, key, { all, written: [] });
  for (const name of [key, ...all, listKey(key)]) await store.delete(name);
}

/** Nothing if there is no such value. It rejects if the value is damaged, or a part is lost. */
export async function storedValue(store: Store, key: string): Promise<unknown> {
  const head = await store.get(key);
  if (!head) return undefined;
  const joiner = new Joiner(head);
  joiner.readHeader();
  const value = joiner.readValue();
  for (const { digest, bytes } of joiner.parts) {
    const part = await store.get(partKey(key, digest));
    if (part && digestOf(part).equals(digest)) {
      part.copy(bytes);
      continue;
    }
    const wasReplaced = !(await store.get(key))?.equals(head);
    if (wasReplaced) return storedValue(store, key);
    // Or the next writer would take that part for written.
    await deleteValue(store, key);
    throw new Error("a part of it is lost or damaged");
  }
  return value;
}
