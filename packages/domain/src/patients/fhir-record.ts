/** What a FHIR roster showed of a patient's record, so that an update of that record can be aimed and guarded. */
import { z } from "zod";
import { idSchema } from "../campaign/fields.ts";

export const FHIR_LIMITS = { entries: 50, valueLength: 500 } as const;

const valueSchema = z.string().min(1).max(FHIR_LIMITS.valueLength);

const entrySchema = z.object({
  reference: valueSchema.optional(),
  identifier: valueSchema.optional().describe("The identifier's value, where the entry has no reference"),
  isDeparting: z.boolean().optional(),
  providerId: idSchema.optional().describe("The provider whom it names, who may become the patient's new one"),
});
export type PractitionerEntry = z.infer<typeof entrySchema>;

export const fhirRecordSchema = z.object({
  isResourceId: z.boolean().describe("Whether the patient's id is that of the Patient resource"),
  entries: z
    .array(entrySchema)
    .max(FHIR_LIMITS.entries)
    .optional()
    .describe("Of generalPractitioner, in order. One that the campaign has no concern with is empty"),
});
export type FhirRecord = z.infer<typeof fhirRecordSchema>;
