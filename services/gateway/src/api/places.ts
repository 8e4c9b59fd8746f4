/** Providers and their places, and placing patients. */
import {
  addProvider,
  campaignView,
  campaignViewSchema,
  changeProvider,
  currentShortfalls,
  type Done,
  findCampaign,
  hardshipSchema,
  LOOKS,
  placePatient,
  placeRest,
  releasePatient,
  removeProvider,
  shortfallSchema,
} from "@empanel/campaigns";
import { cohortNameSchema, type ReadonlyCampaign } from "@empanel/domain";
import { z } from "zod";
import type { Gateway } from "../gateway.ts";
import { pageOf, pageQuery, pageSchema } from "./paging.ts";
import { type Route, route } from "./route.ts";
import { taskRoute } from "./task-route.ts";

const withReleased = {
  answer: campaignViewSchema.extend({ released: z.array(z.string()).describe("The patients who lost their place") }),
  show: async ({ released }: Done, gateway: Gateway, campaign: ReadonlyCampaign): Promise<object> => ({
    ...(await campaignView(gateway, campaign)),
    released,
  }),
};

export const PLACE_ROUTES: Route[] = [
  taskRoute({
    operationId: "addProvider",
    method: "POST",
    path: "/v1/campaigns/:id/providers",
    summary: "Add a provider. An ongoing campaign pairs them from its facts, and any other needs an updated roster",
    task: addProvider,
    show: (warnings, gateway, campaign) => campaignView(gateway, campaign, warnings),
  }),
  taskRoute({
    operationId: "changeProvider",
    method: "PATCH",
    path: "/v1/campaigns/:id/providers/:providerId",
    summary: "Change a provider's capacity, add places, or close or open their panel",
    task: changeProvider,
    ...withReleased,
  }),
  taskRoute({
    operationId: "removeProvider",
    method: "DELETE",
    path: "/v1/campaigns/:id/providers/:providerId",
    summary: "Record that a provider has left",
    task: removeProvider,
    ...withReleased,
  }),
  taskRoute({
    operationId: "placePatient",
    method: "PUT",
    path: "/v1/campaigns/:id/patients/:patientId/match",
    summary: "Place or move a patient, or a family, in one step",
    task: placePatient,
  }),
  taskRoute({
    operationId: "releasePatient",
    method: "DELETE",
    path: "/v1/campaigns/:id/patients/:patientId/match",
    summary: "Give up a patient's match, or take back a wrong entry. That frees the place",
    task: releasePatient,
  }),
  taskRoute({
    operationId: "placeRest",
    method: "POST",
    path: "/v1/campaigns/:id/place-rest",
    summary: "Place everyone who has no provider. The campaign stays open",
    task: placeRest,
    answer: z.object({
      placed: z.int(),
      note: z.string().optional().describe("Why nobody was placed"),
      unplaced: z.array(z.object({ patientId: z.string(), code: z.string(), reason: z.string() })),
      shortfalls: z.array(shortfallSchema).optional().describe("Where any are left: what would let them be placed"),
      placements: z
        .array(z.object({ patientId: z.string(), providerId: z.string() }))
        .optional()
        .describe("In a preview"),
      hardships: z.array(hardshipSchema).optional().describe("In a preview: who would be worse off, and how"),
      previewId: z.string().optional().describe("In a preview. Send it back to place just so, or not at all"),
    }),
    show: async (rest, gateway, campaign) =>
      rest.unplaced.length === 0 ? rest : { ...rest, shortfalls: await currentShortfalls(gateway, campaign) },
  }),
  route({
    operationId: "listShortfalls",
    method: "GET",
    path: "/v1/campaigns/:id/shortfalls",
    summary: "Who cannot be placed, why, and what would mend it",
    access: LOOKS.list,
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
