/** The assignment solver against SciPy, npm munkres and OR-Tools, on the same problems in the same run. */
import { execFileSync, spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { munkres } from "munkres";
import { assign, type Instance, normalInstance, uniformInstance } from "../../packages/matching/src/index.ts";
import { newFolder } from "../support/cli.ts";

const PYTHON = process.env.EMPANEL_BENCH_PYTHON ?? "python3";
const PEERS_SCRIPT = fileURLToPath(new URL("assignment-peers.py", import.meta.url));
/** Qualities are rounded to multiples of 1 / SCALE where the peer takes whole costs. */
const SCALE = 1e6;
/** Each solver's best time counts. It runs up to `runs` times, but not again once it has had `seconds`. */
const REPEATS = { runs: 3, seconds: 8 };

type Peer = "scipy" | "munkres" | "ortools";

interface Timing {
  seconds: number;
  value: number;
  version?: string;
}

interface Problem {
  name: string;
  build: () => Instance;
  /** Per peer, the highest ratio of Empanel's time to theirs that meets the target. */
  targets: [Peer, number][];
}

const PROBLEMS: Problem[] = [
  {
    name: "2,000 × 2,000 uniform",
    build: () => uniformInstance(2000, 2000, 1),
    targets: [
      ["scipy", 1],
      ["munkres", 1],
    ],
  },
  {
    name: "2,000 × 2,000 normal",
    build: () => normalInstance(2000, 2000, 1),
    targets: [
      ["scipy", 0.15],
      ["munkres", 1],
    ],
  },
  {
    name: "20,000 × 500 × 40 places, uniform",
    build: () => rounded(uniformInstance(20_000, 500, 1, 40)),
    targets: [["ortools", 1]],
  },
  {
    name: "20,000 × 500 × 40 places, normal",
    build: () => rounded(normalInstance(20_000, 500, 1, 40)),
    targets: [["ortools", 1]],
  },
];

function rounded(instance: Instance): Instance {
  return { ...instance, quality: instance.quality.map((value) => Math.round(value * SCALE) / SCALE) };
}

function fastest(solve: () => Timing): Timing {
  const runs = [solve()];
  while (runs.length < REPEATS.runs && runs.length * runs[0].seconds < REPEATS.seconds) runs.push(solve());
  return runs.reduce((best, next) => (next.seconds < best.seconds ? next : best));
}

function timed(solve: () => number): Timing {
  const started = performance.now();
  const value = solve();
  return { seconds: (performance.now() - started) / 1000, value };
}

/** The peer's best time, or undefined if it is not installed. */
function timePeer(peer: Peer, instance: Instance, folder: string): Timing | undefined {
  const { patients, providers, capacity, quality } = instance;
  if (peer === "munkres") {
    const costs = Array.from({ length: patients }, (_, patient) =>
      Array.from(quality.subarray(patient * providers, (patient + 1) * providers), (value) => 1 - value),
    );
    return fastest(() =>
      timed(() => munkres(costs).reduce((total, [row, column]) => total + quality[row * providers + column], 0)),
    );
  }
  if (spawnSync(PYTHON, ["-c", `import numpy, ${peer}`]).status !== 0) return undefined;
  const file = join(folder, "quality.f64");
  writeFileSync(file, quality);
  const command = [PEERS_SCRIPT, peer, file, `${patients}`, `${providers}`, `${capacity[0]}`];
  return fastest(() => JSON.parse(execFileSync(PYTHON, command, { encoding: "utf8" })));
}

export async function run(): Promise<void> {
  const folder = newFolder();
  const rows = [];
  const missing = new Set<Peer>();
  for (const { name, build, targets } of PROBLEMS) {
    const instance = build();
    const own = fastest(() => timed(() => assign(instance).value));
    for (const [peer, target] of targets) {
      const theirs = timePeer(peer, instance, folder);
      const row = { problem: name, "Empanel s": Number(own.seconds.toFixed(2)), peer };
      if (!theirs) {
        missing.add(peer);
        rows.push(row);
        continue;
      }
      if (Math.abs(theirs.value - own.value) > 1e-9 * own.value) {
        throw new Error(`On ${name}, ${peer} finds ${theirs.value} and Empanel ${own.value}`);
      }
      const ratio = own.seconds / theirs.seconds;
      rows.push({
        ...row,
        peer: `${peer} ${theirs.version ?? ""}`.trim(),
        "peer s": Number(theirs.seconds.toFixed(2)),
        ratio: Number(ratio.toFixed(3)),
        target,
        met: ratio <= target,
      });
    }
  }
  console.log("Assignment: the solver's call alone, best of up to 3 runs. Every peer that ran found the same optimum.");
  console.table(rows);
  for (const peer of missing) {
    console.log(`${peer} was not measured: ${PYTHON} cannot import it. Install it, or set EMPANEL_BENCH_PYTHON.`);
  }
}
