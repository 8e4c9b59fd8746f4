/** Moving a campaign, or one of its cohorts, through its stages. */
import { closeCampaign, closingOf, findCampaign, publishDraft } from "@empanel/campaigns";
import { FIRST_COHORT, momentSchema } from "@empanel/domain";
import { z } from "zod";
import { campaignView, campaignViewSchema } from "../resources.ts";
import { newRound, newRoundSchema } from "../staff-tasks.ts";
import { acceptSchema } from "../uploads.ts";
import { actionRoute } from "./action-route.ts";
import { type Route, route } from "./route.ts";

const deadlineSchema = z.strictObject({ deadline: momentSchema.nullable() });

function publishRoute(path: Route["path"], summary: string): Route {
  return route({
    method: "POST",
    path,
    summary,
    body: z.object({ accept: acceptSchema }),
    answer: campaignViewSchema,
    async handle({ gateway, params, body, key }) {
      const campaign = await findCampaign(gateway, params.id);
      await publishDraft(gateway, campaign, { ...body(), cohort: params.cohort, key });
      return campaignView(gateway, campaign);
    },
  });
}

export const ROUND_ROUTES: Route[] = [
  publishRoute("/v1/campaigns/:id/publish", "Publish the draft's menus"),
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
  route({
    method: "POST",
    path: "/v1/campaigns/:id/close",
    summary:
      "Close the campaign, for good. With placeEveryone it places the rest first, and is refused if it would leave anyone",
    body: z.strictObject({
      assignRemaining: z
        .boolean()
        .optional()
        .describe(
          "Closes whoever is left. True first places those who never answered, or with placeEveryone all who can be placed",
        ),
    }),
    answer: campaignViewSchema,
    async handle({ gateway, params, body, key }) {
      const campaign = await findCampaign(gateway, params.id);
      const closing = closingOf(campaign, body().assignRemaining);
      await closeCampaign(gateway, campaign, closing, { key, solve: gateway.threads.solve });
      return campaignView(gateway, campaign);
    },
  }),
  publishRoute("/v1/campaigns/:id/cohorts/:cohort/publish", "Publish a cohort's draft"),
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
