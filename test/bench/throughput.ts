/** Responses to outcomes, from a backlog, against peers that only move the records. */
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { DatabaseSync } from "@photostructure/sqlite";
import { distributed, type Env, embedded, launch, newFolder } from "../support/cli.ts";
import { readAll, withBackend } from "../support/log.ts";
import { ledgerRate, timeBacklog } from "./backlog.ts";
import { appendResponses, lengthOf, withServers, workload } from "./pipeline-setup.ts";

const RESPONSES = 300_000;
const RUNS = 3;
const ROWS_PER_TRANSACTION = 1000;

function relayRate(env: Env, load: ReturnType<typeof workload>): Promise<number> {
  return withBackend(env, async ({ log }) => {
    await appendResponses(log, load.records);
    const timing = timeBacklog(log, RESPONSES, async () => {
      while ((await lengthOf(log, "events")) < RESPONSES) await sleep(250);
    });
    const relay = launch([
      process.execPath,
      fileURLToPath(new URL("bare-relay.mjs", import.meta.url)),
      env.EMPANEL_KAFKA,
      env.EMPANEL_TOPIC_PREFIX,
    ]);
    return timing.finally(() => relay.child.kill());
  });
}

/** Inserts the commands and events that the ledger wrote for the responses, a row each, as durably as it does. */
async function sqliteRate(env: Env): Promise<number> {
  const written = await withBackend(env, async ({ log }) => [
    ...(await readAll(log, "commands")),
    ...(await readAll(log, "events")),
  ]);
  const records = written.filter(({ value }) => /"type":"(respond|empanel\.response-decided)"/.test(value));
  const db = new DatabaseSync(join(newFolder(), "bare.db"));
  db.exec("PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; CREATE TABLE records (key TEXT, value TEXT)");
  const insert = db.prepare("INSERT INTO records VALUES (?, ?)");
  const startMs = performance.now();
  for (let from = 0; from < records.length; from += ROWS_PER_TRANSACTION) {
    db.exec("BEGIN");
    for (const { key, value } of records.slice(from, from + ROWS_PER_TRANSACTION)) insert.run(key, value);
    db.exec("COMMIT");
  }
  const rate = (1000 * RESPONSES) / (performance.now() - startMs);
  db.close();
  return rate;
}

export async function run(): Promise<void> {
  const load = workload(16, 12_500, RESPONSES);
  const rows = [];
  const add = (backend: string, ours: number, peer: number) =>
    rows.push({
      backend,
      "responses/s": Math.round(ours),
      "peer's": Math.round(peer),
      ratio: Number((ours / peer).toFixed(2)),
    });
  for (let round = 0; round < RUNS; round++) {
    const env = embedded();
    add("embedded, against bare SQLite", await ledgerRate(env, load), await sqliteRate(env));
  }
  await withServers(async (servers) => {
    for (let round = 0; round < RUNS; round++) {
      add(
        "Kafka, against a bare kafkajs relay",
        await ledgerRate(distributed(servers, 8), load),
        await relayRate(distributed(servers, 8), load),
      );
    }
  });
  console.table(rows);
}
