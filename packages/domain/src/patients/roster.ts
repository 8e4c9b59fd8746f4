/** Patients and providers as they are uploaded, and the checks that a schema cannot make. */

import { z } from "zod";
import { capacitySchema, countSchema, idSchema, momentSchema, qualitySchema, STANDINGS } from "../campaign/fields.ts";
import { LIMITS } from "../campaign/limits.ts";
import { fhirRecordSchema } from "./fhir-record.ts";
import { fitSchema } from "./reasons.ts";

const detailSchema = z.string().max(LIMITS.nameLength).optional();

/** What a provider's card shows. */
const providerDetailsSchema = z.object({
  credentials: detailSchema,
  specialty: detailSchema,
  gender: detailSchema,
  languages: z.array(z.string().max(60)).max(20).optional().describe("Codes such as es"),
  office: detailSchema,
  address: detailSchema,
  phone: detailSchema,
});
export type ProviderDetails = z.infer<typeof providerDetailsSchema>;

export const providerSchema = z.object({
  id: idSchema,
  capacity: capacitySchema,
  name: z.string().max(LIMITS.nameLength).optional(),
  panelSize: countSchema.optional().describe("The patients that the provider has already"),
  details: providerDetailsSchema.optional(),
});

/** The ways of being reached that a patient can refuse. */
export const REFUSABLE_CHANNELS = ["email", "text", "call", "letter"] as const;

export const listingSchema = z
  .object({
    standing: z.enum(STANDINGS).exclude(["gone"]),
    capacity: capacitySchema,
    writtenBack: countSchema.optional().describe("The campaign's patients whom that capacity no longer counts"),
    places: capacitySchema
      .optional()
      .describe("In an ongoing campaign, the row's own number: its limit or its open places"),
    isLimit: z.boolean().optional(),
    panelSize: countSchema.optional().describe("In an ongoing campaign, the size that the row gave their whole panel"),
    isEnding: z.boolean().optional().describe("In an ongoing campaign, the row says that they leave or have left"),
    startsOn: z.iso.date().optional().describe("In an ongoing campaign, a first day that was still to come"),
  })
  .describe(
    "What a roster says of a provider. It changes neither their capacity nor their standing, but one who joins an ongoing campaign as closed is then closed",
  );
export type Listing = z.infer<typeof listingSchema>;

export const rosterProviderSchema = providerSchema.extend({
  listed: listingSchema.optional(),
  planned: z
    .array(z.object({ startsAt: momentSchema, capacity: capacitySchema }))
    .max(LIMITS.plannedCapacities)
    .optional()
    .describe("In an ongoing campaign, the capacities that begin later, the soonest first"),
  facts: z
    .string()
    .max(LIMITS.factsLength)
    .optional()
    .describe("In an ongoing campaign, JSON of what scoring needs to know of the provider"),
  isResourceId: z.boolean().optional().describe("Whether a FHIR roster gave the id as that of a Practitioner resource"),
});
export type NewProvider = z.infer<typeof rosterProviderSchema>;

export const patientTraitsSchema = z.object({
  id: idSchema,
  providerId: idSchema.optional().describe("In an ongoing campaign, the provider whom they have"),
  responseRate: z.number().min(0).max(1).optional(),
  priority: z.number().min(0).optional(),
  householdId: idSchema.optional().describe("Patients who share it would like one provider"),
  isChild: z.boolean().optional().describe("Where no provider suits a whole household, its children stay together"),
  guardianId: idSchema.optional().describe("The patient who may choose for this child"),
  insurance: z.string().max(LIMITS.nameLength).optional().describe("The name of the patient's plan"),
  optOut: z
    .array(z.enum(REFUSABLE_CHANNELS))
    .max(REFUSABLE_CHANNELS.length)
    .optional()
    .describe("What they refuse, where no contacts are kept"),
  fhir: fhirRecordSchema.optional().describe("Of a patient who joined from a FHIR roster. No later roster changes it"),
});
export type PatientTraits = z.infer<typeof patientTraitsSchema>;

/** A patient with their allowed pairs as parallel lists, which keeps millions of pairs small. */
const rosterPatientSchema = patientTraitsSchema.extend({
  providers: z.array(countSchema).max(LIMITS.pairsPerPatient).describe("Rising positions in the list of providers"),
  quality: z.array(qualitySchema),
  miles: z.array(z.number().min(0).nullable()).optional(),
  fits: z.array(countSchema).optional().describe("Positions in the list of fits"),
  excludedBy: z.string().max(LIMITS.noteLength).optional().describe("The rule that left the patient no provider"),
});
export type RosterPatient = z.infer<typeof rosterPatientSchema>;

export const leftOutSchema = z.array(z.object({ patientId: idSchema, reason: z.string().max(100) }));

/** One piece of a campaign's input. Each list continues the same list of the parts before it. */
export const rosterPartSchema = z.object({
  index: countSchema,
  providers: z.array(rosterProviderSchema).optional(),
  fits: z.array(z.array(fitSchema)).optional(),
  patients: z.array(rosterPatientSchema).optional(),
  leftOut: leftOutSchema.optional(),
});
export type RosterPart = z.infer<typeof rosterPartSchema>;

/** Patients for a running campaign. It has lists of providers and fits of its own, since the campaign's may grow. */
export const batchSchema = z.object({
  providerIds: z.array(idSchema),
  fits: z.array(z.array(fitSchema)),
  patients: z.array(rosterPatientSchema),
});
export type Batch = z.infer<typeof batchSchema>;

/** One patient who joins a running campaign. */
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

export const repeats = (ids: readonly string[]): boolean => new Set(ids).size < ids.length;

export function repeatsId(items: { id: string }[], known: ReadonlyMap<string, unknown>): boolean {
  return repeats(items.map(({ id }) => id)) || items.some(({ id }) => known.has(id));
}

export function faultOfPairs(patients: RosterPatient[], providerCount: number, fitCount: number): string | undefined {
  const broken = patients.find(
    ({ providers, quality, miles, fits }) =>
      [quality, miles, fits].some((list) => list && list.length !== providers.length) ||
      providers.some((provider, pair) => provider >= providerCount || provider <= providers[pair - 1]) ||
      fits?.some((fit) => fit >= fitCount),
  );
  return broken && `The pairs of patient ${broken.id} do not fit the roster.`;
}
