/**
 * When another doctor leaves, their patients join as a cohort: uploaded in parts, planned by the publisher, and held as
 * a draft. The campaign runs on meanwhile, and nothing of a draft touches it.
 */
import { z } from "zod";
import { uploadSchema } from "../campaign/creation.ts";
import { countSchema, idSchema } from "../campaign/fields.ts";
import { LIMITS } from "../campaign/limits.ts";
import { type Answer, type Deciders, type Evolvers, refuse, refusePast } from "../campaign/rules.ts";
import { PUBLISHED } from "../campaign/stage.ts";
import { type Campaign, type Cohort, named, type ReadonlyCampaign, type ReadonlyCohort } from "../campaign/state.ts";
import { isIdTaken, patientsOfBatch } from "../patients/enrolling.ts";
import { type Batch, batchSchema, faultOfBatch, leftOutSchema } from "../patients/roster.ts";
import {
  addPart,
  faultOfMenus,
  isNextPart,
  isWhole,
  menusPartSchema,
  noPlanParts,
  planEndSchema,
  planResultSchema,
} from "../plans/plan-parts.ts";
import { planFailureSchema } from "../plans/planning.ts";
import { cohortNameSchema, FIRST_COHORT } from "./answering.ts";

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

const cohort = cohortNameSchema;
const part = batchSchema.extend({ index: countSchema, leftOut: leftOutSchema.optional() });
/** Names one upload of a cohort, so that what was meant for an earlier one is ignored. */
const upload = { cohort, uploadId: idSchema };

export const actions = [
  z.object({ type: z.literal("create-cohort"), definition: cohortDefinitionSchema }),
  z.object({ type: z.literal("add-cohort-part"), ...upload, part }),
  z.object({ type: z.literal("add-cohort-menus"), ...upload, part: menusPartSchema }),
  planEndSchema.extend({ type: z.literal("finish-cohort-plan"), ...upload }),
  planFailureSchema.extend({ type: z.literal("fail-cohort-plan"), ...upload }),
] as const;

export const events = {
  "cohort-created": cohortDefinitionSchema,
  "cohort-part-added": part.extend({ cohort }),
  "cohort-menus-planned": menusPartSchema.extend({ cohort }),
  "cohort-plan-finished": planResultSchema.extend({ cohort }),
  "cohort-failed": planFailureSchema.extend({ cohort }),
};

const failure = (cohort: string, reason: string): Answer => ({ type: "cohort-failed", data: { cohort, reason } });

/** The draft of this very upload, if it is at the stage. */
function draftAt(
  stage: Cohort["stage"],
  { cohorts }: ReadonlyCampaign,
  { cohort, uploadId }: { cohort: string; uploadId: string },
): ReadonlyCohort["draft"] {
  const found = cohorts.get(cohort);
  return found?.stage === stage && found.definition.uploadId === uploadId ? found.draft : undefined;
}

function faultOfPart(campaign: ReadonlyCampaign, batch: Batch): string | undefined {
  const known = batch.patients.find(({ id }) => isIdTaken(campaign, id));
  if (known) return `The campaign has a patient ${known.id} already.`;
  let patients = campaign.patients.length + batch.patients.length;
  for (const { draft } of campaign.cohorts.values()) patients += draft?.patients.size ?? 0;
  return patients > LIMITS.patientsWithCohorts
    ? "The campaign is at its limit of patients."
    : faultOfBatch(campaign, batch);
}

export const deciders: Deciders<z.infer<(typeof actions)[number]>["type"]> = {
  "create-cohort": {
    stages: PUBLISHED,
    decide({ cohorts }, { definition }, at): Answer {
      const earlier = cohorts.get(definition.cohort);
      const isTaken = earlier && earlier.stage !== "failed";
      if (isTaken && earlier.definition.uploadId === definition.uploadId) return undefined;
      if (isTaken || definition.cohort === FIRST_COHORT) {
        return refuse("already-exists", `Another cohort has the name ${definition.cohort}.`);
      }
      if (!earlier && cohorts.size >= LIMITS.cohorts)
        return refuse("invalid", "The campaign is at its limit of cohorts.");
      return refusePast(definition.deadline, at) ?? { type: "cohort-created", data: definition };
    },
  },
  "add-cohort-part": {
    decide(campaign, action): Answer {
      const { cohort, part } = action;
      if (draftAt("uploading", campaign, action)?.rosterParts !== part.index) return undefined;
      const fault = faultOfPart(campaign, part);
      return fault ? failure(cohort, fault) : { type: "cohort-part-added", data: { ...part, cohort } };
    },
  },
  "add-cohort-menus": {
    decide(campaign, action): Answer {
      const { cohort, part } = action;
      const draft = draftAt("planning", campaign, action);
      if (!draft || !isNextPart(draft, part)) return undefined;
      const fault = faultOfMenus(campaign, part.menus, (id) => draft.patients.get(id));
      return fault ? failure(cohort, fault) : { type: "cohort-menus-planned", data: { ...part, cohort } };
    },
  },
  "finish-cohort-plan": {
    decide(campaign, action): Answer {
      const draft = draftAt("planning", campaign, action);
      if (!draft || !isWhole(draft, action)) return undefined;
      return { type: "cohort-plan-finished", data: { ...action.result, cohort: action.cohort } };
    },
  },
  "fail-cohort-plan": {
    decide: (campaign, action) => draftAt("planning", campaign, action) && failure(action.cohort, action.reason),
  },
};

export function cohortDraftOf(campaign: Campaign, name: string): NonNullable<Cohort["draft"]> {
  const { draft } = named(campaign.cohorts, name);
  if (!draft) throw new Error(`Campaign ${campaign.id}: an event is about the draft of a cohort that has none`);
  return draft;
}

export const evolvers: Evolvers<keyof typeof events> = {
  "cohort-created"(campaign, definition): void {
    const draft = { ...noPlanParts(), rosterParts: 0, patients: new Map() };
    const stage = definition.parts === 0 ? "planning" : "uploading";
    campaign.cohorts.set(definition.cohort, {
      definition,
      stage,
      deadline: definition.deadline,
      round: 0,
      forecastBasis: campaign.sequence,
      draft,
      leftOut: [],
    });
  },
  "cohort-part-added"(campaign, data): void {
    const cohort = named(campaign.cohorts, data.cohort);
    const draft = cohortDraftOf(campaign, data.cohort);
    for (const patient of patientsOfBatch(campaign, data, data.cohort)) draft.patients.set(patient.id, patient);
    for (const patient of data.leftOut ?? []) cohort.leftOut.push(patient);
    if (++draft.rosterParts === cohort.definition.parts) cohort.stage = "planning";
  },
  "cohort-menus-planned": (campaign, data) => addPart(cohortDraftOf(campaign, data.cohort), data),
  "cohort-plan-finished"(campaign, { cohort, ...plan }): void {
    Object.assign(named(campaign.cohorts, cohort), { stage: "draft", plan });
  },
  "cohort-failed"(campaign, { cohort, reason }): void {
    Object.assign(named(campaign.cohorts, cohort), { stage: "failed", failure: reason, draft: undefined });
  },
};
