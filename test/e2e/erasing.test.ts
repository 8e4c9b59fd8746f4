/** Erasing, judged by what the files and the topics still hold. */

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { sendActions } from "@empanel/pipeline";
import { TOPICS } from "@empanel/transport";
import { expect, it } from "vitest";
import { storeValue } from "../../packages/pipeline/src/stored-values.ts";
import { client, clinic } from "../support/api.ts";
import { onBothBackends } from "../support/backends.ts";
import { embedded, empanel, empanelJson, newFolder, serve, TOKEN } from "../support/cli.ts";
import { open, readAll, withBackend } from "../support/log.ts";
import { CLINIC, PATIENTS, rosterFlags } from "../support/roster.ts";

const KEY = { EMPANEL_DIRECTORY_KEY: "a-directory-key-for-tests" };
const CONTENT = /mrn0|Alvarez|Lakeside/;
const ROSTER = PATIENTS.replace(/(^|,)(0\d\d)(?=,)/gm, "$1mrn$2");
/** These share a partition, of two or of eight. */
const [OLD, GONE, NEW] = ["old-4", "gone-2", "new-1"];

async function storedText(env): Promise<string> {
  const decoded = await withBackend(env, async ({ log, store, trail }) => {
    const parts = [];
    for (const topic of TOPICS) parts.push(await readAll(log, topic));
    for (const key of await store.keys("")) parts.push((await store.get(key))?.toString("latin1"));
    const entries = new Map();
    for await (const { records } of trail.read(0)) for (const { key, value } of records) entries.set(key, value);
    return JSON.stringify([parts, [...entries]]);
  });
  const files = env.EMPANEL_DATA ? readdirSync(env.EMPANEL_DATA) : [];
  return decoded + files.map((name) => readFileSync(join(env.EMPANEL_DATA, name), "latin1")).join();
}

const flush = (env) => withBackend(env, async ({ store }) => store.purge(await store.keys("")));

async function fill(env, url: string) {
  const api = client(url);
  const run = (...words) => empanelJson(["campaign", ...words], { EMPANEL_URL: url, EMPANEL_ADMIN_TOKEN: TOKEN });
  await api.create(clinic(OLD, 3, { A: 2 }));
  await run(
    "create",
    GONE,
    ...rosterFlags({ patients: ROSTER, clinic: CLINIC }),
    "--keep-contacts",
    "--effort",
    "0.01",
  );
  await api.create(clinic(NEW, 3, { B: 2 }));
  const { menu } = await api.get(`/${GONE}/patients/mrn011`);
  const response = JSON.stringify({ campaignId: GONE, responseId: "r", patientId: "mrn011", choices: menu });
  await withBackend(env, ({ log }) =>
    log.append(
      "responses",
      1,
      [response, response.slice(0, -3)].map((value) => ({ key: null, value })),
    ),
  );
  await expect.poll(async () => (await api.get(`/${GONE}`)).metrics.matched).toBe(1);
  await api.respond(NEW, "P1", ["B"], "first");
  return { api, run, response };
}

