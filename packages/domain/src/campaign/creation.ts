/** A campaign is created from a definition and the parts of its roster. The last part asks for the first plan. */
import { z } from "zod";
import { addProvider, enroll, newPatients } from "../patients/enrolling.ts";
import { faultOfPairs, type RosterPart, repeatsId, rosterPartSchema } from "../patients/roster.ts";
import { planSettingsSchema } from "../plans/settings.ts";
import { clinicDetailsSchema } from "./clinic.ts";
import { countSchema, idSchema, notesSchema, roundOptionsSchema, warningSchema } from "./fields.ts";
import { LIMITS } from "./limits.ts";
import { type Answer, type Deciders, type Evolvers, refuse, refusePast } from "./rules.ts";
import { type Campaign, type ReadonlyCampaign, startOver } from "./state.ts";

/** What is said of any upload of patients, be it a campaign's or a cohort's. */
export const uploadSchema = roundOptionsSchema.extend({
  uploadId: idSchema.describe("A digest of the input, so that a repeated upload is known as one"),
  parts: countSchema,
  notes: notesSchema,
  warnings: z.array(warningSchema).max(LIMITS.notes).optional(),
  departing: z
    .array(z.object({ providerId: idSchema.optional(), name: z.string().max(LIMITS.nameLength).optional() }))
    .max(20)
    .optional()
    .describe("Who is leaving, by how many patients name them"),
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
  scoringFile: z.base64().optional().describe("Only in logs from before version 0.2"),
});
export type Definition = z.infer<typeof definitionSchema>;

export const actions = [
  z.object({ type: z.literal("create"), definition: definitionSchema }),
  z.object({ type: z.literal("replace-draft"), definition: definitionSchema }),
  z.object({ type: z.literal("add-roster-part"), uploadId: idSchema, part: rosterPartSchema }),
] as const;

export const events = {
  "campaign-created": definitionSchema,
  "draft-replaced": definitionSchema,
  "roster-part-added": rosterPartSchema,
};

export const IRREPLACEABLE =
  "Something has been recorded about patients of this draft, so other files cannot replace it. Accept its doubts and publish it, or give the files another id.";

function faultOfPart(
  campaign: ReadonlyCampaign,
  { providers = [], patients = [], fits = [] }: RosterPart,
): string | undefined {
  if (repeatsId(providers, campaign.providerIndex)) return "The roster repeats a provider.";
  if (repeatsId(patients, campaign.patientIndex)) return "The roster repeats a patient.";
  return faultOfPairs(patients, campaign.providers.length + providers.length, campaign.fits.length + fits.length);
}

export const deciders: Deciders<"create" | "replace-draft" | "add-roster-part"> = {
  create: {
    decide(campaign, { definition }, at): Answer {
      if (campaign.definition?.uploadId === definition.uploadId) return undefined;
      if (campaign.definition) return refuse("already-exists", `Another campaign has the id ${campaign.id}.`);
      return refusePast(definition.deadline, at) ?? { type: "campaign-created", data: definition };
    },
  },
  /** Mended files take the place of those that were in doubt. What was recorded about a patient is never thrown away. */
  "replace-draft": {
    stages: ["uploading", "planning", "draft", "failed"],
    decide({ id, doubts, patients, waiting }, { definition }, at): Answer {
      if (!doubts?.length) return refuse("already-exists", `Another campaign has the id ${id}.`);
      if (waiting.length > 0 || patients.some(({ newestEntry }) => newestEntry > 0))
        return refuse("already-exists", IRREPLACEABLE);
      return refusePast(definition.deadline, at) ?? { type: "draft-replaced", data: definition };
    },
  },
  "add-roster-part": {
    decide(campaign, { uploadId, part }): Answer {
      const isNext = campaign.definition?.uploadId === uploadId && part.index === campaign.rosterParts;
      if (campaign.stage !== "uploading" || !isNext) return undefined;
      const reason = faultOfPart(campaign, part);
      return reason ? { type: "plan-failed", data: { reason } } : { type: "roster-part-added", data: part };
    },
  },
};

function define(campaign: Campaign, definition: Definition): void {
  campaign.definition = definition;
  campaign.createdAt = campaign.at;
  campaign.clinic = definition.clinic ?? {};
  campaign.allowSwitching = definition.allowSwitching ?? false;
}

export const evolvers: Evolvers<keyof typeof events> = {
  "campaign-created": define,
  "draft-replaced"(campaign, definition): void {
    const { actor, restoring, restoredUpTo, planRequests, answers } = campaign;
    startOver(campaign, { actor, restoring, restoredUpTo, planRequests, answers });
    define(campaign, definition);
  },
  "roster-part-added"(campaign, { providers = [], fits = [], patients = [], leftOut = [] }): void {
    for (const provider of providers) addProvider(campaign, provider);
    for (const list of fits) campaign.fits.push(list);
    for (const patient of newPatients(patients)) enroll(campaign, patient);
    for (const patient of leftOut) campaign.leftOut.push(patient);
    campaign.rosterParts++;
  },
};

export function requestFirstPlan({ stage, definition, rosterParts, doubts }: ReadonlyCampaign): Answer {
  if (stage !== "uploading" || rosterParts !== definition?.parts) return undefined;
  const { settings, hold, deadline } = definition;
  return { type: "plan-requested", data: { purpose: "menus", settings, hold: hold || Boolean(doubts), deadline } };
}
