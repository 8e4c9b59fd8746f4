/** Moving a campaign, or one of its cohorts, through its stages. */

import {
  closeCampaign,
  discardCohort,
  endRound,
  publishDraft,
  setDeadline,
  setSwitching,
  startRound,
} from "@empanel/campaigns";
import type { Route } from "./route.ts";
import { taskRoute } from "./task-route.ts";

const [CAMPAIGN, COHORT] = ["/v1/campaigns/:id", "/v1/campaigns/:id/cohorts/:cohort"];

export const ROUND_ROUTES: Route[] = [
  ...[CAMPAIGN, COHORT].flatMap((path) => {
    const whose = path === COHORT ? "the cohort's" : "the first cohort's";
    const orAll = path === COHORT ? "" : ", and that of any other whose round is over";
    const of = path === COHORT ? "Cohort" : "";
    return [
      taskRoute({
        operationId: `publish${of}Draft`,
        method: "POST",
        path: `${path}/publish`,
        summary: `Publish ${whose} draft`,
        task: publishDraft,
      }),
      taskRoute({
        operationId: `set${of}Deadline`,
        method: "PUT",
        path: `${path}/deadline`,
        summary: `Set when ${whose} round ends, or with null that it does not. That reopens one which has ended`,
        task: setDeadline,
      }),
      taskRoute({
        operationId: `end${of}Round`,
        method: "POST",
        path: `${path}/end-round`,
        summary: `End ${whose} round now`,
        task: endRound,
      }),
      taskRoute({
        operationId: `start${of}Round`,
        method: "POST",
        path: `${path}/rounds`,
        summary: `For those still unmatched, plan ${whose} next round${orAll}`,
        task: startRound,
      }),
    ];
  }),
  taskRoute({
    operationId: "discardCohort",
    method: "DELETE",
    path: COHORT,
    summary: "Discard a cohort that has not been published",
    task: discardCohort,
  }),
  taskRoute({
    operationId: "setSwitching",
    method: "PUT",
    path: `${CAMPAIGN}/switching`,
    summary: "Say whether patients who have a provider may choose another",
    task: setSwitching,
  }),
  taskRoute({
    operationId: "closeCampaign",
    method: "POST",
    path: `${CAMPAIGN}/close`,
    summary:
      "Close the campaign, for good. With placeEveryone it places the rest first, and is refused if it would leave anyone",
    task: closeCampaign,
  }),
];
