/** What staff do to a campaign. With an Idempotency-Key header, an action that is sent again happens once. */

import { act, findCampaign, placeRest } from "@empanel/campaigns";
import {
  type Action,
  type Campaign,
  capacitySchema,
  cohortNameSchema,
  idSchema,
  momentSchema,
  newPatientSchema,
  withdrawalCauseSchema,
} from "@empanel/domain";
import { z } from "zod";
import { check } from "../problems.ts";
import { campaignView, campaignViewSchema } from "../resources.ts";
import { addUploadedPatients, newRound, newRoundSchema } from "../staff-tasks.ts";
import { readOptionsSchema, receiveUpload } from "../uploads.ts";
import { type Call, type Route, route } from "./route.ts";

const NEW_PATIENT_BYTES = 512 * 1024;
const RELEASE = "Release the latest matches if there are more than the new capacity";

const releasedSchema = campaignViewSchema.extend({
  released: z.array(z.string()).describe("The patients who lost their place"),
});
const idOf = (name: string, text: string): string => check(z.object({ [name]: idSchema }), { [name]: text })[name];

/** A route that sends one action, or none where `actionOf` finds nothing to do, and answers with the campaign. */
function action<Body, Query>(
  method: Route["method"],
  path: string,
  summary: string,
  actionOf: (call: Call<Body, Query>, campaign: Campaign) => Action | undefined,
  body?: z.ZodType<Body>,
  query?: z.ZodType<Query>,
): Route {
  return route({
    method,
    path: `/v1/campaigns/:id/${path}`,
    summary,
    body,
    query,
    answer: campaignViewSchema,
    async handle(call) {
      const campaign = await findCampaign(call.gateway, call.params.id);
      const wanted = actionOf(call, campaign);
      if (wanted) await act(call.gateway, campaign.id, wanted, call.key);
      return campaignView(call.gateway, campaign);
    },
  });
}

async function answerProviderChange(
  { gateway, params, key }: Call<unknown, unknown>,
  change: { type: "remove-provider"; release: boolean } | { type: "set-capacity"; capacity: number; release: boolean },
): Promise<z.infer<typeof releasedSchema>> {
  const campaign = await findCampaign(gateway, params.id);
  const { released } = await act(
    gateway,
    campaign.id,
    { ...change, providerId: idOf("providerId", params.providerId) },
    key,
  );
  return { ...(await campaignView(gateway, campaign)), released };
}

export const ACTION_ROUTES: Route[] = [
  action("POST", "publish", "Publish the draft's menus", () => ({ type: "publish" })),
  action(
    "PUT",
    "deadline",
    "Set when the round ends, or with null that it does not",
    ({ body }) => ({ type: "set-deadline", ...body() }),
    z.strictObject({ deadline: momentSchema.nullable() }),
  ),
  action("POST", "end-round", "End the round now", () => ({ type: "end-round" })),
  action(
    "POST",
    "rounds",
    "Plan a new round for those still unmatched",
    ({ body }, campaign) => newRound(campaign, body()),
    newRoundSchema.strict(),
  ),
  action(
    "POST",
    "close",
    "Close the campaign, for good",
    ({ body }, { stage }) => (stage === "closed" && !body().assignRemaining ? undefined : { type: "close", ...body() }),
    z.strictObject({
      assignRemaining: z.boolean().default(false).describe("Give the places left to those who never answered"),
    }),
  ),
  action(
    "DELETE",
    "patients/:patientId",
    "Withdraw a patient, which frees any place",
    ({ params, query }) => ({
      type: "withdraw-patient",
      patientId: idOf("patientId", params.patientId),
      cause: query.cause,
    }),
    undefined,
    z.object({ cause: withdrawalCauseSchema.optional() }),
  ),
  action(
    "POST",
    "patients/:patientId/reinstate",
    "Undo a withdrawal, which gives the place back if it is free",
    ({ params }) => ({
      type: "reinstate-patient",
      patientId: idOf("patientId", params.patientId),
    }),
  ),
  action(
    "PUT",
    "patients/:patientId/match",
    "Place or move a patient, in one step",
    ({ params, body }) => ({ type: "place", patientId: idOf("patientId", params.patientId), ...body() }),
    z.strictObject({
      providerId: idSchema,
      override: z.boolean().default(false).describe("Set aside a hard rule or a held place. It is recorded"),
    }),
  ),
  action(
    "PUT",
    "switching",
    "Say whether patients who have a provider may choose another",
    ({ body }) => ({ type: "set-switching", ...body() }),
    z.strictObject({ allowed: z.boolean() }),
  ),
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
      placements: z
        .array(z.object({ patientId: z.string(), providerId: z.string() }))
        .optional()
        .describe("In a preview"),
    }),
    handle: async ({ gateway, params, body, key }) =>
      placeRest(gateway, await findCampaign(gateway, params.id), { ...body(), key }),
  }),
  action("DELETE", "patients/:patientId/match", "Give up a patient's match, which frees the place", ({ params }) => ({
    type: "release-match",
    patientId: idOf("patientId", params.patientId),
  })),
  route({
    method: "POST",
    path: "/v1/campaigns/:id/patients",
    summary: "Add one patient as JSON, or the new patients of uploaded files",
    body: newPatientSchema.strict(),
    bodyBytes: NEW_PATIENT_BYTES,
    form: readOptionsSchema,
    answer: campaignViewSchema.extend({ added: z.array(z.string()) }),
    async handle({ gateway, params, body, key, request }) {
      const campaign = await findCampaign(gateway, params.id);
      let added: string[];
      if (request.isMultipart()) {
        added = await addUploadedPatients(gateway, campaign, await receiveUpload(gateway, request));
      } else {
        const patient = body();
        await act(gateway, campaign.id, { type: "add-patient", patient }, key);
        added = [patient.id];
      }
      return { ...(await campaignView(gateway, campaign)), added };
    },
  }),
  route({
    method: "PATCH",
    path: "/v1/campaigns/:id/providers/:providerId",
    summary: "Change a provider's capacity",
    body: z.strictObject({ capacity: capacitySchema, release: z.boolean().default(false).describe(RELEASE) }),
    answer: releasedSchema,
    handle: (call) => answerProviderChange(call, { type: "set-capacity", ...call.body() }),
  }),
  route({
    method: "DELETE",
    path: "/v1/campaigns/:id/providers/:providerId",
    summary: "Record that a provider has left",
    query: z.object({ release: z.stringbool().default(false).describe(RELEASE) }),
    answer: releasedSchema,
    handle: (call) => answerProviderChange(call, { type: "remove-provider", ...call.query }),
  }),
];
