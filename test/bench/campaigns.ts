/** Whole campaigns with live menus, played against a real server in real time and scored by an independent judge. */
import { embedded, serve, TOKEN } from "../support/cli.ts";
import { canJudge, JUDGE_SEED, runJudge } from "./judges.ts";

/** The time from opening to deadline. On a busy machine give more, or responses miss the deadline. */
const SECONDS = process.env.EMPANEL_BENCH_CAMPAIGN_SECONDS ?? "20";
const MOST_WITHOUT_CHOICE = 0.02;

/** Per case, the share of hindsight to reach. In `state` the places run out, so many responders have no choice. */
const TARGETS = {
  practice: 0.993,
  "practice-eager": 0.983,
  county: 0.985,
  popular: 0.977,
  "popular-eager": 0.971,
  "popular-slow": 0.975,
  state: 0.88,
};

export async function run(): Promise<void> {
  if (!canJudge()) return;
  const server = await serve({ ...embedded(), EMPANEL_LOG_LEVEL: "error" });
  try {
    const rows = Object.entries(TARGETS).map(([name, toReach]) => {
      const args = [name, "--url", server.url, "--seed", JUDGE_SEED, "--seconds", SECONDS];
      const line = runJudge("campaign_judge.py", args, { EMPANEL_ADMIN_TOKEN: TOKEN });
      const { share, leftOut, noChoice } = JSON.parse(line.slice(name.length));
      const met = share >= toReach && leftOut === 0 && (name === "state" || noChoice <= MOST_WITHOUT_CHOICE);
      return { case: name, share, toReach, leftOut, noChoice, met };
    });
    console.log(`Means of three campaigns from seed ${JUDGE_SEED}, each of ${SECONDS} s.`);
    console.table(rows);
  } finally {
    await server.stop();
  }
}
