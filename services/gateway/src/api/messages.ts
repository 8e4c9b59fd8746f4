/** Messages and letters. */
import { findCampaign, LOOKS } from "@empanel/campaigns";
import {
  dueNow,
  failedMessages,
  failedSchema,
  heldUp,
  kindStanding,
  kindStandingSchema,
  lettersQuery,
  markMailed,
  noticeRows,
  noticeSchema,
  printLetters,
  recordUndelivered,
  sendMessages,
  sendTest,
} from "@empanel/campaigns/messages";
import { MESSAGE_KINDS, warningSchema } from "@empanel/domain";
import { z } from "zod";
import { accepts, sendDownload, sendLetters } from "../http/downloads.ts";
import { pageOf, pageQuery, pageSchema } from "./paging.ts";
import { type Route, route } from "./route.ts";
import { taskRoute } from "./task-route.ts";

const messagesSchema = pageSchema(failedSchema).extend({
  kinds: z.array(kindStandingSchema),
  heldUp: z.string().optional().describe("Why the messages that wait are not being sent, or the schedule is paused"),
});
export type MessagesView = z.infer<typeof messagesSchema>;

export const MESSAGE_ROUTES: Route[] = [
  taskRoute({
    operationId: "sendMessages",
    method: "POST",
    path: "/v1/campaigns/:id/messages",
    summary: "Have the notifier send a message to each patient who is due one",
    task: sendMessages,
    answer: z.object({
      warnings: z.array(warningSchema),
      queued: z.int().describe("Patients whom mail or the webhook can reach"),
      unreachable: z.int().describe("Patients who need a letter or a call"),
    }),
  }),
  route({
    operationId: "getMessageStatus",
    method: "GET",
    path: "/v1/campaigns/:id/messages",
    summary: "How many messages are due, wait and were sent, and a page of those that failed",
    access: LOOKS.list,
    query: pageQuery,
    answer: messagesSchema,
    async handle({ gateway, params, query }) {
      const campaign = await findCampaign(gateway, params.id);
      const kinds = await Promise.all(
        MESSAGE_KINDS.map(async (kind) => {
          const { reachable } = await dueNow(gateway, campaign, { kind });
          return kindStanding(gateway, campaign, kind, reachable);
        }),
      );
      const causes = (await heldUp(gateway, campaign)).map(({ message }) => message);
      return {
        kinds,
        heldUp: causes.join(" ") || undefined,
        ...pageOf(failedMessages(campaign), query, (failed) => failed),
      };
    },
  }),
  taskRoute({
    operationId: "sendTestMessage",
    method: "POST",
    path: "/v1/campaigns/:id/messages/test",
    summary: "Mail an example, which names no patient, to one address",
    task: sendTest,
    answer: z.object({ sent: z.literal(true) }),
  }),
  route({
    operationId: "printLetters",
    method: "GET",
    path: "/v1/campaigns/:id/letters",
    summary: "One document to print, for those whom no mail reaches",
    access: LOOKS.letters,
    query: lettersQuery,
    answer: z.string(),
    headers: z.object({ "Empanel-Letters": z.int().describe("How many there are") }),
    download: "text/html",
    async handle({ gateway, params, query, reply }) {
      return sendLetters(reply, await printLetters(gateway, await findCampaign(gateway, params.id), query));
    },
  }),
  taskRoute({
    operationId: "markLettersMailed",
    method: "POST",
    path: "/v1/campaigns/:id/letters",
    summary: "Record the letters that were printed last as mailed, so that they are not printed again",
    task: markMailed,
    answer: z.object({ letters: z.int() }),
  }),
  taskRoute({
    operationId: "recordUndelivered",
    method: "POST",
    path: "/v1/campaigns/:id/patients/:patientId/undelivered",
    summary: "Record that the last email or letter came back. The next way is then tried",
    task: recordUndelivered,
  }),
  route({
    operationId: "listNotices",
    method: "GET",
    path: "/v1/campaigns/:id/notices",
    summary: "Every message and letter, with its time, channel and outcome",
    access: LOOKS.notices,
    query: pageQuery.extend({ cohort: z.string().optional() }),
    answer: pageSchema(noticeSchema),
    download: "text/csv",
    async handle({ gateway, params, query, request, reply }) {
      const campaign = await findCampaign(gateway, params.id);
      if (accepts(request, "text/csv")) return sendDownload(gateway, campaign, "notices.csv", reply, query.cohort);
      return pageOf(noticeRows(campaign, query.cohort), query, (notice) => notice);
    },
  }),
];
