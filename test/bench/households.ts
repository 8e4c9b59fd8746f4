/** Placing households against an exact integer program, on the same problems in the same run. */
import { execFileSync, spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { planSettingsSchema } from "../../packages/domain/src/index.ts";
import { createMarket } from "../../packages/matching/src/market.ts";
import { householdsTogether, placeRest } from "../../packages/matching/src/placement/index.ts";
import { objectiveOf, togethernessTerms } from "../../packages/matching/src/placement/togetherness.ts";
import { familyPractice } from "../../packages/matching/test/families.ts";
import { newFolder } from "../support/cli.ts";

const PYTHON = process.env.EMPANEL_BENCH_PYTHON ?? "python3";
const PEER_SCRIPT = fileURLToPath(new URL("households-peer.py", import.meta.url));
const PEER_LIMIT_SECONDS = 60;
const PATIENTS = 1500;

function measure(providers: number, togetherness: number, folder: string) {
  const instance = familyPractice(PATIENTS, providers, providers);
  const settings = planSettingsSchema.parse({ placeEveryone: true, togetherness });
  const started = performance.now();
  const { provider } = placeRest(instance, settings);
  const seconds = (performance.now() - started) / 1000;
  if (provider.includes(-1)) throw new Error("The peer places everyone, so this problem must allow that");

  const market = createMarket(instance, settings);
  const terms = togethernessTerms(instance, market, togetherness);
  const groups = terms.flatMap(({ members, children, worth }) =>
    [members, children].map((list) => ({ members: list, worth })),
  );
  const file = join(folder, "households.json");
  const { rowStart, quality, capacity } = instance;
  const lists = Object.entries({ rowStart, quality, capacity, provider: instance.provider });
  writeFileSync(
    file,
    JSON.stringify({ ...Object.fromEntries(lists.map(([name, list]) => [name, [...list]])), groups }),
  );
  const peer = JSON.parse(execFileSync(PYTHON, [PEER_SCRIPT, file, `${PEER_LIMIT_SECONDS}`], { encoding: "utf8" }));
  const value = objectiveOf({ worths: instance, market, terms }, provider);
  const kept = householdsTogether(instance.households ?? { of: new Int32Array() }, provider);
  return {
    providers,
    togetherness,
    together: `${kept.together} of ${kept.households}`,
    "of HiGHS's objective": Number((value / peer.value).toFixed(4)),
    "of its bound": Number((value / peer.bound).toFixed(4)),
    "Empanel s": Number(seconds.toFixed(2)),
    "HiGHS s": Number(peer.seconds.toFixed(2)),
  };
}

export async function run(): Promise<void> {
  if (spawnSync(PYTHON, ["-c", "import scipy"]).status !== 0) {
    console.log(`Not measured: ${PYTHON} cannot import scipy. Install it, or set EMPANEL_BENCH_PYTHON.`);
    return;
  }
  const folder = newFolder();
  console.log(`${PATIENTS} patients in households of 1 to 5. HiGHS stops after ${PEER_LIMIT_SECONDS} s.`);
  console.table([10, 30].flatMap((providers) => [2, 0.3, 0.05].map((worth) => measure(providers, worth, folder))));
}
