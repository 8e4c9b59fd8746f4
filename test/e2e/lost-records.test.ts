/** Promise 11: a snapshot never outranks the log, and nothing is written onto a log that has lost records. */
import { cpSync, rmSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { DatabaseSync } from "@photostructure/sqlite";
import { describe, expect, it } from "vitest";
import { createTopic, dumpKafka, dumpStore, loadKafka, withServers } from "../release/kafka-dump.ts";
import { client, clinic } from "../support/api.ts";
import { onBothBackends, servers } from "../support/backends.ts";
import { distributed, type Env, empanel, empanelJson, newFolder, type Served, serve } from "../support/cli.ts";
import { healthOf } from "../support/health.ts";
import { readAll, withBackend } from "../support/log.ts";

const MATCHED = { outcome: "matched", providerId: "A" };
const LOG_FILES = ["log.db", "log.db-wal", "log.db-shm"];

async function withServer(env: Env, use: (api: ReturnType<typeof client>, server: Served) => Promise<unknown>) {
  const server = await serve(env);
  await use(client(server.url), server).finally(() => server.stop());
}

async function begin(api: ReturnType<typeof client>): Promise<void> {
  await api.create(clinic("c", 3, { A: 2 }));
  expect(await api.respond("c", "P1", ["A"], "first")).toEqual(MATCHED);
}

/** Copies the log alone, and gives the settings under which that copy stands beside the store as it is by then. */
async function copyLog(env: Env): Promise<() => Promise<Env>> {
  if (env.EMPANEL_DATA) {
    const copy = newFolder();
    cpSync(env.EMPANEL_DATA, copy, { recursive: true, filter: (path) => !path.includes("views.db") });
    return async () => {
      for (const file of LOG_FILES) rmSync(join(env.EMPANEL_DATA, file), { force: true });
      cpSync(copy, env.EMPANEL_DATA, { recursive: true });
      return env;
    };
  }
  const older = await dumpKafka(env);
  return async () => {
    const elsewhere = distributed(servers);
    await loadKafka(elsewhere, { ...older, store: await withServers(env, ({ redis }) => dumpStore(redis, env)) });
    return elsewhere;
  };
}

async function emptyTopic(env: Env, topic: string): Promise<void> {
  if (env.EMPANEL_DATA) {
    const db = new DatabaseSync(join(env.EMPANEL_DATA, "log.db"));
    db.prepare("DELETE FROM batches WHERE topic = ?").run(topic);
    return void db.close();
  }
  const name = `${env.EMPANEL_TOPIC_PREFIX}.${topic}`;
  await withServers(env, async ({ admin }) => {
    await admin.deleteTopics({ topics: [name] });
    await expect.poll(() => admin.listTopics()).not.toContain(name);
    await createTopic(admin, name, Number(env.EMPANEL_PARTITIONS));
  });
}

async function expectRefusal(server: Served, cause: RegExp): Promise<void> {
  await expect
    .poll(() => healthOf(server))
    .toMatchObject({ ready: false, faults: ["damage"], log: expect.stringMatching(cause) });
}

const eventCount = (env: Env) => withBackend(env, async ({ log }) => (await readAll(log, "events")).length);
const sendLate = (env: Env, count = 1) =>
  withBackend(env, ({ log }) => {
    const late = (n: number) => ({ campaignId: "c", responseId: `late-${n}`, patientId: "P2", choices: ["A"] });
    return log.append(
      "responses",
      0,
      Array.from({ length: count }, (_, n) => ({ key: null, value: JSON.stringify(late(n)) })),
    );
  });

onBothBackends("a log that is not the one that the snapshots were made from", (fresh) => {
  it("outranks them if it is an older one, and carries on from where it ends", async () => {
    const env = fresh();
    await withServer(env, begin);
    const putBack = await copyLog(env);
    await withServer(env, async (api) => {
      expect(await api.respond("c", "P2", ["A"], "lost")).toEqual(MATCHED);
      await api.respond("c", "P3", ["A"]);
      await api.create(clinic("later", 1, { A: 1 }));
    });
    const older = await putBack();
    await withServer(older, async (api, server) => {
      expect((await api.get("/c")).metrics).toMatchObject({ responses: 1, matched: 1 });
      expect((await api.call("GET", "/later")).status).toBe(404);
      expect(await api.respond("c", "P3", ["A"])).toEqual(MATCHED);
      expect(await api.respond("c", "P2", ["A"], "lost")).toEqual({ outcome: "unavailable" });
      await expect.poll(async () => (await api.get("")).items).toMatchObject([{ id: "c", metrics: { responses: 3 } }]);
      expect(await healthOf(server)).toMatchObject({ ready: true, log: expect.stringContaining("is discarded") });
    });
    await empanelJson(["backup", "c", "--out", join(newFolder(), "c.jsonl")], older);
    expect(await empanelJson(["verify"], older)).toMatchObject({ ok: true, campaigns: 1, metricsCompared: 1 });
  });

  it("stops the ledger if its events are gone", async () => {
    const env = fresh();
    await withServer(env, begin);
    await emptyTopic(env, "events");
    await sendLate(env);
    await withServer(env, async (api, server) => {
      await expectRefusal(server, /of events has lost records.*restore your backups/);
      expect((await api.call("GET", "/c")).status).toBe(404);
    });
    expect(await eventCount(env)).toBe(0);
    expect((await empanel(["verify"], env)).status).toBe(1);
  });

  it("stops the ledger if its commands are gone, however many come after, and the remedy works", async () => {
    const env = fresh();
    await withServer(env, begin);
    const events = await eventCount(env);
    await emptyTopic(env, "commands");
    await sendLate(env, 50);
    for (const _start of ["before the new commands", "after them"]) {
      await withServer(env, async (_, server) => {
        await expectRefusal(server, /of commands has lost records.*empanel backup/);
        await expect.poll(() => withBackend(env, ({ log }) => readAll(log, "commands"))).toHaveLength(50);
      });
    }
    expect(await eventCount(env)).toBe(events);
    expect(await empanel(["verify"], env)).toMatchObject({ status: 1, stdout: expect.stringContaining("lost-record") });

    const [file, elsewhere] = [join(newFolder(), "c.jsonl"), fresh()];
    await empanelJson(["backup", "c", "--out", file], env);
    expect(await empanelJson(["restore", file], elsewhere)).toMatchObject({ events });
  });
});

describe.skipIf(!servers)("Kafka under running services", () => {
  it.each(["events", "commands"])("is not written to once the %s topic has been made anew", async (topic) => {
    const env = distributed(servers, 1);
    await withServer(env, async (api, server) => {
      await begin(api);
      await expect.poll(() => withBackend(env, ({ log }) => log.committed("ledger", "commands", 0))).toBeGreaterThan(0);
      await emptyTopic(env, topic);
      // A ledger that has written in the last quarter of a second learns of the loss only by its next write.
      await sleep(500);
      const events = await eventCount(env);
      await sendLate(env);
      await expectRefusal(server, new RegExp(`ledger/0: Partition 0 of ${topic} has lost records`));
      expect(await eventCount(env)).toBe(events);
    });
  });

  it("is refused if events were deleted from the front, though the snapshots would hide that", async () => {
    const env = distributed(servers, 1);
    await withServer(env, begin);
    const topic = `${env.EMPANEL_TOPIC_PREFIX}.events`;
    await withServers(env, async ({ admin }) => {
      // kafkajs deletes only from a topic that it has looked at.
      await admin.fetchTopicOffsets(topic);
      await admin.deleteTopicRecords({ topic, partitions: [{ partition: 0, offset: "2" }] });
    });
    await withServer(env, (_, server) => expectRefusal(server, /ledger\/0: .*those before offset 2 were deleted/));
  });
});
