import { z } from "zod";
import { campaignIdSchema, idSchema, momentSchema, placeSchema, qualitySchema } from "../campaign/fields.ts";
import { LIMITS } from "../campaign/limits.ts";

/** What a patient sends. Other fields are dropped, so that nothing personal rides along into the log. */
export const responseSchema = z.object({
  responseId: idSchema.describe("Unique within the campaign. Sending it again is safe"),
  patientId: idSchema,
  choices: z.array(idSchema).max(LIMITS.choices).describe("Provider ids, best first. Empty declines the menu"),
  shown: z
    .array(idSchema)
    .max(LIMITS.choices)
    .optional()
    .describe("The providers that empty choices decline. Default: the patient's menu at that moment"),
  with: z
    .array(idSchema)
    .max(LIMITS.companions)
    .optional()
    .describe("Patients who go to the same provider: all of them, or none"),
  respondedAt: momentSchema.nullish().describe("Recorded only: the log's order decides"),
});
export type PatientResponse = z.infer<typeof responseSchema>;

/** A record on the responses topic. */
export const addressedResponseSchema = responseSchema.extend({
  campaignId: campaignIdSchema,
  formatVersion: z.literal(1).optional(),
});

export const OUTCOMES = ["matched", "declined", "unavailable", "rejected"] as const;

export const decisionSchema = z.object({
  outcome: z.enum(OUTCOMES),
  providerId: idSchema.optional(),
  reason: z
    .enum([
      "unknown-patient",
      "not-on-menu",
      "already-matched",
      "campaign-closed",
      "conflicting-id",
      "round-ended",
      "withdrawn",
    ])
    .optional(),
});
export type Decision = z.infer<typeof decisionSchema>;

/** What a response came to for one of those whom it speaks for. */
export const decidedSchema = responseSchema.extend(decisionSchema.shape).extend({
  quality: qualitySchema.optional(),
  firstAnswer: z.boolean().optional().describe("The patient's first response that was not rejected"),
  held: z.boolean().optional().describe("A choice had room, but its places were held for others"),
  from: placeSchema.optional().describe("The place that a patient who switched gave up in the same step"),
  declined: z.array(idSchema).optional().describe("The providers whom a no rules out for this patient"),
  sentBy: idSchema
    .optional()
    .describe("Set where the patient is one of the others whom this patient's response spoke for"),
});
export type Decided = z.infer<typeof decidedSchema>;

/** The others whom a response speaks for, each once. */
export function companionsOf(response: PatientResponse): string[] {
  return response.with ? [...new Set(response.with)].filter((id) => id !== response.patientId) : [];
}

/** Tells apart the responses that reuse one id. `respondedAt` does not count, since a retry may carry a new time. */
export function contentKey(response: PatientResponse): string {
  return JSON.stringify([response.responseId, response.patientId, response.choices, ...companionsOf(response).sort()]);
}

/** Whether two responses say the same. */
export function sameContent(a: PatientResponse, b: PatientResponse): boolean {
  return contentKey(a) === contentKey({ ...b, responseId: a.responseId });
}
