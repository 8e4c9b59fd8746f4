/** What the benchmarks of the pipeline share. They read processes' use of memory and CPU from /proc, so need Linux. */
import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { creationActions, planActions } from "@empanel/campaigns";
import { type Action, planSettingsSchema } from "@empanel/domain";
import { clinicFromPairs } from "@empanel/intake";
import type { EventLog, Topic } from "@empanel/transport";
import { missingPrograms, startKafka, startRedis } from "../../infra/stack/servers.ts";
import { inventStream } from "../../packages/stress/src/stream.ts";
import { killAll, newFolder, type Running } from "../support/cli.ts";
import { backlogOf } from "../support/log.ts";

export const LEDGER = ["--only", "availability-ledger"];

export async function withServers(use: (servers: { kafka: string; redis: string }) => Promise<void>): Promise<void> {
  const missing = missingPrograms();
  if (missing.length > 0) return console.log(`Skipped: this machine lacks ${missing.join(" and ")}.`);
  const folder = newFolder();
  const [kafka, redis] = await Promise.all([startKafka({ folder }), startRedis({ folder })]);
  try {
    await use({ kafka: kafka.brokers[0], redis: redis.url });
  } finally {
    killAll();
    await Promise.all([kafka.nodes[0].kill(), redis.kill()]);
  }
}

/** The stress command's campaigns, with their menus given so that no publisher is needed, and their responses. */
export function workload(campaigns: number, patients: number, responses: number, tag = "bench") {
  const shares = { repeated: 0, early: 0, late: 0, malformed: 0 };
  const stream = inventStream(
    { campaigns, patients, providers: 200, responses, rate: 0, pattern: "steady", seed: 1, ...shares },
    tag,
  );
  const options = {
    settings: planSettingsSchema.parse({}),
    hold: false,
    freshMenus: true,
    menusGiven: true,
    synthetic: true,
  };
  const opened = stream.campaigns.map((campaign) => {
    const menus = campaign.menus.map((providerIds, patient) => ({ patientId: `P${patient}`, providerIds }));
    const actions: Action[] = [
      ...creationActions(clinicFromPairs(campaign.cohorts[0]), options),
      ...planActions(1, menus, { patients, notes: [] }),
    ];
    return { id: campaign.id, actions };
  });
  return { campaigns: opened, records: stream.onTime };
}

export async function appendResponses(log: EventLog, records: ReturnType<typeof workload>["records"]): Promise<void> {
  for (let from = 0; from < records.length; from += 1000) {
    const batch = records
      .slice(from, from + 1000)
      .map(({ campaignId, response }) => ({ key: null, value: JSON.stringify({ campaignId, ...response }) }));
    await log.append("responses", (from / 1000) % log.partitions, batch);
  }
}

const partitionsOf = (log: EventLog) => [...Array(log.partitions).keys()];
const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);

export const lengthOf = async (log: EventLog, topic: Topic) =>
  sum(await Promise.all(partitionsOf(log).map((partition) => log.end(topic, partition))));

/** Waits until the ledger has answered every record. */
export async function drained(log: EventLog): Promise<void> {
  while ((await backlogOf(log)) > 0) await sleep(250);
}

export function megabytes({ child }: Running, field: "VmHWM" | "VmRSS"): number {
  return Math.round(
    Number(new RegExp(`${field}:\\s+(\\d+)`).exec(readFileSync(`/proc/${child.pid}/status`, "utf8"))[1]) / 1024,
  );
}

export function cpuSeconds({ child }: Running): number {
  const fields = readFileSync(`/proc/${child.pid}/stat`, "utf8").split(") ")[1].split(" ");
  return (Number(fields[11]) + Number(fields[12])) / 100;
}

export const secondsSince = (startMs: number) => Math.round((performance.now() - startMs) / 100) / 10;
