import { z } from "zod";
import { LIMITS } from "../campaign/limits.ts";

export const idSchema = z.string().min(1).max(LIMITS.idLength);

/** A campaign's id stands in URLs, keys and file names, so its alphabet is small. */
export const campaignIdSchema = z
  .string()
  .regex(
    /^[A-Za-z0-9][\w.-]{0,63}$/,
    "must be 1 to 64 letters, digits, dots, dashes or underscores, and start with a letter or digit",
  );

export const momentSchema = z.iso.datetime({ offset: true }).max(40);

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

/** Whether two responses say the same. `respondedAt` does not count, since a retry may carry a new time. */
export function sameContent(a: PatientResponse, b: PatientResponse): boolean {
  return (
    a.patientId === b.patientId &&
    a.choices.length === b.choices.length &&
    a.choices.every((choice, rank) => choice === b.choices[rank])
  );
}

/** Tells apart the responses that reuse one id. */
export function contentKey({ responseId, patientId, choices }: PatientResponse): string {
  return JSON.stringify([responseId, patientId, choices]);
}
