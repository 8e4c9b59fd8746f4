/** Moving a campaign, or one of its cohorts, through its stages. */
import { FIRST_COHORT, momentSchema } from "@empanel/domain";
import { z } from "zod";
import { newRound, newRoundSchema } from "../staff-tasks.ts";
import { actionRoute } from "./action-route.ts";
import type { Route } from "./route.ts";

const deadlineSchema = z.strictObject({ deadline: momentSchema.nullable() });

export const ROUND_ROUTES: Route[] = [
  actionRoute({
    method: "POST",
    path: "/v1/campaigns/:id/publish",
    summary: "Publish the draft's menus",
    action: () => ({ type: "publish" }),
  }),
  actionRoute({
    method: "PUT",
    path: "/v1/campaigns/:id/deadline",
    summary: "Set when the round ends, or with null that it does not",
    body: deadlineSchema,
    action: ({ body }) => ({ type: "set-deadline", ...body() }),
  }),
  actionRoute({
    method: "POST",
    path: "/v1/campaigns/:id/end-round",
    summary: "End the round now",
    action: () => ({ type: "end-round" }),
  }),
  actionRoute({
    method: "POST",
    path: "/v1/campaigns/:id/rounds",
    summary: "Plan a new round for those still unmatched",
    body: newRoundSchema.strict(),
    action: ({ body }, campaign) => newRound(campaign, body()),
  }),
  actionRoute({
    method: "PUT",
    path: "/v1/campaigns/:id/switching",
    summary: "Say whether patients who have a provider may choose another",
    body: z.strictObject({ allowed: z.boolean() }),
    action: ({ body }) => ({ type: "set-switching", ...body() }),
  }),
  actionRoute({
    method: "POST",
    path: "/v1/campaigns/:id/close",
    summary: "Close the campaign, for good",
    body: z.strictObject({
      assignRemaining: z
        .boolean()
        .default(false)
        .describe("Give the places left to those who never answered, or with placeEveryone to all who have none"),
    }),
    action: ({ body }, { stage }) =>
      stage === "closed" && !body().assignRemaining ? undefined : { type: "close", ...body() },
  }),
  actionRoute({
    method: "POST",
    path: "/v1/campaigns/:id/cohorts/:cohort/publish",
    summary: "Publish a cohort's draft",
    action: ({ params: { cohort } }) =>
      cohort === FIRST_COHORT ? { type: "publish" } : { type: "publish-cohort", cohort },
  }),
  actionRoute({
    method: "PUT",
    path: "/v1/campaigns/:id/cohorts/:cohort/deadline",
    summary: "Set when a cohort's round ends. A new deadline reopens a later cohort whose round has ended",
    body: deadlineSchema,
    action: ({ params: { cohort }, body }) =>
      cohort === FIRST_COHORT
        ? { type: "set-deadline", ...body() }
        : { type: "set-cohort-deadline", cohort, ...body() },
  }),
  actionRoute({
    method: "POST",
    path: "/v1/campaigns/:id/cohorts/:cohort/end-round",
    summary: "End a cohort's round now",
    action: ({ params: { cohort } }) =>
      cohort === FIRST_COHORT ? { type: "end-round" } : { type: "end-cohort-round", cohort },
  }),
  actionRoute({
    method: "DELETE",
    path: "/v1/campaigns/:id/cohorts/:cohort",
    summary: "Discard a cohort that has not been published",
    action: ({ params: { cohort } }) => ({ type: "discard-cohort", cohort }),
  }),
];
