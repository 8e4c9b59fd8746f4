/** The four services as separate processes on Kafka: latency, a large campaign, a stalled client, a second ledger, idling. */
import { get } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { partitionsHeld } from "../faults/deployment.ts";
import { distributed, type Env, embedded, empanelJson, type Served, serve, TOKEN } from "../support/cli.ts";
import { cpuSeconds, LEDGER, megabytes, secondsSince, withServers } from "./pipeline-setup.ts";

const NAMES = ["gateway", "menu-publisher", "availability-ledger", "metrics"];
const IDLE_SECONDS = 30;
const AUTHORIZED = { headers: { authorization: `Bearer ${TOKEN}` } };

const stress = (env: Env, line: string) =>
  empanelJson(["stress", ...line.split(" ")], { ...env, EMPANEL_ADMIN_TOKEN: TOKEN });

async function idle(processes: Record<string, Served>): Promise<void> {
  await sleep(10_000);
  const before = Object.values(processes).map(cpuSeconds);
  await sleep(1000 * IDLE_SECONDS);
  const percentOf = (served: Served, index: number) =>
    ((100 * (cpuSeconds(served) - before[index])) / IDLE_SECONDS).toFixed(1);
  console.table(
    Object.entries(processes).map(([name, served], index) => ({
      idle: name,
      "% of a core": Number(percentOf(served, index)),
    })),
  );
}

async function pages({ url }: Served, id: string): Promise<void> {
  const login = await fetch(`${url}/login`, {
    method: "POST",
    body: new URLSearchParams({ token: TOKEN }),
    redirect: "manual",
  });
  const headers = { cookie: login.headers.get("set-cookie").split(";")[0] };
  const rows = [];
  for (const page of [
    "",
    "/patients?status=matched&page=900",
    "/patient?patientId=P5",
    "/providers",
    "/files/assignments.csv",
  ]) {
    const times = [];
    for (let round = 0; round < 7; round++) {
      const startMs = performance.now();
      const response = await fetch(`${url}/campaigns/${id}${page}`, { headers });
      if (!response.ok || (await response.text()) === "") throw new Error(`${page} answered ${response.status}`);
      times.push(Math.round(performance.now() - startMs));
    }
    rows.push({
      "page, at 100,000 patients": page || "overview",
      "first ms": times[0],
      "median ms": times.sort((a, b) => a - b)[3],
    });
  }
  console.table(rows);
}

/** How much the gateway grows while a client asks for a campaign's events and then reads none. */
async function stalledExport(gateway: Served, id: string): Promise<object> {
  const { sequence } = await (await fetch(`${gateway.url}/v1/campaigns/${id}`, AUTHORIZED)).json();
  const before = megabytes(gateway, "VmRSS");
  const request = get(`${gateway.url}/v1/campaigns/${id}/events`, AUTHORIZED, (response) =>
    response.pause().on("error", () => undefined),
  );
  await sleep(8000);
  const row = {
    "events that a stalled client asked for": sequence,
    "gateway's growth, MB": megabytes(gateway, "VmRSS") - before,
  };
  request.destroy();
  return row;
}

async function outcomesOf({ url }: Served): Promise<number> {
  const metrics = await (await fetch(`${url}/metrics`, AUTHORIZED)).text();
  return [...metrics.matchAll(/^empanel_outcomes_total\S+ (\d+)/gm)].reduce((sum, [, count]) => sum + Number(count), 0);
}

export function run(): Promise<void> {
  return withServers(async (servers) => {
    const env = distributed(servers, 8);
    const services = Object.fromEntries(
      await Promise.all(NAMES.map(async (name) => [name, await serve(env, ["--only", name])])),
    );
    const { gateway, "availability-ledger": first } = services;
    const alone = await serve(embedded());
    await stress(env, "--external --patients 1000 --rate 0");
    await idle({ ...services, "all four, embedded": alone });
    await alone.stop();

    const http = await stress(
      env,
      `--url ${gateway.url} --campaigns 1 --patients 12000 --rate 200 --repeated 0 --malformed 0`,
    );
    console.table([{ "by HTTP, responses/s": http.responsesPerSecond, ...http.latencyMs, "target p99": 250 }]);

    const startMs = performance.now();
    const large = await stress(
      env,
      "--external --campaigns 1 --patients 100000 --providers 2000 --rate 0 --no-place-everyone --no-live-menus",
    );
    console.table([
      {
        patients: 100_000,
        "created, answered and audited, s": secondsSince(startMs),
        "responses/s": large.responsesPerSecond,
      },
    ]);
    await pages(gateway, large.campaignIds[0]);
    console.table([
      await stalledExport(gateway, http.campaignIds[0]),
      await stalledExport(gateway, large.campaignIds[0]),
    ]);

    const second = await serve(env, LEDGER);
    while ((await partitionsHeld(second)) + (await partitionsHeld(first)) !== 8 || (await partitionsHeld(second)) === 0)
      await sleep(250);
    const before = await outcomesOf(first);
    await stress(env, "--external --campaigns 100 --patients 100 --providers 10 --rate 0");
    const decided = [(await outcomesOf(first)) - before, await outcomesOf(second)];
    const held = await Promise.all([first, second].map(partitionsHeld));
    console.table(
      [0, 1].map((n) => ({ "ledger, with 100 campaigns": n + 1, partitions: held[n], outcomes: decided[n] })),
    );
  });
}
