/** Who cannot be placed. Many requests ask, so each answer is kept until the campaign changes. */
import type { ReadonlyCampaign } from "@empanel/domain";
import { stageOf } from "@empanel/domain";
import type { Client } from "../client/client.ts";
import { checkCohort } from "../client/find.ts";
import { type Shortfall, shortfallsOf } from "./shortfalls.ts";

/** An answer that took longer than this is not worked out anew for every response of a running campaign. */
const QUICK_MS = 100;
/** It is then kept for this many times as long as it took. */
const KEEP_FACTOR = 20;

interface Kept {
  sequence: number;
  shortfalls: Promise<Shortfall[]>;
  recentUntilMs: number;
}

const kept = new WeakMap<ReadonlyCampaign, Map<string | undefined, Kept>>();

/** With `cohort`, as they would be once its draft is published. */
export function currentShortfalls(
  { solvers }: Client,
  campaign: ReadonlyCampaign,
  cohort?: string,
): Promise<Shortfall[]> {
  checkCohort(campaign, cohort);
  const answers = kept.get(campaign) ?? new Map<string | undefined, Kept>();
  kept.set(campaign, answers);
  const last = answers.get(cohort);
  if (last?.sequence === campaign.sequence) return last.shortfalls;
  const startMs = performance.now();
  const shortfalls = shortfallsOf(campaign, cohort, solvers);
  const answer = { sequence: campaign.sequence, shortfalls, recentUntilMs: 0 };
  answers.set(cohort, answer);
  shortfalls.then(
    () => {
      const tookMs = performance.now() - startMs;
      if (tookMs > QUICK_MS) answer.recentUntilMs = performance.now() + KEEP_FACTOR * tookMs;
    },
    () => answers.delete(cohort),
  );
  return shortfalls;
}

/** For a campaign's view. Those of a large campaign that is running may be a little old. */
export function recentShortfalls(client: Client, campaign: ReadonlyCampaign, cohort?: string): Promise<Shortfall[]> {
  const last = kept.get(campaign)?.get(cohort);
  const isRecent = last && stageOf(campaign) !== "draft" && performance.now() < last.recentUntilMs;
  return isRecent ? last.shortfalls : currentShortfalls(client, campaign, cohort);
}

export function countUnplaced(shortfalls: Shortfall[]): number {
  return shortfalls.reduce((sum, { unplaced }) => sum + unplaced, 0);
}
