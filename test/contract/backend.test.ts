/** One suite for both adapters of the log, the store and the job queue. */
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { aborted, type Backend } from "@empanel/transport";
import { afterAll, beforeAll, expect, it } from "vitest";
import { onBothBackends } from "../support/backends.ts";
import { type Env, newFolder } from "../support/cli.ts";
import { open, readAll, withBackend } from "../support/log.ts";

const record = (value: string) => ({ key: "k", value });

onBothBackends("the backend", (fresh) => {
  let env: Env;
  let backend: Backend;
  beforeAll(async () => {
    env = fresh();
    backend = await open(env);
  });
  afterAll(() => backend.close());

  it("keeps records whole and in order, nulls and all of Unicode too", async () => {
    const records = [{ key: null, value: "é😀\u0000" }, { key: "😀", value: null }, record(""), record("last")];
    expect(await backend.log.append("responses", 0, records)).toBe(4);
    expect(await readAll(backend.log, "responses", [0])).toEqual(records.map((one, offset) => ({ ...one, offset })));
    expect(await backend.log.end("responses", 1)).toBe(0);
    expect(await backend.log.start("responses", 0)).toBe(0);
  });

  it("gives each of many simultaneous appends its own end", async () => {
    const ends = await Promise.all(
      [...Array(50).keys()].map((n) => backend.log.append("commands", 0, [record(`${n}a`), record(`${n}b`)])),
    );
    const stored = await readAll(backend.log, "commands", [0]);
    expect(ends.map((end) => stored[end - 1].value)).toEqual(ends.map((_, n) => `${n}b`));
  });

  it("takes an append far past one message, and reads any span of it in bounded batches", async () => {
    const records = Array.from({ length: 60 }, (_, n) => record(`${n}`.padEnd(100_000, ".")));
    expect(await backend.log.append("commands", 1, records)).toBe(60);
    const batches = [];
    for await (const batch of backend.log.read("commands", 1, { from: 5, to: 57 })) batches.push(batch);
    expect(batches.flatMap(({ records }) => records.map(({ offset }) => offset))).toEqual(
      [...Array(57).keys()].slice(5),
    );
    expect(batches.length).toBeGreaterThan(2);
    expect(batches.at(-1)?.next).toBe(57);
  });

  it("wakes a waiting reader when another connection writes, and ends it on its signal", async () => {
    const stop = new AbortController();
    const seen = [];
    const reading = (async () => {
      for await (const { records } of backend.log.read("events", 0, { from: 0, signal: stop.signal }))
        seen.push(...records);
    })();
    await withBackend(env, ({ log }) => log.append("events", 0, [record("news")]));
    await expect.poll(() => seen).toMatchObject([{ value: "news" }]);
    stop.abort();
    await reading;
  });

  it("shares out every partition, and remembers a group's progress", async () => {
    const stop = new AbortController();
    const claimed = new Set<number>();
    const sharing = backend.log.share(
      "readers",
      "responses",
      async ({ partition, signal, commit }) => {
        claimed.add(partition);
        commit(partition === 0 ? 3 : 0);
        await aborted(signal);
      },
      stop.signal,
    );
    await expect.poll(() => claimed.size).toBe(backend.log.partitions);
    await expect.poll(() => backend.log.committed("readers", "responses", 0)).toBe(3);
    stop.abort();
    await sharing;
    expect(await withBackend(env, ({ log }) => log.committed("readers", "responses", 0))).toBe(3);
    expect(await backend.log.committed("others", "responses", 0)).toBe(0);
  });

  it("stores bytes, lists keys by a literal prefix, and keeps logs apart", async () => {
    const bytes = Buffer.from([0, 255, 1]);
    for (const key of ["a*/1", "a*/2", "ab/1"]) await backend.store.set(key, bytes);
    expect(await backend.store.get("a*/1")).toEqual(bytes);
    expect((await backend.store.keys("a*/")).sort()).toEqual(["a*/1", "a*/2"]);
    expect(await withBackend(fresh(), ({ store }) => store.get("a*/1"))).toBeUndefined();
    await backend.store.delete("a*/1");
    expect(await backend.store.keys("a*/")).toEqual(["a*/2"]);
  });

  it("runs a delayed job once, and not before its time", async () => {
    const runs: [string, number][] = [];
    const queue = backend.jobs.inline<string>("timers", async (name) => void runs.push([name, Date.now()]));
    const dueMs = Date.now() + 1500;
    await queue.ensure("1:a", "first", dueMs);
    await queue.ensure("1:a", "repeat", dueMs);
    await queue.ensure("2", "last", dueMs + 300);
    await expect.poll(() => runs.map(([name]) => name)).toEqual(["first", "last"]);
    expect(runs[0][1]).toBeGreaterThanOrEqual(dueMs - 1);
    await queue.close();
  });

  it("runs a sandboxed job elsewhere, and reports one that always fails, once", async () => {
    const folder = newFolder();
    const file = join(folder, "job.mjs");
    writeFileSync(
      file,
      `import { appendFileSync } from "node:fs"; import { threadId } from "node:worker_threads";
       export default async ({ data }) => { appendFileSync(data.out, process.pid + "/" + threadId + "\\n"); if (data.fails) throw new Error("no luck"); };`,
    );
    const failures = [];
    const queue = backend.jobs.sandboxed("heavy", pathToFileURL(file), (data, reason) => failures.push([data, reason]));
    const [good, bad] = [{ out: join(folder, "good") }, { out: join(folder, "bad"), fails: true }];
    await queue.ensure("good", good);
    await queue.ensure("bad", bad);
    await expect.poll(() => existsSync(good.out) && failures).toEqual([[bad, "no luck"]]);
    await queue.close();
    expect(readFileSync(good.out, "utf8")).not.toBe(`${process.pid}/0\n`);
    expect(readFileSync(bad.out, "utf8").trim().split("\n")).toHaveLength(3);
  });

  it("cancels a running job and a waiting one, and reuses its sandbox", async () => {
    const folder = newFolder();
    const [file, out] = [join(folder, "job.mjs"), join(folder, "out")];
    writeFileSync(out, "");
    writeFileSync(
      file,
      `import { appendFileSync } from "node:fs"; let count = 0;
       export default ({ data }) => { appendFileSync(${JSON.stringify(out)}, data + ++count + " "); while (data === "endless"); };`,
    );
    const failures = [];
    const sandboxed = (name) => backend.jobs.sandboxed(name, pathToFileURL(file), (data) => failures.push(data));
    const [queue, other] = [sandboxed("slow"), sandboxed("quick")];
    const runs = () => readFileSync(out, "utf8");
    for (const id of ["endless", "dropped", "a", "b"]) await queue.ensure(id, id);
    await expect.poll(runs).toBe("endless1 ");
    await other.ensure("beside", "beside");
    await expect.poll(runs).toBe("endless1 beside1 ");
    for (const id of ["unknown", "dropped", "endless"]) await queue.cancel(id);
    await expect.poll(runs).toBe("endless1 beside1 a1 b2 ");
    await Promise.all([queue.close(), other.close()]);
    expect(failures).toEqual([]);
  });
});
