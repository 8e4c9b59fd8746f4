/** What a million rows cost `empanel replay`, beside the cost of only parsing them. */
import { createReadStream } from "node:fs";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { finished } from "node:stream/promises";
import { csvChunks, readResponseLog } from "@empanel/intake";
import { createRandom } from "@empanel/matching";
import { parse } from "csv-parse";
import { newFolder } from "../support/cli.ts";
import { costOf } from "./command-cost.ts";

const ROWS = 1_000_000;
const PATIENTS = 100_000;
const PROVIDERS = 1000;
const CAPACITY = 60;
const MENU_SIZE = 5;
const REPEATS = 3;
const START_MS = Date.UTC(2026, 2, 1);

const patientIds = Array.from({ length: PATIENTS }, (_, patient) => `P${patient}`);
const providerIds = Array.from({ length: PROVIDERS }, (_, provider) => `D${provider}`);
const offer = (patient: number, rank: number): string => providerIds[(7 * patient + 131 * rank) % PROVIDERS];

function* pairs(): Iterable<(string | number)[]> {
  const random = createRandom(1);
  for (const [patient, id] of patientIds.entries()) {
    for (let rank = 0; rank < MENU_SIZE; rank++) yield [id, offer(patient, rank), random.next().toFixed(3)];
  }
}

/** Ten rows for each patient, with times a little out of order, declines, choices off the menu and repeats. */
function* responses(): Iterable<string[]> {
  const random = createRandom(2);
  let last: string[] = [];
  for (let row = 0; row < ROWS; row++) {
    const patient = random.below(PATIENTS);
    const kind = random.next();
    const choice = kind < 0.15 ? "" : offer(patient, random.below(kind < 0.2 ? 50 : MENU_SIZE));
    const time = new Date(START_MS + 1000 * (2 * row + random.below(10))).toISOString();
    if (row === 0 || kind < 0.98) last = [patientIds[patient], choice, time, `r-${row}`];
    yield last;
  }
}

/** As many rows of a portal's history. Of the rows of those who have a provider, this share change or cancel, and the rest look. */
function* history(movingShare: number): Iterable<string[]> {
  const random = createRandom(3);
  const has = new Array<string | undefined>(PATIENTS);
  const taken = new Map(providerIds.map((id) => [id, 0]));
  const count = (id: string | undefined, change: number): unknown => id && taken.set(id, (taken.get(id) ?? 0) + change);
  for (let row = 0; row < ROWS; row++) {
    const patient = random.below(PATIENTS);
    const [own, choice] = [has[patient], offer(patient, random.below(MENU_SIZE))];
    const draw = random.next() / movingShare;
    const kind = own ? (draw >= 1 ? "VIEWED" : draw < 0.5 ? "CANCELLED" : "CHANGED") : "SELECTED";
    const next = kind === "CANCELLED" ? undefined : kind === "VIEWED" ? own : choice;
    const isFull = next !== undefined && next !== own && taken.get(next) === CAPACITY;
    if (!isFull) {
      count(own, -1);
      count(next, 1);
      has[patient] = next;
    }
    const time = new Date(START_MS + 2000 * row).toISOString();
    yield [patientIds[patient], next ?? (own as string), time, `r-${row}`, kind, isFull ? "full" : "confirmed"];
  }
}

/** The least of a few timings, which is the one that other work disturbed least. */
async function seconds(work: () => Promise<unknown>): Promise<number> {
  let least = Infinity;
  for (let repeat = 0; repeat < REPEATS; repeat++) {
    const start = performance.now();
    await work();
    least = Math.min(least, (performance.now() - start) / 1000);
  }
  return least;
}

async function replay(folder: string, options: string[]): Promise<{ seconds: number; peakMegabytes: number }> {
  let peakMegabytes = 0;
  const least = await seconds(async () => {
    peakMegabytes = Math.max(peakMegabytes, costOf(folder, [...REPLAY, ...options]).megabytes);
  });
  return { seconds: least, peakMegabytes };
}

export const REPLAY = ["replay", "--quality", "quality.csv", "--capacity", `${CAPACITY}`, "--responses"];

export async function writeLog(folder: string): Promise<string> {
  const log = join(folder, "log.csv");
  const header = ["patient_id", "provider_id", "responded_at", "response_id"];
  await writeFile(join(folder, "quality.csv"), csvChunks(["patient_id", "provider_id", "quality"], pairs()));
  await writeFile(join(folder, "empty.csv"), csvChunks(header, []));
  for (const [name, movingShare] of [
    ["history.csv", 0.5],
    ["restless.csv", 1],
  ] as const)
    await writeFile(join(folder, name), csvChunks([...header, "event_type", "status"], history(movingShare)));
  await writeFile(log, csvChunks(header, responses()));
  return log;
}

export async function run(): Promise<void> {
  const folder = newFolder();
  const log = await writeLog(folder);
  const general = await seconds(() =>
    finished(
      createReadStream(log)
        .pipe(parse({ columns: true }))
        .resume(),
    ),
  );
  const own = await seconds(() => readResponseLog(log, { patientIds, providerIds }));
  const empty = await replay(folder, ["empty.csv"]);
  const full = await replay(folder, ["log.csv"]);
  const written = await replay(folder, ["log.csv", "--out", "out"]);
  const [mixed, restless] = [await replay(folder, ["history.csv"]), await replay(folder, ["restless.csv"])];
  const line = (time: number, peakMegabytes?: number): object => ({
    seconds: Number(time.toFixed(2)),
    "times csv-parse": Number((time / general).toFixed(2)),
    "times plain": Number((time / full.seconds).toFixed(2)),
    "times Empanel's parser": Number((time / own).toFixed(2)),
    ...(peakMegabytes && { "peak MB": peakMegabytes }),
  });
  console.log("A log of 1,000,000 rows for 100,000 patients. The target: twice the time of parsing, and 1,000 MB.");
  console.table({
    "parse only, csv-parse": line(general),
    "parse only, Empanel's parser": line(own),
    "replay, empty log (start and clinic)": line(empty.seconds, empty.peakMegabytes),
    "replay, the rows alone (the difference)": line(full.seconds - empty.seconds),
    "replay, whole command": line(full.seconds, full.peakMegabytes),
    "replay, whole command with --out": line(written.seconds, written.peakMegabytes),
    "a history with changes, cancellations and views": line(mixed.seconds, mixed.peakMegabytes),
    "the same with no views": line(restless.seconds, restless.peakMegabytes),
  });
}
