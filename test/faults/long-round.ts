/** `npm run chaos`: faults one after another, under audited load, until both totals are reached. */
import { rmSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { parseArgs } from "node:util";
import { createRandom } from "@empanel/matching";
import { empanel, killAll, newFolder } from "../support/cli.ts";
import { backlogOf, withBackend } from "../support/log.ts";
import { deployDistributed, deployEmbedded, until } from "./deployment.ts";
import { underLoad } from "./load.ts";

/** Each load must first be planned, so a few long ones take less time than many short ones. */
const LOAD_SECONDS = 180;
const PAUSE_MS = 1000;
/**
 * Faults may strike a ledger that is still recovering, until it is this far behind. Without a bound, a slow machine would
 * be killed again and again before it has answered anything.
 */
const MOST_BACKLOG_SECONDS = 15;

const option = (fallback: string) => ({ type: "string", default: fallback }) as const;
const { values } = parseArgs({
  options: {
    responses: option("1000000"),
    faults: option("100"),
    rate: option("1200"),
    seed: option("1"),
    backend: option("both"),
  },
});
const LOAD = { rate: Number(values.rate), seconds: LOAD_SECONDS };
const random = createRandom(Number(values.seed));
const done = new Map<string, number>();
const totals = { responses: 0, faults: 0 };
const startMs = Date.now();
process.env.TMPDIR = newFolder();

/** Goes on until `share` of both totals is reached. */
async function round(deploy: typeof deployEmbedded, share: number): Promise<void> {
  const deployment = await deploy();
  let deck: string[] = [];
  async function harm(): Promise<void> {
    for (const untilMs = Date.now() + 850 * LOAD.seconds; Date.now() < untilMs; await sleep(PAUSE_MS * random.next())) {
      await withBackend(deployment.env, ({ log }) =>
        until("the ledger has caught up", async () => (await backlogOf(log)) < MOST_BACKLOG_SECONDS * LOAD.rate),
      );
      if (deck.length === 0) deck = Object.keys(deployment.faults);
      const [name] = deck.splice(random.below(deck.length), 1);
      console.error(`  ${name}`);
      await deployment.faults[name]();
      done.set(name, (done.get(name) ?? 0) + 1);
      totals.faults++;
    }
  }
  try {
    while (totals.responses < share * Number(values.responses) || totals.faults < share * Number(values.faults)) {
      const load = { ...LOAD, seed: random.below(2 ** 31), whilePlanning: random.next() < 0.2 };
      for (const { responses, violations, seed } of await underLoad(deployment, load, harm)) {
        if (violations.length > 0)
          throw new Error(`The stream of seed ${seed} shows: ${JSON.stringify(violations.slice(0, 10))}`);
        totals.responses += responses;
      }
      console.error(`${totals.responses} responses and ${totals.faults} faults so far, with no violation`);
    }
    const { status, stdout, stderr } = await empanel(["verify"], deployment.env);
    if (status !== 0) throw new Error(stdout + stderr);
  } finally {
    await deployment.stop();
  }
}

try {
  if (values.backend !== "kafka") await round(deployEmbedded, values.backend === "embedded" ? 1 : 0.5);
  if (values.backend !== "embedded") await round(deployDistributed, 1);
  console.table(Object.fromEntries(done));
  const minutes = Math.round((Date.now() - startMs) / 60_000);
  console.log(`${totals.responses} responses and ${totals.faults} faults in ${minutes} minutes. Every promise held.`);
  rmSync(process.env.TMPDIR, { recursive: true });
} catch (error) {
  console.error(`FAILED with --seed ${values.seed}. The logs are kept in ${process.env.TMPDIR}`, error);
  process.exitCode = 1;
} finally {
  killAll();
}
