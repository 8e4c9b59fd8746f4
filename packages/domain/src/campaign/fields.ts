/** The fields that commands and events of every subject share. */
import { z } from "zod";
import { LIMITS } from "./limits.ts";

export const idSchema = z.string().min(1).max(LIMITS.idLength);

/** A campaign's id stands in URLs, keys and file names, so its alphabet is small. */
export const campaignIdSchema = z
  .string()
  .regex(
    /^[A-Za-z0-9][\w.-]{0,63}$/,
    "must be 1 to 64 letters, digits, dots, dashes or underscores, and start with a letter or digit",
  );

/** The name of the cohort that a campaign is created with. */
export const FIRST_COHORT = "first";

export const cohortNameSchema = z
  .string()
  .regex(
    /^[\p{L}\p{N}][^\p{C}/\\]{0,63}$/u,
    "must be 1 to 64 characters with no slash, and start with a letter or digit",
  );
export const eventCohortSchema = cohortNameSchema.optional().describe("Default: the first");

export const PATIENT_STATUSES = [
  "no-response",
  "matched",
  "assigned",
  "listed",
  "declined",
  "unavailable",
  "released",
  "withdrawn",
] as const;
export type PatientStatus = (typeof PATIENT_STATUSES)[number];

export const withdrawalCauseSchema = z.enum(["died", "left", "found-care"]);
export type WithdrawalCause = z.infer<typeof withdrawalCauseSchema>;

/** Only a provider who is open gains patients. One who is closed or leaving keeps those whom they have. */
export const STANDINGS = ["open", "closed", "leaving", "gone"] as const;
export type Standing = (typeof STANDINGS)[number];

export const refusalSchema = z.object({
  code: z.enum([
    "not-found",
    "already-exists",
    "wrong-stage",
    "changed",
    "would-release-matches",
    "patients-left",
    "doubts",
    "invalid",
  ]),
  message: z.string(),
});
export type Refusal = z.infer<typeof refusalSchema>;

export const momentSchema = z.iso.datetime({ offset: true }).max(40);
export const countSchema = z.int().min(0);
export const capacitySchema = countSchema.max(LIMITS.capacity);
export const qualitySchema = z.number().min(0);
export const notesSchema = z.array(z.string().max(LIMITS.noteLength)).max(LIMITS.notes);

const askedValueSchema = z.object({
  value: z.string().describe("A code, or in brackets what stands for a value that is not shown"),
  count: countSchema,
  row: countSchema.describe("The first that has it"),
  isTelling: z.boolean().optional().describe("It has a word such as deceased"),
});

/** Something that probably makes the result wrong. It quotes no patient's personal data. */
export const warningSchema = z.object({
  code: z.string().max(60),
  message: z.string().max(LIMITS.noteLength),
  count: countSchema.optional().describe("How many rows, patients or providers it concerns"),
  file: z.string().max(500).optional(),
  rows: z.array(countSchema).max(10).optional().describe("Examples, numbered as a spreadsheet shows them"),
  remedy: z.string().max(LIMITS.noteLength).optional(),
  campaignId: campaignIdSchema.optional().describe("The other campaign that it concerns"),
  roster: z.enum(["patients", "providers"]).optional(),
  columns: z
    .array(z.object({ header: z.string(), values: z.array(askedValueSchema) }))
    .optional()
    .describe("The columns of that roster which are asked about, with their values or kinds of value"),
});
export type Warning = z.infer<typeof warningSchema>;

/** A place that a patient has, or had. */
export const placeSchema = z.object({
  providerId: idSchema,
  quality: qualitySchema,
  assigned: z.boolean().optional().describe("The patient was given this place, and did not choose it"),
  listed: z.boolean().optional().describe("The patient came with this provider, or went back to them"),
});
export type Place = z.infer<typeof placeSchema>;

export const roundOptionsSchema = z.object({
  hold: z.boolean().default(false).describe("Keep the menus as a draft until they are published"),
  deadline: momentSchema.optional().describe("When the round ends"),
});

/** Where a patient stood before an entry, for when it turns out to be a mistake. */
export const earlierSchema = z.object({
  status: z.enum(PATIENT_STATUSES),
  answered: z.boolean(),
  declinedRound: countSchema,
});
export type Earlier = z.infer<typeof earlierSchema>;
