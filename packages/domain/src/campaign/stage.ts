import type { CampaignEvent } from "../wire/events.ts";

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

/** Where a campaign is in its life. "unknown" is one that has had responses, but has not been created. */
export type Stage = (typeof STAGES)[number];

/** The stages in which staff may change providers, patients and places. */
export const CHANGEABLE: Stage[] = ["planning", "draft", "open", "round-ended", "failed"];
/** The stages in which a campaign has its whole roster. */
export const CREATED: Stage[] = [...CHANGEABLE, "closed"];
/** The changeable stages in which no plan is being made from the roster. */
export const NOT_PLANNING: Stage[] = ["draft", "open", "round-ended", "failed"];
/** The stages in which the newest menus have been published. */
export const PUBLISHED: Stage[] = ["open", "round-ended"];

export function nextStage(stage: Stage, event: CampaignEvent): Stage {
  switch (event.type) {
    case "campaign-created":
    case "draft-replaced":
      return "uploading";
    case "plan-requested":
      return event.data.purpose === "menus" ? "planning" : "round-ended";
    case "plan-finished":
      return stage === "planning" ? "draft" : stage;
    case "plan-failed":
      return "failed";
    case "round-opened":
      return "open";
    case "round-ended":
      return "round-ended";
    case "campaign-closed":
      return "closed";
    case "campaign-erased":
      return "erased";
    default:
      return stage;
  }
}

/** The coarse status that the API gives beside the stage. */
export function statusOf(stage: Stage): "planning" | "open" | "closed" | "failed" {
  if (stage === "closed" || stage === "erased") return "closed";
  if (stage === "failed") return stage;
  return PUBLISHED.includes(stage) ? "open" : "planning";
}

/** Whether the campaign is worth keeping in memory. */
export function isRunning(stage: Stage): boolean {
  return stage !== "unknown" && stage !== "closed" && stage !== "erased";
}
