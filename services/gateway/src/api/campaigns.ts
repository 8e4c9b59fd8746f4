/** Creating, reading and erasing campaigns. */

import {
  campaignView,
  campaignViewSchema,
  findCampaign,
  givenClinicSchema,
  heldSchema,
  LOOKS,
  startCampaign,
  uncreatedWarnings,
} from "@empanel/campaigns";
import {
  erasureSchema,
  metricsSchema,
  providerSchema,
  statusOf,
  warningSchema,
  withoutProvider,
} from "@empanel/domain";
import { readSettings } from "@empanel/intake";
import { listCampaigns, readTotals, summariesOf } from "@empanel/pipeline";
import { z } from "zod";
import { ERASING } from "../background/eraser.ts";
import { type Fields, fromForm } from "../http/fields.ts";
import { filesOf, readOptionsSchema, receiveUpload } from "../http/uploads.ts";
import { clinicFromJson, JSON_CLINIC_BYTES, pairsShape } from "./json-clinic.ts";
import { pageOf, pageQuery, pageSchema } from "./paging.ts";
import { type Route, route } from "./route.ts";

const jsonCampaignSchema = startCampaign.input.extend({ providers: z.array(providerSchema), ...pairsShape }).strict();

const listedSchema = campaignViewSchema
  .pick({ withoutProvider: true, id: true, name: true, status: true, stage: true, synthetic: true })
  .extend({ createdAt: z.string().optional(), metrics: metricsSchema.omit({ fill: true, timeline: true }) });

const listSchema = pageSchema(listedSchema).extend({
  warnings: z.array(warningSchema).optional(),
  uncreated: z
    .object({
      ids: z.int(),
      responses: z.int(),
      largest: z.array(z.object({ campaignId: z.string(), responses: z.int(), lastAt: z.string() })),
    })
    .optional()
    .describe("Responses that wait under ids with which no campaign has been created"),
});

async function campaignFromForm({ clinic, ongoing, ...fields }: Fields): Promise<z.infer<typeof startCampaign.input>> {
  const settingsIn = async <Value>(name: string, text = "", schema: z.ZodType<Value>): Promise<Value | undefined> =>
    text.trim() ? readSettings({ name, bytes: Buffer.from(text) }, schema) : undefined;
  return {
    ...fromForm(startCampaign.input, fields),
    clinic: await settingsIn("clinic", clinic, givenClinicSchema),
    ongoing: await settingsIn("ongoing", ongoing, startCampaign.input.shape.ongoing.unwrap()),
  };
}

export const CAMPAIGN_ROUTES: Route[] = [
  route({
    operationId: "createCampaign",
    method: "POST",
    path: "/v1/campaigns",
    summary: "Create a campaign from JSON or from uploaded files",
    access: startCampaign,
    body: jsonCampaignSchema,
    bodyBytes: JSON_CLINIC_BYTES,
    form: startCampaign.input.extend(readOptionsSchema.shape),
    answer: campaignViewSchema,
    statuses: {
      201: "Created, or put in the place of a draft that was in doubt. Planning has begun",
      200: "The same campaign exists already",
    },
    headers: z.object({ Location: z.string() }),
    async handle({ gateway, body, request, reply }) {
      const fromJson = (json: z.infer<typeof jsonCampaignSchema>): ReturnType<typeof startCampaign.run> =>
        startCampaign.run(gateway, json, clinicFromJson(json));
      const upload = request.isMultipart() ? await receiveUpload(gateway, request) : undefined;
      const { campaign, isNew } = await (upload
        ? startCampaign.run(gateway, await campaignFromForm(upload.fields), filesOf(gateway, upload))
        : fromJson(body()));
      reply.code(isNew ? 201 : 200).header("location", `/v1/campaigns/${campaign.id}`);
      return campaignView(gateway, campaign);
    },
  }),
  route({
    operationId: "listCampaigns",
    method: "GET",
    path: "/v1/campaigns",
    summary: "List the campaigns, newest first",
    access: LOOKS.figures,
    query: pageQuery.extend({
      synthetic: z.stringbool().default(false).describe("List test campaigns too"),
      erased: z
        .stringbool()
        .default(false)
        .describe("List the erased campaigns, with their totals, in place of the others"),
    }),
    answer: listSchema,
    async handle({ gateway, query }) {
      const [all, { uncreated }] = await Promise.all([listCampaigns(gateway), readTotals(gateway)]);
      const page = pageOf(
        all.filter(({ synthetic, stage }) => (query.synthetic || !synthetic) && query.erased === (stage === "erased")),
        query,
        (listed) => listed,
      );
      const items = (await summariesOf(gateway.store, page.items)).map(
        ({ id, name, stage, synthetic, createdAt, metrics }) => {
          const { fill, timeline, ...figures } = metrics;
          return {
            withoutProvider: withoutProvider(metrics),
            id,
            name,
            status: statusOf(stage),
            stage,
            synthetic,
            createdAt,
            metrics: figures,
          };
        },
      );
      return { ...page, items, ...(uncreated.ids > 0 && { uncreated, warnings: uncreatedWarnings(uncreated, all) }) };
    },
  }),
  route({
    operationId: "getCampaign",
    method: "GET",
    path: "/v1/campaigns/:id",
    summary: "A campaign's status, forecast and metrics",
    access: LOOKS.figures,
    answer: campaignViewSchema,
    handle: async ({ gateway, params }) => campaignView(gateway, await findCampaign(gateway, params.id)),
  }),
  route({
    operationId: "eraseCampaign",
    method: "DELETE",
    path: "/v1/campaigns/:id",
    summary: "Erase a closed campaign or a draft. Asking again removes whatever has become removable",
    access: ERASING,
    answer: erasureSchema
      .omit({ cleared: true })
      .extend({ id: z.string(), held: z.array(heldSchema).describe("What Kafka still has of it") }),
    handle: async ({ gateway, params }) => ({ id: params.id, ...(await gateway.eraser.erase(gateway, params.id)) }),
  }),
];
