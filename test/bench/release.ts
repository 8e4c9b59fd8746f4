/** Whole commands, side by side with the build of release 0.1.0. They take turns, and each has the least of its runs. */
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { EMPANEL, newFolder, ROOT } from "../support/cli.ts";
import { type Cost, costOf, round } from "./command-cost.ts";
import { writeClinic } from "./plans.ts";
import { REPLAY, writeLog } from "./replay.ts";

const RELEASE = "34af42c";
const PLAN = "plan --quality quality.csv --providers providers.csv --out menus.csv --response-rate 0.6".split(" ");

function buildRelease(): string {
  const folder = newFolder();
  execFileSync("tar", ["x", "-C", folder], {
    input: execFileSync("git", ["archive", RELEASE], { cwd: ROOT, maxBuffer: 2 ** 28 }),
  });
  execFileSync("npm", ["run", "build"], { cwd: folder, stdio: "ignore" });
  return join(folder, "dist/empanel.js");
}

export async function run(): Promise<void> {
  const programs = [process.env.EMPANEL_BENCH_RELEASE ?? buildRelease(), EMPANEL];
  const folder = newFolder();
  const rows = [];
  function race(command: string, runs: number, argsOf: () => string[]): void {
    const costs: Cost[][] = [[], []];
    const qualities = [];
    for (let run = 0; run < runs; run++)
      for (const [at, program] of programs.entries())
        costs[at].push(
          costOf(folder, [...argsOf(), "--json"], program, (text) => {
            if (argsOf() === PLAN) qualities[at] = round(JSON.parse(text).matchQuality, 4);
          }),
        );
    const [before, now] = costs.map((all) => all.toSorted((a, b) => a.seconds - b.seconds)[0]);
    rows.push({
      command,
      "0.1.0, s": before.seconds,
      "now, s": now.seconds,
      ratio: round(now.seconds / before.seconds, 2),
      "0.1.0, MB": before.megabytes,
      "now, MB": now.megabytes,
      "match quality": qualities.join(" and "),
    });
  }
  race("stress --rate 0", 3, () => ["stress", "--rate", "0", "--responses", "200000", "--data", newFolder()]);
  await writeLog(folder);
  race("replay of a million rows", 3, () => [...REPLAY, "log.csv"]);
  writeClinic(folder, { patients: 20_000, providers: 500, pairs: 100, places: 32 });
  race("plan, 20,000 × 500", 2, () => PLAN);
  writeClinic(folder, { patients: 100_000, providers: 2000, pairs: 100, places: 40 });
  race("plan, 100,000 × 2,000", 1, () => PLAN);
  console.table(rows);
}
