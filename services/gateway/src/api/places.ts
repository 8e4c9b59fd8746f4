/** Providers and their places, and placing patients. */
import { act, findCampaign, placeRest, shortfallSchema } from "@empanel/campaigns";
import { type Action, capacitySchema, cohortNameSchema, idSchema, providerSchema } from "@empanel/domain";
import { checkIds } from "@empanel/intake";
import { z } from "zod";
import { requireNeed } from "../access/roles.ts";
import { campaignView, campaignViewSchema } from "../resources.ts";
import { currentShortfalls } from "../shortfalls.ts";
import { actionRoute } from "./action-route.ts";
import { pageOf, pageQuery, pageSchema } from "./paging.ts";
import { type Call, type Route, route } from "./route.ts";

const RELEASE = "Release the latest matches if there are more than the new capacity";

const releasedSchema = campaignViewSchema.extend({
  released: z.array(z.string()).describe("The patients who lost their place"),
});

async function changeProvider(
  { gateway, params, key }: Call<unknown, unknown>,
  action: Action,
): Promise<z.infer<typeof releasedSchema>> {
  const campaign = await findCampaign(gateway, params.id);
  const { released } = await act(gateway, campaign.id, action, key);
  return { ...(await campaignView(gateway, campaign)), released };
}

export const PLACE_ROUTES: Route[] = [
  actionRoute({
    method: "POST",
    path: "/v1/campaigns/:id/providers",
    summary: "Add a provider. An updated roster, or a placement with an override, gives them patients",
    body: providerSchema.strict(),
    action({ body }) {
      const provider = body();
      checkIds([provider.id], "provider");
      return { type: "add-provider", provider };
    },
  }),
  route({
    method: "PATCH",
    path: "/v1/campaigns/:id/providers/:providerId",
    summary: "Change a provider's capacity",
    body: z.strictObject({ capacity: capacitySchema, release: z.boolean().default(false).describe(RELEASE) }),
    answer: releasedSchema,
    handle: (call) =>
      changeProvider(call, { type: "set-capacity", ...call.body(), providerId: call.params.providerId }),
  }),
  route({
    method: "DELETE",
    path: "/v1/campaigns/:id/providers/:providerId",
    summary: "Record that a provider has left",
    query: z.object({ release: z.stringbool().default(false).describe(RELEASE) }),
    answer: releasedSchema,
    handle: (call) =>
      changeProvider(call, { type: "remove-provider", ...call.query, providerId: call.params.providerId }),
  }),
  actionRoute({
    method: "PUT",
    path: "/v1/campaigns/:id/patients/:patientId/match",
    summary: "Place or move a patient, in one step",
    body: z.strictObject({
      providerId: idSchema,
      override: z.boolean().default(false).describe("Set aside a hard rule or a held place. It is recorded"),
    }),
    action({ gateway, params: { patientId }, body }) {
      if (body().override) requireNeed(gateway.role, "manage");
      return { type: "place", patientId, ...body() };
    },
  }),
  actionRoute({
    method: "DELETE",
    path: "/v1/campaigns/:id/patients/:patientId/match",
    summary: "Give up a patient's match, which frees the place",
    action: ({ params: { patientId } }) => ({ type: "release-match", patientId }),
  }),
  route({
    method: "POST",
    path: "/v1/campaigns/:id/place-rest",
    summary: "Place everyone who has no provider. The campaign stays open",
    body: z.strictObject({
      preview: z.boolean().default(false).describe("Only say what would happen"),
      cohort: cohortNameSchema.optional().describe("Default: all cohorts"),
    }),
    answer: z.object({
      placed: z.int(),
      unplaced: z.array(z.object({ patientId: z.string(), code: z.string(), reason: z.string() })),
      shortfalls: z.array(shortfallSchema).optional().describe("Where any are left: what would let them be placed"),
      placements: z
        .array(z.object({ patientId: z.string(), providerId: z.string() }))
        .optional()
        .describe("In a preview"),
    }),
    async handle({ gateway, params, body, key }) {
      const campaign = await findCampaign(gateway, params.id);
      const rest = await placeRest(gateway, campaign, { ...body(), key, solve: gateway.threads.solve });
      return rest.unplaced.length === 0 ? rest : { ...rest, shortfalls: await currentShortfalls(gateway, campaign) };
    },
  }),
  route({
    method: "GET",
    path: "/v1/campaigns/:id/shortfalls",
    summary: "Who cannot be placed, why, and what would mend it",
    query: pageQuery.extend({
      cohort: cohortNameSchema.optional().describe("As it would be with this cohort's draft published"),
    }),
    answer: pageSchema(shortfallSchema),
    async handle({ gateway, params, query }) {
      const shortfalls = await currentShortfalls(gateway, await findCampaign(gateway, params.id), query.cohort);
      return pageOf(shortfalls, query, (shortfall) => shortfall);
    },
  }),
];
