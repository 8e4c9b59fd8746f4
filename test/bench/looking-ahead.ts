/** Years of an ongoing campaign, played against a real server and scored by an independent judge. */
import { embedded, serve, TOKEN } from "../support/cli.ts";
import { canJudge, JUDGE_SEED, runJudge } from "./judges.ts";

const MOST = { waited: 0.005, noChoice: 0.02 };

/** Per case, the share of hindsight to reach. */
const TARGETS = { tight: 0.974, roomy: 0.98, shifting: 0.974 };

export async function run(): Promise<void> {
  if (!canJudge()) return;
  const server = await serve({ ...embedded(), EMPANEL_LOG_LEVEL: "error" });
  try {
    const rows = Object.entries(TARGETS).map(([name, toReach]) => {
      const args = [name, "--url", server.url, "--seed", JUDGE_SEED];
      const line = runJudge("year_judge.py", args, { EMPANEL_ADMIN_TOKEN: TOKEN });
      const { share, waited, noChoice } = JSON.parse(line.slice(name.length));
      const met = share >= toReach && waited <= MOST.waited && noChoice <= MOST.noChoice;
      return { case: name, share, toReach, waited, noChoice, met };
    });
    console.log(`Means of three years from seed ${JUDGE_SEED}.`);
    console.table(rows);
  } finally {
    await server.stop();
  }
}
