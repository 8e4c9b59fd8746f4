import type { PatientView } from "@empanel/campaigns";
import type { Stage, Standing } from "@empanel/domain";
import type { VNode } from "preact";

type Badge = [words: string, tone: "good" | "busy" | "bad" | ""];

const STAGES: Record<Stage, Badge> = {
  unknown: ["Not created", ""],
  uploading: ["Being prepared", "busy"],
  planning: ["Being prepared", "busy"],
  draft: ["Draft", "busy"],
  open: ["Open", "good"],
  "round-ended": ["Deadline passed", "busy"],
  closed: ["Closed", ""],
  erased: ["Erased", ""],
  failed: ["Failed", "bad"],
};

export const STATUS_BADGES: Record<PatientView["status"], Badge> = {
  "no-response": ["No answer yet", ""],
  matched: ["Chose a provider", "good"],
  assigned: ["Placed by the clinic", "good"],
  listed: ["On the panel", "good"],
  declined: ["Wants none of those offered", "busy"],
  unavailable: ["Found their choice full", "bad"],
  released: ["Lost their place", "bad"],
  "no-menu": ["Has nobody to choose", "bad"],
  withdrawn: ["Withdrawn", ""],
};

const STANDINGS: Record<Exclude<Standing, "open">, Badge> = {
  closed: ["Takes no new patients", "busy"],
  leaving: ["Is leaving", "busy"],
  gone: ["Has left", ""],
};

const badge = ([words, tone]: Badge): VNode => <span class={`badge ${tone}`}>{words}</span>;

export const StageBadge = ({ stage, isOngoing }: { stage: Stage; isOngoing?: boolean }): VNode =>
  badge(isOngoing && stage === "open" ? ["Ongoing", "good"] : STAGES[stage]);
export const StandingBadge = ({ standing }: { standing: Standing }): VNode | null =>
  standing === "open" ? null : badge(STANDINGS[standing]);
export const StatusBadge = ({ status }: { status: PatientView["status"] }): VNode => badge(STATUS_BADGES[status]);
