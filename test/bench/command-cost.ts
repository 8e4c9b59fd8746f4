/** What one run of the built command costs, as a whole process. */
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { EMPANEL } from "../support/cli.ts";

export interface Cost {
  seconds: number;
  cpuSeconds: number;
  megabytes: number;
}

export const round = (value: number, digits: number): number => Number(value.toFixed(digits));

export function costOf(folder: string, args: string[], program = EMPANEL, onOutput?: (text: string) => void): Cost {
  const usageFile = join(folder, "usage.json");
  const probe = `import { writeFileSync } from "node:fs";
    process.on("exit", () => writeFileSync(${JSON.stringify(usageFile)}, JSON.stringify(process.resourceUsage())));`;
  const node = ["--import", `data:text/javascript,${encodeURIComponent(probe)}`];
  const started = performance.now();
  const output = execFileSync(process.execPath, [...node, program, ...args], {
    cwd: folder,
    stdio: "pipe",
    maxBuffer: 2 ** 28,
  });
  const seconds = (performance.now() - started) / 1000;
  const usage: NodeJS.ResourceUsage = JSON.parse(readFileSync(usageFile, "utf8"));
  onOutput?.(`${output}`);
  return {
    seconds: round(seconds, 1),
    cpuSeconds: round((usage.userCPUTime + usage.systemCPUTime) / 1e6, 1),
    megabytes: Math.round(usage.maxRSS / 1024),
  };
}
