/** The judges are Python scripts that share no code with Empanel. */
import { execFileSync, spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const PYTHON = process.env.EMPANEL_BENCH_PYTHON ?? "python3";
export const JUDGE_SEED = process.env.EMPANEL_BENCH_SEED ?? "0";

export function canJudge(): boolean {
  const hasScipy = spawnSync(PYTHON, ["-c", "import scipy"]).status === 0;
  if (!hasScipy) console.log(`Not judged: ${PYTHON} cannot import scipy. Install it, or set EMPANEL_BENCH_PYTHON.`);
  return hasScipy;
}

export function runJudge(
  name: "judge.py" | "campaign_judge.py" | "year_judge.py",
  args: string[],
  env: object = {},
): string {
  const script = fileURLToPath(new URL(`judges/${name}`, import.meta.url));
  return execFileSync(PYTHON, ["-B", script, ...args], { encoding: "utf8", env: { ...process.env, ...env } }).trim();
}
