/** Damage to the embedded backend's files. */
import { readFileSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { DamageError } from "@empanel/transport";
import { DatabaseSync } from "@photostructure/sqlite";
import { afterAll, expect, it } from "vitest";
import { client, clinic } from "../support/api.ts";
import { embedded, killAll, launch, ROOT, serve } from "../support/cli.ts";
import { readAll, withBackend } from "../support/log.ts";

afterAll(killAll);

const CHECKPOINT = `new (require("@photostructure/sqlite").DatabaseSync)(process.argv[1]).exec("PRAGMA wal_checkpoint(TRUNCATE)")`;

function* flips(bytes: Buffer): Iterable<Buffer> {
  for (let bit = 0; bit < 8 * bytes.length; bit++) {
    const flipped = Buffer.from(bytes);
    flipped[bit >> 3] ^= 1 << (bit & 7);
    yield flipped;
  }
}

it("reads the records that were written or none, whichever bit of a batch's row is flipped", async () => {
  const env = embedded();
  await withBackend(env, async ({ log }) => {
    for (const n of [1, 2, 3])
      await log.append("events", 0, [
        { key: "a", value: `{"capacity":${n}}` },
        { key: "b", value: "x" },
      ]);
    const written = await readAll(log, "events", [0]);
    const db = new DatabaseSync(join(env.EMPANEL_DATA, "log.db"));
    db.exec("PRAGMA synchronous = OFF");
    const [row] = db.prepare("SELECT layout, body FROM batches WHERE rowid = 2").all();
    const update = db.prepare("UPDATE batches SET next = ?, layout = CAST(? AS TEXT), body = ? WHERE rowid = 2");
    const [layout, body] = [Buffer.from(row.layout), Buffer.from(row.body)];
    const changes = [
      ...[...flips(layout)].map((flipped) => [4, flipped, body]),
      ...[...flips(body)].map((flipped) => [4, layout, flipped]),
      ...[0, 5, 12].map((next) => [next, layout, body]),
    ];
    let stops = 0;
    for (const change of changes) {
      update.run(...change);
      const read = await readAll(log, "events", [0]).catch((error) => error);
      if (read instanceof DamageError) stops++;
      else expect(read).toEqual(written);
    }
    expect(stops / changes.length).toBeGreaterThan(0.9);
    db.exec("DELETE FROM batches WHERE rowid = 2");
    await expect(readAll(log, "events", [0])).rejects.toThrow(
      /Partition 0 of events in .*log.db is damaged at offset 2/,
    );
    db.close();
  });
});

it("takes a stored view with a flipped bit for a missing one", async () => {
  const env = embedded();
  await withBackend(env, async ({ store }) => {
    await store.set("view", Buffer.from("capacity 1"));
    new DatabaseSync(join(env.EMPANEL_DATA, "views.db")).exec("UPDATE entries SET value = CAST('capacity 9' AS BLOB)");
    expect(await store.get("view")).toBeUndefined();
  });
});

it("starts and rebuilds its views, however views.db is damaged", async () => {
  const env = embedded();
  const file = join(env.EMPANEL_DATA, "views.db");
  const overwrite = (from: number, to?: number) => () => writeFileSync(file, readFileSync(file).fill(0x55, from, to));
  const first = await serve(env);
  await client(first.url).create(clinic("c", 2, { A: 1 }));
  await first.stop();
  const damages = {
    header: overwrite(0, 100),
    pages: overwrite(4096),
    length: () => truncateSync(file, 5000),
    version: overwrite(60, 64),
  };
  for (const [part, damage] of Object.entries(damages)) {
    // Damage would not show behind newer pages in the write-ahead log.
    const { status } = await launch([process.execPath, "-e", CHECKPOINT, file], {}, ROOT).ended;
    expect(status).toBe(0);
    damage();
    const server = await serve(env);
    await expect.poll(() => client(server.url).get(""), { message: part }).toMatchObject({ items: [{ id: "c" }] });
    expect((await fetch(`${server.url}/readyz`)).status, part).toBe(200);
    await server.stop();
    expect(server.output.stderr, part).toContain("the views are damaged");
  }
});
