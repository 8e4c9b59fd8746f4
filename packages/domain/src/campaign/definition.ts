/** What the creator of a campaign, or of a cohort, says of it. */
import { z } from "zod";
import { planSettingsSchema } from "../plans/settings.ts";
import { clinicDetailsSchema } from "./clinic-details.ts";
import { cohortNameSchema, countSchema, idSchema, notesSchema, roundOptionsSchema, warningSchema } from "./fields.ts";
import { LIMITS } from "./limits.ts";

/** What is said of any upload of patients, be it a campaign's or a cohort's. */
const uploadSchema = roundOptionsSchema.extend({
  uploadId: idSchema.describe("A digest of the input, so that a repeated upload is known as one"),
  parts: countSchema,
  notes: notesSchema,
  warnings: z.array(warningSchema).max(LIMITS.notes).optional(),
  departing: z
    .array(z.object({ providerId: idSchema.optional(), name: z.string().max(LIMITS.nameLength).optional() }))
    .max(20)
    .optional()
    .describe("Who is leaving, by how many patients name them"),
  leaving: z
    .array(idSchema)
    .max(LIMITS.providers)
    .optional()
    .describe("The providers who gain no more patients once these have joined"),
  reading: z
    .string()
    .max(LIMITS.readingLength)
    .optional()
    .describe("JSON of the rules, weights and columns by which the rosters were read, for reading later ones alike"),
});
export type Departing = NonNullable<z.infer<typeof uploadSchema>["departing"]>;

export const definitionSchema = uploadSchema.extend({
  name: z.string().max(LIMITS.nameLength).optional(),
  settings: planSettingsSchema,
  freshMenus: z.boolean().describe("Whether a patient whose menu runs out gets another"),
  menusGiven: z.boolean().describe("Whether the creator sends the first round's menus, as a replay does"),
  synthetic: z.boolean(),
  allowSwitching: z.boolean().optional().describe("Whether a patient who has a provider may choose another"),
  keepContacts: z.boolean().optional().describe("Whether names and contact details are kept, in the directory"),
  hasLinkCodes: z.boolean().optional().describe("No link of release 34af42c was made for it, so none opens it"),
  clinic: clinicDetailsSchema.optional(),
  timeZone: clinicDetailsSchema.shape.timeZone.describe("That of its creator, which holds unless the clinic names one"),
  scoringFile: z.base64().optional().describe("Only in logs from before version 0.2"),
});
export type Definition = z.infer<typeof definitionSchema>;

export const cohortDefinitionSchema = uploadSchema.extend({
  cohort: cohortNameSchema,
  departingProvider: z.string().max(LIMITS.nameLength).optional().describe("The name of the provider who leaves"),
  message: z
    .string()
    .max(LIMITS.messageLength)
    .optional()
    .describe("What the cohort's patients are told, in place of the clinic's message"),
});
export type CohortDefinition = z.infer<typeof cohortDefinitionSchema>;