onBothBackends("erasing a campaign", (fresh, isKafka) => {
  it("leaves its totals, harms no other, and holds through a rebuild from the log", async () => {
    const env = { ...fresh(), ...KEY };
    const server = await serve(env);
    const { api, run, response } = await fill(env, server.url);
    const [{ link }] = (await api.get(`/${GONE}/invitations`)).items;
    expect(await run("erase-contact", GONE, "mrn012", "--yes")).toEqual({ wasKept: true });
    expect((await api.call("GET", `/${GONE}/patients/mrn012/contact`)).status).toBe(404);
    expect((await api.call("DELETE", `/${GONE}`)).status).toBe(409);
    await run("close", GONE, "--no-assign-remaining");
    await server.stop();
    expect(await storedText(env)).toMatch(CONTENT);
    // As a large campaign's snapshot has.
    const bulk = Uint8Array.from(Buffer.from("mrn011 ".repeat(20_000)));
    await withBackend(env, ({ store }) => storeValue(store, `older-view/campaign/${GONE}`, { bulk }));

    const second = await serve(env);
    const next = client(second.url);
    const erase = (id) =>
      empanelJson(["campaign", "erase", id, "--yes"], { EMPANEL_URL: second.url, EMPANEL_ADMIN_TOKEN: TOKEN });
    const totals = { patients: 7, matched: 1, assigned: 0 };
    const held = ["commands", "events"].map((topic) => ({ topic, keptBy: expect.arrayContaining([OLD]) }));
    expect(await erase(GONE)).toMatchObject({ totals, held: isKafka ? held : [] });
    expect(await next.call("GET", `/${GONE}/assignments`)).toMatchObject({
      status: 410,
      body: { erasure: { totals } },
    });
    expect((await fetch(second.url + new URL(link).pathname)).status).toBe(404);
    expect((await next.call("POST", "", clinic(GONE, 1, { A: 1 }))).status).toBe(409);
    expect((await empanel(["backup", GONE, "--out", join(newFolder(), "b.jsonl")], env)).stderr).toContain("erased");
    if (!isKafka) expect(await storedText(env)).not.toMatch(CONTENT);
    expect(
      await withBackend(env, async ({ vault }) => {
        const kept = new Map();
        for await (const { records } of vault.read(0)) for (const { key, value } of records) kept.set(key, value);
        return [...kept.values()].filter(Boolean);
      }),
    ).toEqual([]);

    await withBackend(env, ({ log }) =>
      log.append("responses", 0, [{ key: null, value: response.replace('"r"', '"late"') }]),
    );
    await next.call("POST", `/${OLD}/close`, {});
    await erase(OLD);
    await second.stop("SIGKILL");
    await flush(env);
    const third = await serve(env);
    const last = client(third.url);
    expect(await last.respond(NEW, "P2", ["B"])).toMatchObject({ outcome: "matched" });
    expect(await last.respond(NEW, "P3", ["B"])).toMatchObject({ outcome: "unavailable" });
    await expect
      .poll(async () => (await last.get("?erased=true")).items)
      .toMatchObject([{ id: GONE, metrics: totals }, { id: OLD }]);
    expect(await empanelJson(["verify"], env)).toMatchObject({ ok: true, campaigns: 1, erased: 2 });

    await last.call("POST", `/${NEW}/close`, {});
    expect((await last.call("DELETE", `/${NEW}`)).body.held).toEqual([]);
    expect((await last.call("DELETE", `/${GONE}`)).body).toMatchObject({ totals, held: [] });
    await third.stop();
    expect(await storedText(env)).not.toMatch(CONTENT);
    await flush(env);
    const fourth = await serve(env);
    await client(fourth.url).create(clinic("after", 1, { A: 1 }));
    await expect.poll(async () => (await client(fourth.url).get("?erased=true")).total).toBe(3);
    await fourth.stop();
    expect(await empanelJson(["verify"], env)).toMatchObject({ ok: true, campaigns: 1, erased: 3 });
    expect(second.output.stderr + third.output.stderr + fourth.output.stderr).not.toMatch(/"level":50|discarded/);
  });
});

it("finishes an erasure that broke off halfway, and erases what closed long enough ago", async () => {
  const env = embedded();
  const server = await serve(env);
  const { api } = await fill(env, server.url);
  await api.call("POST", `/${GONE}/close`, {});
  await server.stop();
  const ledger = await serve(env, ["--only", "availability-ledger"]);
  const { log, close } = await open(env);
  await sendActions({ log, now: Date.now }, GONE, [{ type: "erase" }]);
  await expect.poll(async () => JSON.stringify(await readAll(log, "events"))).toContain("campaign-erased");
  await ledger.stop("SIGKILL");
  const edit = (record) => (record.value.includes(`"id":"${GONE}/1"`) ? undefined : record);
  for (let partition = 0; partition < log.partitions; partition++)
    await log.rewrite("by the test", [{ topic: "events", partition, edit }]);
  await close();
  await flush(env);

  const again = await serve({ ...env, EMPANEL_ERASE_AFTER_DAYS: "0.00001" });
  const next = client(again.url);
  await next.call("POST", `/${OLD}/close`, {});
  await expect.poll(async () => (await next.call("GET", `/${OLD}`)).body.erasure?.cleared).toBe(true);
  expect(await storedText(env)).not.toMatch(CONTENT);
  expect((await next.get(`/${NEW}`)).metrics.matched).toBe(1);
  await again.stop();
  expect(await empanelJson(["verify"], env)).toMatchObject({ ok: true, campaigns: 1, erased: 2 });
});
