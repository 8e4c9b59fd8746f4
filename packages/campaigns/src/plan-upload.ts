/** Cuts a plan's menus into actions that each fit under Kafka's message limit. */
import { createHash } from "node:crypto";
import type { Action, CohortDefinition, EventData, Menu } from "@empanel/domain";
import { inParts } from "./parts.ts";
import { CONTENT_ID_LENGTH } from "./upload.ts";

type PlanResult = EventData<"plan-finished">;

function partsOf(menus: Menu[]): { planId: string; parts: EventData<"menus-planned">[] } {
  const planId = createHash("sha256").update(JSON.stringify(menus)).digest("hex").slice(0, CONTENT_ID_LENGTH);
  const lists = inParts(menus.filter(({ providerIds }) => providerIds.length > 0));
  return { planId, parts: (lists.length > 0 ? lists : [[]]).map((menus, index) => ({ planId, index, menus })) };
}

/** The actions that answer a campaign's request for a plan. Requests count from 1. */
export function planActions(request: number, menus: Menu[], result: PlanResult): Action[] {
  const { planId, parts } = partsOf(menus);
  return [
    ...parts.map((part): Action => ({ type: "add-menus", request, part })),
    { type: "finish-plan", request, planId, parts: parts.length, result },
  ];
}

export function cohortPlanActions(
  { cohort, uploadId }: Pick<CohortDefinition, "cohort" | "uploadId">,
  menus: Menu[],
  result: PlanResult,
): Action[] {
  const { planId, parts } = partsOf(menus);
  return [
    ...parts.map((part): Action => ({ type: "add-cohort-menus", cohort, uploadId, part })),
    { type: "finish-cohort-plan", cohort, uploadId, planId, parts: parts.length, result },
  ];
}
