/**
 * Patients join a running campaign as a cohort, which is uploaded in parts. The last part asks for its plan. Until it
 * is published, nothing of it touches the campaign.
 */

import { z } from "zod";
import { cohortDefinitionSchema } from "../campaign/definition.ts";
import { cohortNameSchema as cohort, countSchema, idSchema } from "../campaign/fields.ts";
import { LIMITS } from "../campaign/limits.ts";
import { type AnswerIn, type Deciders, type Evolvers, noSuchCohort, refuse, refusePast } from "../campaign/rules.ts";
import type { Campaign, Cohort, ReadonlyCampaign, ReadonlyCohort } from "../campaign/state.ts";
import { faultOfBatch, faultOfListing, isIdTaken, patientsOfBatch } from "../patients/enrolling.ts";
import { type Batch, batchSchema, leftOutSchema } from "../patients/roster.ts";
import { beginPlan, type events as planEvents } from "../plans/planning.ts";
import { cohortNamed, joiningPatients, newCohort } from "./cohort.ts";

const part = batchSchema.extend({ index: countSchema, leftOut: leftOutSchema.optional() });

export const actions = [
  z.object({ type: z.literal("create-cohort"), definition: cohortDefinitionSchema }),
  z.object({ type: z.literal("add-cohort-part"), cohort, uploadId: idSchema, part }),
  z.object({ type: z.literal("discard-cohort"), cohort }),
] as const;

export const events = {
  "cohort-created": cohortDefinitionSchema,
  "cohort-part-added": part.extend({ cohort }),
  "cohort-discarded": z.object({ cohort }),
};
type Answer = AnswerIn<typeof events & typeof planEvents>;

/** A cohort that failed before it had joined has left nothing but its name and the reason. */
export const isVacant = (found?: ReadonlyCohort): boolean => !found || found.canPlanAgain === false;

function faultOfPart(campaign: ReadonlyCampaign, batch: Batch): string | undefined {
  const known = batch.patients.find(({ id }) => isIdTaken(campaign, id));
  if (known) return `The campaign has a patient ${known.id} already.`;
  return campaign.patients.length + joiningPatients(campaign) + batch.patients.length > LIMITS.patientsWithCohorts
    ? "The campaign is at its limit of patients."
    : (faultOfListing(campaign, batch.patients) ?? faultOfBatch(campaign, batch));
}

function isAtLimit({ cohorts, ongoing }: ReadonlyCampaign): boolean {
  if (!ongoing) return cohorts.size > LIMITS.cohorts;
  const unpublished = [...cohorts.values()].filter(({ joining }) => joining);
  return unpublished.length >= LIMITS.cohorts || cohorts.size >= LIMITS.cohortsOverTheYears;
}

export const deciders: Deciders<typeof actions, Answer> = {
  "create-cohort": {
    needs: "live",
    decide(campaign, { definition }, at): Answer {
      const earlier = campaign.cohorts.get(definition.cohort);
      if (!isVacant(earlier)) {
        const isRepeat = earlier?.definition.uploadId === definition.uploadId;
        return isRepeat ? undefined : refuse("already-exists", `Another cohort has the name ${definition.cohort}.`);
      }
      if (!earlier && isAtLimit(campaign)) return refuse("invalid", "The campaign is at its limit of cohorts.");
      return refusePast(definition.deadline, at) ?? { type: "cohort-created", data: definition };
    },
  },
  "add-cohort-part": {
    decide(campaign, { cohort, uploadId, part }): Answer {
      const found = campaign.cohorts.get(cohort);
      if (!found?.joining || found.definition.uploadId !== uploadId || found.parts !== part.index) return undefined;
      const reason = faultOfPart(campaign, part);
      return reason
        ? { type: "plan-failed", data: { cohort, reason } }
        : { type: "cohort-part-added", data: { ...part, cohort } };
    },
  },
  "discard-cohort": {
    needs: "live",
    decide({ cohorts }, { cohort }): Answer {
      const found = cohorts.get(cohort);
      if (!found) return noSuchCohort(cohort);
      return found.round === 0
        ? { type: "cohort-discarded", data: { cohort } }
        : refuse("wrong-stage", `The cohort ${cohort} has been published, so it cannot be discarded.`);
    },
  },
};

function planIfWhole(campaign: Campaign, cohort: Cohort): void {
  const { settings } = campaign;
  if (!settings || cohort.parts !== cohort.definition.parts) return;
  beginPlan(campaign, cohort, settings, cohort.definition.hold || Boolean(cohort.doubts));
}

export const evolvers: Evolvers<typeof events> = {
  "cohort-created"(campaign, definition): void {
    const cohort = { ...newCohort(campaign, definition), joining: new Map() };
    campaign.cohorts.set(definition.cohort, cohort);
    planIfWhole(campaign, cohort);
  },
  "cohort-part-added"(campaign, data): void {
    const cohort = cohortNamed(campaign, data.cohort);
    for (const patient of patientsOfBatch(campaign, data, data.cohort)) cohort.joining?.set(patient.id, patient);
    for (const patient of data.leftOut ?? []) cohort.leftOut.push(patient);
    cohort.parts = data.index + 1;
    planIfWhole(campaign, cohort);
  },
  "cohort-discarded"({ cohorts, ongoing }, { cohort }): void {
    cohorts.delete(cohort);
    if (ongoing) ongoing.occasions = ongoing.occasions.filter((name) => name !== cohort);
  },
};
