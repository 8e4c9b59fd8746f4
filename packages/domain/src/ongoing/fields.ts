/** What is said of an ongoing campaign, and of the occasions on which it asks a provider's patients to choose. */
import { z } from "zod";
import { cohortNameSchema, countSchema, idSchema, momentSchema, roundOptionsSchema } from "../campaign/fields.ts";
import { LIMITS } from "../campaign/limits.ts";
import { DAY_MS } from "../time.ts";

/** For this long after an asking or an occasion has ended, what happens to its patients still counts in it. */
export const CORRECTIONS_MS = 30 * DAY_MS;

export const ongoingSchema = z.object({
  placeAfterDays: z
    .number()
    .min(0)
    .max(365)
    .optional()
    .describe("A new patient who has not chosen is placed after so many days. Without it they wait for place-rest"),
});
export type OngoingTerms = z.infer<typeof ongoingSchema>;

/** The occasions that are about one provider's panel. */
export const PANEL_OCCASIONS = ["departure", "leave", "relief"] as const;
export const OCCASIONS = ["new-patient", ...PANEL_OCCASIONS] as const;
export type OccasionKind = (typeof OCCASIONS)[number];

export const dayOrMomentSchema = z.union([z.iso.date(), momentSchema], {
  error: "must be a day such as 2027-03-01, or a time such as 2027-03-01T08:00:00Z",
});

export const occasionSchema = roundOptionsSchema.extend({
  cohort: cohortNameSchema,
  occasion: z.enum(PANEL_OCCASIONS),
  providerId: idSchema,
  date: z.iso.date().optional().describe("The last day of a departure, or the first of a leave"),
  until: dayOrMomentSchema.optional().describe("When a provider is back from leave"),
  endsAt: momentSchema.optional().describe("When a departure or a leave ends by itself"),
  count: countSchema.min(1).optional().describe("How many a relief should move"),
  message: z.string().max(LIMITS.messageLength).optional().describe("What its patients are told"),
});
export type OccasionTerms = z.infer<typeof occasionSchema>;

/** `returned` ends a leave, and `called-off` a departure. After `done` no patient goes back. */
export const endingSchema = z.enum(["done", "returned", "called-off"]);
export type Ending = z.infer<typeof endingSchema>;
