/** Cuts a plan's menus into actions that each fit under Kafka's message limit. */
import { createHash } from "node:crypto";
import type { Action, Menu, PlanResult } from "@empanel/domain";
import { inParts } from "../client/parts.ts";
import { CONTENT_ID_LENGTH } from "./upload.ts";

/** The actions that answer a request for a plan. A campaign's requests count from 1. */
export function planActions(request: number, menus: Menu[], result: PlanResult): Action[] {
  const planId = createHash("sha256").update(JSON.stringify(menus)).digest("hex").slice(0, CONTENT_ID_LENGTH);
  const lists = inParts(menus.filter(({ providerIds }) => providerIds.length > 0));
  const parts = (lists.length > 0 ? lists : [[]]).map((menus, index) => ({ planId, index, menus }));
  return [
    ...parts.map((part): Action => ({ type: "add-menus", request, part })),
    { type: "finish-plan", request, planId, parts: parts.length, result },
  ];
}
