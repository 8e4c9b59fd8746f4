/**
 * Whether an ongoing campaign lasts: its state, a restart and a new patient's menu, after one year and after ten. Each
 * history is decided in this process and written to a data folder, as commands and their events. Both end today.
 */
import { setTimeout as sleep } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { openDirectory } from "@empanel/directory";
import { HOUR_MS } from "@empanel/domain";
import { CAMPAIGNS, type Catalog, commandRecord, eventText, loadState, partitionOf, TALLIES } from "@empanel/pipeline";
import { readSnapshot } from "../../packages/pipeline/src/snapshots.ts";
import { catalogKey } from "../../packages/pipeline/src/views.ts";
import { client } from "../support/api.ts";
import { type Env, embedded, serve } from "../support/cli.ts";
import type { Member } from "../support/invented-group.ts";
import { withBackend } from "../support/log.ts";
import { startMailServer } from "../support/mail.ts";
import { OCCASIONS_A_YEAR, ordinaryYears, WEEK_MS, WEEKS_A_YEAR, YEARLY } from "../support/ordinary-years.ts";
import { round } from "./command-cost.ts";
import { cpuSeconds, megabytes, secondsSince } from "./pipeline-setup.ts";

const PATIENTS = Number(process.env.EMPANEL_BENCH_PATIENTS ?? 40_000);
const PROVIDERS = 30;
const YEARS = [1, 10];
const RESTARTS = 5;
const ARRIVALS = 5;
const ID = "panels";
const KEY = "a-directory-key-for-the-benchmark";
const POLL_MS = 250;
/** Spreads the arrivals over the time in which the services finish their own start. */
const BETWEEN_ARRIVALS_MS = 800;

const inMegabytes = (bytes: number) => round(bytes / 1e6, 1);
const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1];

const contactOf = ({ id, x }: Member) => ({
  name: `Patient ${id}`,
  birthDate: "1970-01-01",
  address: [`${Math.round(100 * x)} Riverside Avenue`, "Springfield, IL 62701"],
  phones: ["217-555-0142"],
  email: `${id}@patients.example`,
  optOut: [],
});

const factsOf = ({ x, y, insurance }: Member) => ({
  born: "1970-01-01",
  point: [x, y],
  languages: ["en"],
  plans: [insurance],
});

async function writeHistory(years: number, sending: Env) {
  const env = { ...embedded(), ...sending, EMPANEL_DIRECTORY_KEY: KEY };
  return withBackend(env, async ({ log, vault }) => {
    const directory = openDirectory(vault, () => [KEY]);
    const unwritten = { commands: [], events: [] };
    const contacts = new Map<string, Member>();
    const weeks = years * WEEKS_A_YEAR;
    const { campaign, playWeek, newcomer } = ordinaryYears({
      id: ID,
      patients: PATIENTS,
      providers: PROVIDERS,
      startMs: Date.now() - HOUR_MS - weeks * WEEK_MS,
      onCommand({ action, at, commandId, actor }, events) {
        unwritten.commands.push(commandRecord(ID, action, at, commandId, actor));
        for (const recorded of events) unwritten.events.push({ key: ID, value: eventText(recorded) });
      },
      onContacts(members) {
        for (const member of members) contacts.set(member.id, member);
      },
    });
    for (let week = 0; week < weeks; week++) {
      playWeek();
      for (const topic of ["commands", "events"] as const)
        await log.append(topic, partitionOf(ID, log.partitions), unwritten[topic].splice(0));
      await directory.change(ID, [...contacts.keys()], (patientId) => ({
        patientId,
        contact: contactOf(contacts.get(patientId)),
      }));
      await directory.keepFacts(ID, new Map([...contacts].map(([id, member]) => [id, factsOf(member)])));
      contacts.clear();
    }
    await directory.finish(ID);
    const figures = {
      "patients now": campaign.patients.filter(({ status }) => status !== "withdrawn").length,
      "patients ever": campaign.patients.length,
      events: campaign.sequence,
    };
    return { env, figures, newcomers: Array.from({ length: RESTARTS * ARRIVALS }, newcomer) };
  });
}

