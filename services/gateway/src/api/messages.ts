/** Messages and letters. */
import { findCampaign } from "@empanel/campaigns";
import { MESSAGE_KINDS, warningSchema } from "@empanel/domain";
import { z } from "zod";
import { lettersQuery, mailedSchema, markMailed, printLetters } from "../messages/letters.ts";
import { requestMessages, requestSchema, sendingWarnings, sendTest, testSchema } from "../messages/sending.ts";
import { failedMessages, failedSchema, kindStanding, kindStandingSchema } from "../messages/standing.ts";
import { pageOf, pageQuery, pageSchema } from "./paging.ts";
import { type Route, route } from "./route.ts";

const messagesSchema = pageSchema(failedSchema).extend({
  kinds: z.array(kindStandingSchema),
  heldUp: z.string().optional().describe("Why the messages that wait are not being sent"),
});
export type MessagesView = z.infer<typeof messagesSchema>;

export const MESSAGE_ROUTES: Route[] = [
  route({
    method: "POST",
    path: "/v1/campaigns/:id/messages",
    summary: "Have the notifier send a message to each patient who is due one",
    body: requestSchema,
    answer: z.object({
      warnings: z.array(warningSchema),
      queued: z.int().describe("Patients whom mail or the webhook can reach"),
      unreachable: z.int().describe("Patients who need a letter or a call"),
    }),
    async handle({ gateway, params, body, key }) {
      const campaign = await findCampaign(gateway, params.id);
      return {
        warnings: sendingWarnings(gateway, campaign),
        ...(await requestMessages(gateway, campaign, body(), key)),
      };
    },
  }),
  route({
    method: "GET",
    path: "/v1/campaigns/:id/messages",
    summary: "How many messages are due, wait and were sent, and a page of those that failed",
    query: pageQuery,
    answer: messagesSchema,
    async handle({ gateway, params, query }) {
      const campaign = await findCampaign(gateway, params.id);
      const kinds = await Promise.all(MESSAGE_KINDS.map((kind) => kindStanding(gateway, campaign, kind)));
      const [cause] = kinds.some(({ waiting }) => waiting > 0) ? sendingWarnings(gateway, campaign) : [];
      return { kinds, heldUp: cause?.message, ...pageOf(failedMessages(campaign), query, (failed) => failed) };
    },
  }),
  route({
    method: "POST",
    path: "/v1/campaigns/:id/messages/test",
    summary: "Mail an example, which names no patient, to one address",
    body: testSchema,
    answer: z.object({ sent: z.literal(true) }),
    async handle({ gateway, params, body }) {
      await sendTest(gateway, await findCampaign(gateway, params.id), body());
      return { sent: true as const };
    },
  }),
  route({
    method: "GET",
    path: "/v1/campaigns/:id/letters",
    summary: "One document to print, for those whom no mail reaches. The header Empanel-Letters has their number",
    query: lettersQuery,
    answer: z.string(),
    download: "text/html",
    async handle({ gateway, params, query, reply }) {
      return printLetters(gateway, await findCampaign(gateway, params.id), query, reply);
    },
  }),
  route({
    method: "POST",
    path: "/v1/campaigns/:id/letters",
    summary: "Record those letters as mailed, so that they are not printed again",
    body: mailedSchema.strict(),
    answer: z.object({ letters: z.int() }),
    handle: async ({ gateway, params, body }) => ({
      letters: await markMailed(gateway, await findCampaign(gateway, params.id), body()),
    }),
  }),
];
