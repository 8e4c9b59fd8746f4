import { deepStrictEqual } from "node:assert";
import { expect, it } from "vitest";
import { deleteValue, storedValue, storeValue } from "../src/stored-values.ts";

/** `before` hears of each call first, and may throw or wait. */
function memoryStore(entries = new Map(), before = (_call: string, _key: string): unknown => undefined) {
  const calls = {
    get: (key) => entries.get(key),
    set: (key, value) => void entries.set(key, Buffer.from(value)),
    delete: (key) => void entries.delete(key),
  };
  const heard = ([name, call]) => [
    name,
    async (key, value) => {
      await before(name, key);
      return call(key, value);
    },
  ];
  return { entries, ...Object.fromEntries(Object.entries(calls).map(heard)) };
}

const large = (Kind, first: number) => new Kind(65_536 / Kind.BYTES_PER_ELEMENT + 8).fill(7).fill(first, 0, 2);
const [lasting, small] = [large(Float64Array, 0.5), Int32Array.of(1, -2)];
const OLD = { lasting, again: lasting, changing: large(Uint32Array, 1), page: large(Uint8Array, 3).subarray(1), small };
const NEW = { ...OLD, changing: large(Uint32Array, 2) };

async function withOld() {
  const store = memoryStore();
  await storeValue(store, "k", OLD);
  return store;
}

it("gives back large and small arrays, and an array that was shared is shared again", async () => {
  const store = await withOld();
  const value = await storedValue(store, "k");
  deepStrictEqual(value, OLD);
  expect(value.again).toBe(value.lasting);
  expect(store.entries.get("k").length).toBeLessThan(1000);
});

it("writes only the part that has changed, and deletes the one that it replaces", async () => {
  const { entries } = await withOld();
  const written = [];
  const store = memoryStore(entries, (call, key) => call === "set" && !key.endsWith("list") && written.push(key));
  await storeValue(store, "k", NEW);
  expect(written).toEqual([expect.stringMatching(/^k\/part\//), "k"]);
  expect(entries.size).toBe(5);
});

it.each([
  [1, OLD],
  [2, OLD],
  [3, OLD],
  [4, NEW],
  [5, NEW],
])("has a whole value, and forgets no part, after a writer dies at its call %i", async (last, expected) => {
  const store = await withOld();
  let calls = 0;
  const dying = memoryStore(store.entries, () => {
    if (calls++ === last) throw new Error("killed");
  });
  await expect(storeValue(dying, "k", NEW)).rejects.toThrow("killed");
  deepStrictEqual(await storedValue(store, "k"), expected);
  await storeValue(store, "k", { small });
  expect([...store.entries.keys()]).toEqual(["k"]);
});

it("reads the new value if a writer replaces the old one while it is read", async () => {
  const store = await withOld();
  let writing: Promise<number>;
  const overtaken = memoryStore(store.entries, (_, key) => {
    if (key !== "k") writing ??= storeValue(store, "k", NEW);
    return writing;
  });
  deepStrictEqual(await storedValue(overtaken, "k"), NEW);
});

it.each([
  ["lost", (entries, key) => entries.delete(key)],
  ["damaged", (entries, key) => entries.get(key).fill(0, 100, 200)],
])("refuses a value with a %s part, and the next write mends it", async (_, harm) => {
  const store = await withOld();
  harm(
    store.entries,
    [...store.entries.keys()].find((key) => /[0-9a-f]{40}/.test(key)),
  );
  await expect(storedValue(store, "k")).rejects.toThrow("lost or damaged");
  await storeValue(store, "k", OLD);
  deepStrictEqual(await storedValue(store, "k"), OLD);
});

it("deletes a value with its parts", async () => {
  const store = await withOld();
  await deleteValue(store, "k");
  expect(store.entries.size).toBe(0);
});