/** The services fold the whole history once, as after an upgrade, and write their snapshots as they stop. */
async function catchUp(env: Env): Promise<number> {
  const startMs = performance.now();
  const server = await serve(env);
  await withBackend(env, async ({ log }) => {
    const partition = partitionOf(ID, log.partitions);
    const [commands, events] = [await log.end("commands", partition), await log.end("events", partition)];
    while ((await log.committed("ledger", "commands", partition)) < commands) await sleep(POLL_MS);
    for (const group of ["metrics", "menu-publisher", "notifier"] as const)
      while ((await log.committed(group, "events", partition)) < events) await sleep(POLL_MS);
  });
  const seconds = secondsSince(startMs);
  await server.stop();
  return seconds;
}

async function sizes(env: Env) {
  setFlagsFromString("--expose-gc");
  const collect = runInNewContext("gc");
  async function used(): Promise<number> {
    // Buffers are freed a moment after the collection that finds them.
    for (let turn = 0; turn < 2; turn++) await sleep(100, collect());
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    return heapUsed + arrayBuffers;
  }
  return withBackend(env, async (backend) => {
    const partition = partitionOf(ID, backend.log.partitions);
    const [figures, states] = [{}, []];
    for (const [name, view] of Object.entries({ state: CAMPAIGNS, tally: TALLIES })) {
      const { campaigns } = await readSnapshot<Catalog>(backend, catalogKey(view, partition), partition);
      const before = await used();
      states.push(await loadState(backend, view, ID));
      figures[`${name} in a snapshot, MB`] = inMegabytes(campaigns.get(ID).snapshot.bytes);
      figures[`${name} in memory, MB`] = inMegabytes((await used()) - before);
    }
    return figures;
  });
}

async function restart(env: Env, newcomers: { id: string }[]) {
  const startMs = performance.now();
  const server = await serve(env);
  const { call, get } = client(server.url);
  const { status, text } = await call("GET", `/${ID}`);
  if (status !== 200) throw new Error(text);
  const started = { seconds: (performance.now() - startMs) / 1000, cpu: cpuSeconds(server) };
  const menuMs = [];
  for (const patient of newcomers) {
    const sentMs = performance.now();
    const added = await call("POST", `/${ID}/patients`, patient);
    if (!(await get(`/${ID}/patients/${patient.id}`)).menu?.length) throw new Error(`No menu: ${added.text}`);
    menuMs.push(performance.now() - sentMs);
    await sleep(BETWEEN_ARRIVALS_MS);
  }
  const peak = megabytes(server, "VmHWM");
  await server.stop();
  return { ...started, menuMs, peak };
}

export async function run(): Promise<void> {
  console.log(`${PATIENTS} patients and ${PROVIDERS} providers. Each year, as shares of the patients and as counts:`);
  console.log(JSON.stringify(YEARLY), JSON.stringify(OCCASIONS_A_YEAR));
  // The notifier runs only where messages can go.
  const mail = await startMailServer();
  const histories = [];
  for (const years of YEARS) {
    const history = await writeHistory(years, mail.env);
    history.figures["start with no snapshot, s"] = await catchUp(history.env);
    histories.push({ ...history, restarts: [], figures: { ...history.figures, ...(await sizes(history.env)) } });
  }
  // In turns, so that whatever else the machine does falls on both.
  for (let turn = 0; turn < RESTARTS; turn++)
    for (const { env, newcomers, restarts } of histories)
      restarts.push(await restart(env, newcomers.splice(0, ARRIVALS)));
  await mail.close();
  const columns = histories.map(({ figures, restarts }) => ({
    ...figures,
    "start to first answer, s": round(median(restarts.map(({ seconds }) => seconds)), 2),
    "CPU time of that, s": median(restarts.map(({ cpu }) => cpu)),
    "new patient's menu, median ms": Math.round(median(restarts.flatMap(({ menuMs }) => menuMs))),
    "new patient's menu, slowest ms": Math.round(Math.max(...restarts.flatMap(({ menuMs }) => menuMs))),
    "server's peak, MB": median(restarts.map(({ peak }) => peak)),
  }));
  const rowOf = (name: string) => Object.fromEntries(YEARS.map((years, at) => [`year ${years}`, columns[at][name]]));
  console.table(Object.fromEntries(Object.keys(columns[0]).map((name) => [name, rowOf(name)])));
}
