/** Cutting, rewriting and purging, on both adapters. */

import { spawnSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { setImmediate } from "node:timers/promises";
import { DamageError } from "@empanel/transport";
import { DatabaseSync } from "@photostructure/sqlite";
import { expect, it } from "vitest";
import { onBothBackends } from "../support/backends.ts";
import { embedded } from "../support/cli.ts";
import { open, readAll, withBackend } from "../support/log.ts";

/** Random text, which compression leaves as it is. */
const secret = () => randomBytes(12).toString("hex");
const numbered = (from: number, to: number) =>
  Array.from({ length: to - from }, (_, n) => ({ key: "k", value: `${from + n}` }));

/** Another process looks, since closing a file here would drop this process's locks on it. */
function filesWith(folder: string, texts: string[]): string[] {
  const search = (name) => spawnSync("grep", ["-aqF", "-f", "-", join(folder, name)], { input: texts.join("\n") });
  return readdirSync(folder).filter((name) => search(name).status === 0);
}

async function valuesFrom(log, from: number): Promise<string[]> {
  const values = [];
  for await (const { records } of log.read("events", 0, { from, to: await log.end("events", 0) }))
    values.push(...records.map(({ offset, value }) => `${offset}=${value}`));
  return values;
}

onBothBackends("erasing", (fresh) => {
  it("cuts a partition anywhere, keeps its offsets, and remembers that it was meant", async () => {
    const env = fresh();
    await withBackend(env, async ({ log }) => {
      for (const from of [0, 3, 6]) await log.append("events", 0, numbered(from, from + 3));
      await log.append("events", 1, numbered(0, 1));
      expect(await log.erasure("events", 0)).toEqual({ cutBefore: 0, rewrites: 0 });
      await expect(log.cut("events", 0, 10)).rejects.toThrow("ends at offset 9");
      for (const before of [4, 4, 2, -1]) await log.cut("events", 0, before);
      expect(await log.start("events", 0)).toBe(4);
      expect(await valuesFrom(log, 4)).toEqual(["4=4", "5=5", "6=6", "7=7", "8=8"]);
      await expect(valuesFrom(log, 3)).rejects.toThrow(DamageError);
      await log.cut("events", 0, 6);
      expect(await valuesFrom(log, 6)).toEqual(["6=6", "7=7", "8=8"]);
      await log.cut("events", 0, 9);
    });
    await withBackend(env, async ({ log }) => {
      expect({ start: await log.start("events", 0), end: await log.end("events", 0) }).toEqual({ start: 9, end: 9 });
      expect(await log.erasure("events", 0)).toEqual({ cutBefore: 9, rewrites: 0 });
      expect(await log.append("events", 0, numbered(9, 10))).toBe(10);
      expect(await valuesFrom(log, 9)).toEqual(["9=9"]);
      expect(await log.erasure("events", 1)).toMatchObject({ cutBefore: 0 });
      expect(await readAll(log, "events", [1])).toHaveLength(1);
    });
  });

  it("purges the keys that it is given, and no others", () =>
    withBackend(fresh(), async ({ store }) => {
      for (const key of ["a", "ab", "b"]) await store.set(key, Buffer.from(key));
      await store.purge(["a", "b", "unknown"]);
      expect(await store.keys("")).toEqual(["ab"]);
    }));
});

it("leaves nothing that was rewritten, cut or purged in any embedded file, while another connection is open", async () => {
  const env = embedded();
  const folder = env.EMPANEL_DATA;
  await withBackend(env, (other) =>
    withBackend(env, async ({ log, store }) => {
      const records = Array.from({ length: 300 }, (_, n) => ({
        key: n % 3 === 1 ? "kept" : "erased-campaign",
        value: secret() + ".".repeat(n % 7 === 0 ? 9000 : 0),
      }));
      for (let at = 0; at < records.length; at += 5) await log.append("events", 0, records.slice(at, at + 5));
      const secrets = records.filter(({ key }) => key !== "kept").map(({ value }) => value.slice(0, 24));
      const [cut, older, newer] = [secret(), secret(), secret()];
      await log.append("commands", 0, [{ key: null, value: cut }]);
      for (const value of [older, newer]) await store.set("view", Buffer.from(value.repeat(1000)));
      const sought = [secrets, ["erased-campaign"], [cut], [older], [newer]];
      for (const texts of sought) expect(filesWith(folder, texts)).not.toEqual([]);

      const mark = { key: "gone", value: "{}" };
      const edit = (record) => (record.offset === 299 ? mark : record.key === "kept" ? record : undefined);
      await log.rewrite("first", [{ topic: "events", partition: 0, edit }]);
      expect(filesWith(folder, [...secrets, "erased-campaign"])).toEqual([]);
      await log.cut("commands", 0, 1);
      await store.purge(["view"]);
      expect(filesWith(folder, sought.flat())).toEqual([]);

      const kept = records.map((record, offset) => ({ ...record, offset })).filter(({ key }) => key === "kept");
      expect(await readAll(other.log, "events", [0])).toEqual([...kept, { ...mark, offset: 299 }]);
      const { rewrites } = await other.log.erasure("events", 0);
      expect(rewrites).toBeGreaterThan(0);
      await log.rewrite("again", [{ topic: "events", partition: 0, edit }]);
      expect(await log.erasure("events", 0)).toEqual({ cutBefore: 0, rewrites });
      expect(await other.log.append("events", 0, [mark])).toBe(301);
    }),
  );
});

it.each(["a new file", "a file that kept its free pages"])(
  "goes on after each stop of a rewrite in %s, and loses nothing that is written meanwhile",
  async (kind) => {
    const env = embedded();
    const file = join(env.EMPANEL_DATA, "log.db");
    const [erased, freed] = [Array.from({ length: 150 }, secret), secret()];
    const kept = [];
    await withBackend(env, async ({ log }) => {
      for (const [n, text] of erased.entries()) {
        const own = { key: "kept", value: randomBytes(n % 2 ? 20 : 30_000).toString("hex") };
        await log.append("events", 0, [{ key: "erased", value: text }, own]);
        kept.push(own.value);
      }
    });
    if (kind !== "a new file") {
      const db = new DatabaseSync(file);
      db.exec("PRAGMA auto_vacuum = NONE; VACUUM; CREATE TABLE old (text)");
      db.prepare("INSERT INTO old VALUES (?)").run(freed.repeat(500_000));
      db.exec("DROP TABLE old");
      db.close();
    }
    const asked = [];
    const edit = (record) => (asked.push(record.offset) && record.key === "kept" ? record : undefined);
    let stops = 0;
    await withBackend(env, async ({ log: other }) => {
      for (let isDone = false; !isDone; stops++) {
        // A rewrite's first step is made at once, and closing the file stops it soon after.
        const stopped = await open(env);
        const rewriting = stopped.log.rewrite("once", [{ topic: "events", partition: 0, edit }]);
        const ended = rewriting.then(
          () => true,
          () => false,
        );
        await setImmediate();
        await stopped.close();
        isDone = await ended;
        kept.push(secret());
        await other.append("events", 0, [{ key: "kept", value: kept.at(-1) }]);
      }
      expect((await readAll(other, "events", [0])).map(({ value }) => value)).toEqual(kept);
      expect(filesWith(env.EMPANEL_DATA, [...erased, freed])).toEqual([]);
    });
    expect(stops).toBeGreaterThan(5);
    expect(asked).toEqual([...new Set(asked)]);
  },
);

it("keeps a vault's writes and their order while it is scrubbed", () =>
  withBackend(embedded(), async ({ vault }) => {
    const model = new Map();
    async function write(keys: number[]) {
      const records = keys.map((key) => ({ key: `${key}`, value: key % 9 ? secret() : null }));
      for (const { key } of records) model.delete(key);
      for (const { key, value } of records) model.set(key, value);
      await vault.write(records);
    }
    await write([...Array(9_000).keys()]);
    let isScrubbing = true;
    const scrubbing = Promise.all([vault.scrub(), vault.scrub()]).finally(() => {
      isScrubbing = false;
    });
    for (let n = 0; isScrubbing; await setImmediate()) await write([(n++ * 7919) % 10_000]);
    await scrubbing;
    const read = [];
    for await (const { records } of vault.read(0)) read.push(...records.map(({ key, value }) => [key, value]));
    expect(read).toEqual([...model]);
  }));
