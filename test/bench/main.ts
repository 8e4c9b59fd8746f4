/** `npm run bench`, or some of it: `npm run bench -- assignment throughput`. */
import { rmSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { newFolder } from "../support/cli.ts";

const ALL = [
  "assignment",
  "households",
  "household-plans",
  "held-places",
  "plans",
  "campaigns",
  "looking-ahead",
  "live",
  "rosters",
  "replay",
  "throughput",
  "recovery",
  "years",
  "backup",
  "serving",
  "batches",
  "search",
  "setup",
  "mail",
  "learning",
];
const names = process.argv.length > 2 ? process.argv.slice(2) : ALL;
if (!names.every((name) => ALL.includes(name))) {
  console.error(`The benchmarks are: ${ALL.join(", ")}`);
  process.exit(2);
}

console.log(`Node ${process.version} on ${availableParallelism()} cores of ${cpus()[0].model}`);
process.env.TMPDIR = newFolder();
try {
  for (const name of names) {
    console.log(`\n${name}`);
    await (await import(`./${name}.ts`)).run();
  }
} finally {
  rmSync(process.env.TMPDIR, { recursive: true, force: true });
}
