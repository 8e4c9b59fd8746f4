/** `empanel plan` as a whole process: its time and memory at scale, and its menus as an independent judge scores them. */
import { appendFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createRandom } from "../../packages/matching/src/index.ts";
import { newFolder } from "../support/cli.ts";
import { type Cost, costOf, round } from "./command-cost.ts";
import { canJudge, JUDGE_SEED, runJudge } from "./judges.ts";

/** Per case, the share of the hindsight bound to reach at seed 0, and the seconds allowed. */
const JUDGE_TARGETS: Record<string, [share: number, seconds: number]> = {
  uniform: [0.994, 10],
  "normal-low": [0.991, 10],
  normal: [0.96, 10],
  "normal-high": [0.96, 10],
  scarce: [0.967, 10],
  panel: [0.996, 10],
  state: [0.986, 10],
  popular: [0.96, 10],
  noisy: [0.842, 30],
  "noisy-wide": [0.88, 30],
  // Its data is not part of the repository.
  ...(process.env.EMPANEL_BENCH_DATA && { wpi: [0.998, 10] }),
};

/** `pairs` is the number of allowed providers per patient. */
interface Size {
  patients: number;
  providers: number;
  pairs: number;
  places: number;
}

const GROUPING = { size: { patients: 1225, providers: 700, pairs: 700, places: 2 }, seconds: 10 };
const SCALE = {
  tenth: { patients: 10_000, providers: 2000, pairs: 100, places: 4 },
  full: { patients: 100_000, providers: 2000, pairs: 100, places: 40 },
  seconds: 300,
  megabytes: 2048,
  growth: 12,
};

/** Runs `plan` on the folder's quality.csv and providers.csv, and leaves menus.csv beside them. */
function timePlan(folder: string, flags: string[]): Cost {
  const files = ["--quality", "quality.csv", "--providers", "providers.csv", "--out", "menus.csv"];
  return costOf(folder, ["plan", ...files, ...flags]);
}

/** Writes a long quality file with popular providers. Each patient's allowed providers are spread over all of them. */
export function writeClinic(folder: string, { patients, providers, pairs, places }: Size): void {
  const random = createRandom(1);
  const popularity = Array.from({ length: providers }, random.next);
  const stride = providers / pairs;
  const file = join(folder, "quality.csv");
  const capacities = popularity.map((_, provider) => `D${provider},${places}\n`);
  writeFileSync(join(folder, "providers.csv"), `provider_id,capacity\n${capacities.join("")}`);
  writeFileSync(file, "patient_id,provider_id,quality\n");
  for (let patient = 0; patient < patients; patient++) {
    const rows = Array.from({ length: pairs }, (_, pair) => {
      const provider = pair * stride + random.below(stride);
      const quality = Math.min(1, Math.max(0, popularity[provider] + 0.1 * random.normal()));
      return `P${patient},D${provider},${quality.toFixed(4)}\n`;
    });
    appendFileSync(file, rows.join(""));
  }
}

function judgeCases(folder: string): void {
  if (!canJudge()) return;
  const judge = (...words: string[]): string => runJudge("judge.py", words);
  const rows = Object.entries(JUDGE_TARGETS).map(([name, [toReach, allowedSeconds]]) => {
    const cost = timePlan(folder, judge("make", name, folder, "--seed", JUDGE_SEED).split(" "));
    const { share } = JSON.parse(judge("score", name, folder));
    const met = share >= toReach && cost.seconds <= allowedSeconds;
    return { case: name, share, toReach, ...cost, allowedSeconds, met };
  });
  console.log(`Default plans, as shares of the hindsight bound by the judge. Seed ${JUDGE_SEED}, one run each.`);
  console.table(rows);
}

function largeCases(folder: string): void {
  const timeClinic = (size: Size, policy: string): Cost => {
    writeClinic(folder, size);
    return timePlan(folder, ["--response-rate", "0.6", "--menu-size", "5", "--policy", policy]);
  };
  const grouping = timeClinic(GROUPING.size, "grouping");
  const tenth = timeClinic(SCALE.tenth, "optimized");
  const full = timeClinic(SCALE.full, "optimized");
  const growth: Cost = {
    seconds: round(full.seconds / tenth.seconds, 1),
    cpuSeconds: round(full.cpuSeconds / tenth.cpuSeconds, 1),
    megabytes: round(full.megabytes / tenth.megabytes, 1),
  };
  console.log("Large plans, from reading the files to writing the menus. One run each.");
  console.table([
    {
      case: "grouping, 1,225 × 700",
      ...grouping,
      target: `${GROUPING.seconds} s`,
      met: grouping.seconds <= GROUPING.seconds,
    },
    { case: "10,000 × 2,000, 100 pairs each", ...tenth },
    {
      case: "100,000 × 2,000, 100 pairs each",
      ...full,
      target: `${SCALE.seconds} s, ${SCALE.megabytes} MB`,
      met: full.seconds <= SCALE.seconds && full.megabytes <= SCALE.megabytes,
    },
    {
      case: "ratio of the last two",
      ...growth,
      target: `${SCALE.growth}`,
      met: Math.max(growth.seconds, growth.megabytes) <= SCALE.growth,
    },
  ]);
}

export async function run(): Promise<void> {
  const folder = newFolder();
  judgeCases(folder);
  largeCases(folder);
}
