/** Patients' responses that another system passes on, one or many at a time, and their outcomes. */
import { findCampaign, LOOKS, type Outcome, passOnResponse, passOnResponses } from "@empanel/campaigns";
import {
  campaignIdSchema,
  companionsOf,
  decisionSchema,
  firstResponse,
  LIMITS,
  outcomeOf,
  type PatientResponse,
} from "@empanel/domain";
import type { FastifyReply, FastifyRequest } from "fastify";
import { z } from "zod";
import { check, HttpError, isUnanswered } from "../http/problems.ts";
import { type Route, route } from "./route.ts";

const BATCH_BYTES = 4 * 2 ** 20;

const sentSchema = passOnResponse.input.extend({ campaignId: campaignIdSchema.optional() });

const batchOf = <Item>(item: z.ZodType<Item>): z.ZodObject<{ responses: z.ZodArray<z.ZodType<Item>> }> =>
  z.object({
    responses: z.array(item).max(LIMITS.responsesAtOnce, `a batch may have ${LIMITS.responsesAtOnce} at most`),
  });
const uncheckedBatchSchema = batchOf(z.unknown());

const answerSchema = z.union([decisionSchema, z.object({ status: z.literal("waiting") })]);

function answerOf(outcome: Outcome, reply: FastifyReply): z.infer<typeof answerSchema> {
  if (outcome !== "waiting") return outcome;
  reply.code(202);
  return { status: outcome };
}

/** `at` is where it stands in a batch. */
function responseIn(sent: unknown, id: string, at: PropertyKey[] = []): PatientResponse {
  const { campaignId = id, ...response } = check(sentSchema, sent, at);
  if (campaignId === id) return response;
  throw new HttpError(400, `${[...at, "campaignId"].join(".")}: differs from the campaign in the path`);
}

/** It stops at the first fault. Each response is held to the size of a single one, so that it fits in a Kafka message. */
function responsesIn({ body, params }: FastifyRequest): PatientResponse[] {
  return check(uncheckedBatchSchema, body ?? {}).responses.map((sent, index) => {
    if (isLongerThan(sent, LIMITS.responseBytes))
      throw new HttpError(413, `responses.${index}: is larger than the limit of ${LIMITS.responseBytes} bytes`);
    return responseIn(sent, Object(params).id, ["responses", index]);
  });
}

/** JSON that is nested too deeply to be written counts as too long. */
function isLongerThan(json: unknown, bytes: number): boolean {
  try {
    return Buffer.byteLength(JSON.stringify(json)) > bytes;
  } catch {
    return true;
  }
}

/** No URL can hold an id that is only one or two dots, or that is not well-formed Unicode. */
function pointToOutcome(reply: FastifyReply, id: string, { responseId }: PatientResponse): void {
  if (/^\.\.?$|\p{Surrogate}/u.test(responseId)) return;
  reply.header("location", `/v1/campaigns/${encodeURIComponent(id)}/responses/${encodeURIComponent(responseId)}`);
}

export const RESPONSE_ROUTES: Route[] = [
  route({
    operationId: "sendResponse",
    method: "POST",
    path: "/v1/campaigns/:id/responses",
    summary: "Send a patient's response, and get its outcome once that is durable",
    access: passOnResponse,
    body: sentSchema,
    answer: answerSchema,
    statuses: {
      200: "The outcome",
      202: "Recorded, and waiting for the campaign to open",
    },
    headers: z.object({ Location: z.string().optional().describe("With 202 or 503: where to ask for the outcome") }),
    async handle({ gateway, params: { id }, request, reply }) {
      const response = responseIn(request.body ?? {}, id);
      request.seen = response.with;
      const outcome = await passOnResponse.run(gateway, id, response).catch((error: unknown) => {
        if (isUnanswered(error)) pointToOutcome(reply, id, response);
        throw error;
      });
      if (outcome === "waiting") pointToOutcome(reply, id, response);
      return answerOf(outcome, reply);
    },
  }),
  route({
    operationId: "sendResponses",
    method: "POST",
    path: "/v1/campaigns/:id/responses/batch",
    summary: "Send many responses, which are decided in the order given. If one is malformed, none is sent",
    access: passOnResponses,
    body: batchOf(sentSchema),
    bodyBytes: BATCH_BYTES,
    batch: responsesIn,
    answer: z.object({ items: z.array(answerSchema) }),
    statuses: {
      200: "The outcomes, in the order given",
      202: "All are recorded, and some are waiting for the campaign to open",
    },
    async handle({ gateway, params, request: { batch = [] }, reply }) {
      const outcomes = await passOnResponses.run(gateway, params.id, batch);
      return { items: outcomes.map((outcome) => answerOf(outcome, reply)) };
    },
  }),
  route({
    operationId: "getResponseOutcome",
    method: "GET",
    path: "/v1/campaigns/:id/responses/:responseId",
    summary: "The outcome of the first response that had this id, or 404 if the ledger has recorded none",
    access: LOOKS.response,
    answer: answerSchema,
    statuses: { 200: "The outcome", 202: "It is waiting for the campaign to open" },
    async handle({ gateway, params, request, reply }) {
      const campaign = await findCampaign(gateway, params.id);
      const response = firstResponse(campaign, params.responseId);
      const outcome = response && outcomeOf(campaign, response);
      if (!outcome) {
        const detail = "No response with this id is recorded. One that got 503 may yet be, and is safe to send again.";
        throw new HttpError(404, detail, "not-found");
      }
      request.seen = [response.patientId, ...companionsOf(response)];
      return answerOf(outcome, reply);
    },
  }),
];
