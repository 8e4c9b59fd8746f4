/** How soon a ledger with a long log serves again, and what its memory follows. On Kafka. */
import { setTimeout as sleep } from "node:timers/promises";
import { partitionOf, sendActions } from "@empanel/pipeline";
import type { EventLog } from "@empanel/transport";
import { Redis } from "ioredis";
import { distributed, type Env, serve } from "../support/cli.ts";
import { withBackend } from "../support/log.ts";
import {
  appendResponses,
  drained,
  LEDGER,
  lengthOf,
  megabytes,
  secondsSince,
  withServers,
  workload,
} from "./pipeline-setup.ts";

const EVENTS = 1_000_000;
/** Long enough for a ledger with nothing to do to write its snapshots. */
const REST_MS = 8000;
const RESPONSES_PER_CLOSED_CAMPAIGN = 10_000;

/** Resolves once each campaign has answered a new response. */
async function answered(log: EventLog, ids: string[], responseId: string): Promise<void> {
  await Promise.all(
    ids.map(async (id) => {
      const partition = partitionOf(id, log.partitions);
      const from = await log.end("events", partition);
      await sendActions({ log, now: Date.now }, id, [
        { type: "respond", response: { responseId, patientId: "P0", choices: [] } },
      ]);
      for await (const { records } of log.read("events", partition, { from })) {
        if (records.some(({ key, value }) => key === id && value.includes(responseId))) return;
      }
    }),
  );
}

function restarts(env: Env, campaigns: number): Promise<object> {
  return withBackend(env, async ({ log }) => {
    const load = workload(campaigns, 100_000 / campaigns, EVENTS);
    let ledger = await serve(env, LEDGER);
    for (const { id, actions } of load.campaigns) await sendActions({ log, now: Date.now }, id, actions);
    await appendResponses(log, load.records.splice(0));
    await drained(log);
    const row = { "open campaigns": campaigns, events: await lengthOf(log, "events") };
    for (const [name, signal] of [
      ["killed just after the load, s", "SIGKILL"],
      ["killed at rest, s", "SIGKILL"],
      ["after SIGTERM, s", "SIGTERM"],
      ["with no snapshot, s", "SIGTERM"],
    ]) {
      if (name.includes("at rest")) await sleep(REST_MS);
      await ledger.stop(signal);
      if (name.includes("no snapshot")) {
        const redis = new Redis(env.EMPANEL_REDIS);
        await redis.flushall().finally(() => redis.disconnect());
      }
      const startMs = performance.now();
      [ledger] = await Promise.all([
        serve(env, LEDGER),
        answered(
          log,
          load.campaigns.map(({ id }) => id),
          name,
        ),
      ]);
      row[name] = secondsSince(startMs);
    }
    row["peak MB"] = megabytes(ledger, "VmHWM");
    await ledger.stop("SIGKILL");
    return row;
  });
}

/** The whole backlog is written first, so the ledger is the slow reader of it. Each campaign closes in the end. */
function backlog(env: Env, responses: number): Promise<object> {
  return withBackend(env, async ({ log }) => {
    const { campaigns, records } = workload(1, 5000, RESPONSES_PER_CLOSED_CAMPAIGN);
    const actions = [
      ...campaigns[0].actions,
      ...records.map(({ response }) => ({ type: "respond", response })),
      { type: "close" },
    ];
    for (let n = 0; n < responses / RESPONSES_PER_CLOSED_CAMPAIGN; n++)
      await sendActions({ log, now: Date.now }, `closed-${n}`, actions);
    const ledger = await serve(env, LEDGER);
    await drained(log);
    await sleep(500);
    const row = { "responses in closed campaigns": responses, "ledger's peak MB": megabytes(ledger, "VmHWM") };
    await ledger.stop();
    return row;
  });
}

export function run(): Promise<void> {
  return withServers(async (servers) => {
    console.table([await restarts(distributed(servers, 8), 10), await restarts(distributed(servers, 8), 1)]);
    console.table([
      await backlog(distributed(servers, 2), EVENTS / 10),
      await backlog(distributed(servers, 2), EVENTS),
    ]);
  });
}
