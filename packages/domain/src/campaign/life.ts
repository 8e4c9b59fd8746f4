/** A campaign itself is only active, closed or erased. The stage that users see is a view, which its first cohort gives. */
import { FIRST_COHORT } from "./fields.ts";
import type { Campaign, ReadonlyCampaign } from "./state.ts";

/** "unknown" is a campaign that has had responses, but has not been created. */
export type Life = Campaign["life"];

/** Where a fold stands in its campaign's events. */
export interface Position {
  id: string;
  sequence: number;
  life: Life;
}

export function nextLife(life: Life, { type }: { type: string }): Life {
  if (type === "campaign-created") return "active";
  if (type === "campaign-closed") return "closed";
  return type === "campaign-erased" ? "erased" : life;
}

/** Whether the campaign has its whole first roster, and is neither closed nor erased. */
export const isChangeable = ({ life, cohorts }: ReadonlyCampaign): boolean =>
  life === "active" && cohorts.get(FIRST_COHORT)?.stage !== "uploading";

/** Whether any round has ever opened. */
export const hasOpened = ({ openedAt }: ReadonlyCampaign): boolean => openedAt !== undefined;

/** Whether it has opened, and is not closed. Each of its cohorts may be at any stage. */
export const isLive = (campaign: ReadonlyCampaign): boolean => campaign.life === "active" && hasOpened(campaign);

export const STAGES = [
  "unknown",
  "uploading",
  "planning",
  "draft",
  "open",
  "round-ended",
  "closed",
  "failed",
  "erased",
] as const;
export type Stage = (typeof STAGES)[number];

export function stageOf({ life, cohorts }: ReadonlyCampaign, cohort: string = FIRST_COHORT): Stage {
  return life === "active" ? (cohorts.get(cohort)?.stage ?? "unknown") : life;
}

export function lifeAt(stage: Stage): Life {
  return stage === "unknown" || stage === "closed" || stage === "erased" ? stage : "active";
}

/** The coarse status that the API gives beside the stage. */
export function statusOf(stage: Stage): "planning" | "open" | "closed" | "failed" {
  if (stage === "closed" || stage === "erased") return "closed";
  if (stage === "failed") return stage;
  return stage === "open" || stage === "round-ended" ? "open" : "planning";
}
