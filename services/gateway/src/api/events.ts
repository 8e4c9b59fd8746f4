/** A campaign's events, for a backup or for a consumer that has no Kafka. */
import { eventLines, findCampaign, LOOKS } from "@empanel/campaigns";
import { z } from "zod";
import { sendFile } from "../http/downloads.ts";
import { route } from "./route.ts";

const afterSchema = z
  .string()
  .regex(/^\d{1,12}$/, "must be the sequence number of an event, or 0")
  .transform(Number)
  .meta({ override: { type: "integer", minimum: 0, pattern: undefined } });

export const EVENTS_ROUTE = route({
  operationId: "listEvents",
  method: "GET",
  path: "/v1/campaigns/:id/events",
  summary: "A campaign's events, one on each line. All of them are its backup",
  access: LOOKS.events,
  query: z.object({ after: afterSchema.optional().describe("Only the events with a higher sequence number") }),
  answer: z.string().describe("Each line is a CampaignEvent"),
  headers: z.object({ "Empanel-Sequence": z.int().describe("The number of the campaign's newest event") }),
  download: "application/x-ndjson",
  async handle({ gateway, params, query: { after = 0 }, request, reply }) {
    // The campaign takes a command's events all at once, so its number is never that of a command half written.
    const { id, sequence: until } = await findCampaign(gateway, params.id);
    // A poll that finds nothing shows nobody, and would only flood the trail.
    request.isTrailed = after >= until;
    if (after > 0) request.entry = { detail: `jsonl, after ${after}` };
    reply.header("empanel-sequence", until);
    return sendFile(reply, `${id}-events.jsonl`, eventLines(gateway.log, id, { after, until }));
  },
});
