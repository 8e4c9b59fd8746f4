import { z } from "zod";
import { LIMITS } from "../campaign/limits.ts";
import { planSettingsSchema } from "../plans/settings.ts";
import { idSchema, momentSchema } from "../responses/response.ts";
import { fitSchema } from "./reasons.ts";

export const countSchema = z.int().min(0);
export const capacitySchema = countSchema.max(LIMITS.capacity);
export const qualitySchema = z.number().min(0);
export const notesSchema = z.array(z.string().max(2000)).max(100);

/** Something that probably makes the result wrong. It quotes no patient's personal data. */
export const warningSchema = z.object({
  code: z.string().max(60),
  message: z.string().max(2000),
  count: countSchema.optional().describe("How many rows, patients or providers it concerns"),
  file: z.string().max(500).optional(),
  rows: z.array(countSchema).max(10).optional().describe("Examples, numbered as a spreadsheet shows them"),
  remedy: z.string().max(2000).optional(),
});
export type Warning = z.infer<typeof warningSchema>;

export const providerSchema = z.object({
  id: idSchema,
  capacity: capacitySchema,
  name: z.string().max(LIMITS.nameLength).optional(),
  panelSize: countSchema.optional().describe("The patients that the provider has already"),
});

export const patientTraitsSchema = z.object({
  id: idSchema,
  responseRate: z.number().min(0).max(1).optional(),
  priority: z.number().min(0).optional(),
});

/** A patient with their allowed pairs as parallel lists, which keeps millions of pairs small. */
const rosterPatientSchema = patientTraitsSchema.extend({
  providers: z.array(countSchema).max(LIMITS.pairsPerPatient).describe("Rising positions in the campaign's providers"),
  quality: z.array(qualitySchema),
  miles: z.array(z.number().min(0).nullable()).optional(),
  fits: z.array(countSchema).optional().describe("Positions in the campaign's fits"),
  excludedBy: z.string().max(2000).optional().describe("The rule that left the patient no provider"),
});
export type RosterPatient = z.infer<typeof rosterPatientSchema>;

/** One piece of a campaign's input. Each list continues the same list of the parts before it. */
export const rosterPartSchema = z.object({
  index: countSchema,
  providers: z.array(providerSchema).optional(),
  fits: z.array(z.array(fitSchema)).optional(),
  patients: z.array(rosterPatientSchema).optional(),
  leftOut: z.array(z.object({ patientId: idSchema, reason: z.string().max(100) })).optional(),
});
export type RosterPart = z.infer<typeof rosterPartSchema>;

/** A patient who joins a running campaign. */
export const newPatientSchema = patientTraitsSchema.extend({
  pairs: z
    .array(
      z.object({
        providerId: idSchema,
        quality: qualitySchema,
        miles: z.number().min(0).optional(),
        fits: z.array(fitSchema).max(20).optional(),
      }),
    )
    .max(LIMITS.pairsOfAddedPatient),
});
export type NewPatient = z.infer<typeof newPatientSchema>;

export const roundOptionsSchema = z.object({
  hold: z.boolean().default(false).describe("Keep the menus as a draft until they are published"),
  deadline: momentSchema.optional().describe("When the round ends"),
});

export const definitionSchema = roundOptionsSchema.extend({
  name: z.string().max(LIMITS.nameLength).optional(),
  uploadId: idSchema.describe("A digest of the input, so that a repeated upload is known as one"),
  parts: countSchema,
  settings: planSettingsSchema,
  freshMenus: z.boolean().describe("Whether a patient whose menu runs out gets another"),
  menusGiven: z.boolean().describe("Whether the creator sends the first round's menus, as a replay does"),
  synthetic: z.boolean(),
  scoringFile: z
    .base64()
    .max(2 * LIMITS.scoringBytes)
    .optional()
    .describe("Scores the patients who are added later"),
  notes: notesSchema,
  warnings: z.array(warningSchema).max(100).optional(),
});
export type Definition = z.infer<typeof definitionSchema>;

export const menuSchema = z.object({ patientId: idSchema, providerIds: z.array(idSchema) });
export type Menu = z.infer<typeof menuSchema>;

const estimateSchema = z.object({ mean: z.number(), low: z.number(), high: z.number() });

export const forecastSchema = z.object({
  scenarios: countSchema,
  matchRate: estimateSchema,
  matchQuality: estimateSchema,
  strandedRate: estimateSchema,
  welfare: estimateSchema.optional(),
  bound: estimateSchema.extend({ method: z.string() }),
  shareOfBound: estimateSchema,
  sensitivity: z.array(z.object({ responseRate: z.number(), matchRate: estimateSchema, matchQuality: estimateSchema })),
});
export type Forecast = z.infer<typeof forecastSchema>;
