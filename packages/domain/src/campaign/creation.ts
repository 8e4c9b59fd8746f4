/**
 * A campaign is created from a definition and the parts of its roster. Its patients are its first cohort. They are
 * enrolled at once, since there is nobody else whom they could affect. The last part asks for their plan.
 */

import { z } from "zod";
import { cohortNamed, firstCohort, newCohort } from "../cohorts/cohort.ts";
import { NOT_ONGOING } from "../ongoing/terms.ts";
import { addProvider, enroll, faultOfListing, newPatients } from "../patients/enrolling.ts";
import { faultOfPairs, type RosterPart, repeatsId, rosterPartSchema } from "../patients/roster.ts";
import type { events as planEvents } from "../plans/planning.ts";
import { type Definition, definitionSchema } from "./definition.ts";
import { FIRST_COHORT, idSchema } from "./fields.ts";
import { type AnswerIn, type Deciders, type Evolvers, refuse, refusePast } from "./rules.ts";
import { type Campaign, type ReadonlyCampaign, startOver } from "./state.ts";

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
type Answer = AnswerIn<typeof events & typeof planEvents>;

export const IRREPLACEABLE =
  "Something has been recorded about patients of this draft, so other files cannot replace it. Accept its doubts and publish it, or give the files another id.";

function faultOfPart(
  campaign: ReadonlyCampaign,
  { providers = [], patients = [], fits = [] }: RosterPart,
): string | undefined {
  if (repeatsId(providers, campaign.providerIndex)) return "The roster repeats a provider.";
  if (repeatsId(patients, campaign.patientIndex)) return "The roster repeats a patient.";
  if (!campaign.ongoing && providers.some(({ planned }) => planned)) return NOT_ONGOING.data.message;
  return (
    faultOfListing(campaign, patients, providers) ??
    faultOfPairs(patients, campaign.providers.length + providers.length, campaign.fits.length + fits.length)
  );
}

export const deciders: Deciders<typeof actions, Answer> = {
  create: {
    decide(campaign, { definition }, at): Answer {
      if (campaign.definition?.uploadId === definition.uploadId) return undefined;
      if (campaign.definition) return refuse("already-exists", `Another campaign has the id ${campaign.id}.`);
      return refusePast(definition.deadline, at) ?? { type: "campaign-created", data: definition };
    },
  },
  /** Mended files take the place of those that were in doubt. What was recorded about a patient is never thrown away. */
  "replace-draft": {
    decide({ id, life, cohorts, patients, waiting }, { definition }, at): Answer {
      if (life !== "active" || !cohorts.get(FIRST_COHORT)?.doubts?.length)
        return refuse("already-exists", `Another campaign has the id ${id}.`);
      if (waiting.responses.length > 0 || patients.some(({ newestEntry }) => newestEntry > 0))
        return refuse("already-exists", IRREPLACEABLE);
      return refusePast(definition.deadline, at) ?? { type: "draft-replaced", data: definition };
    },
  },
  "add-roster-part": {
    decide(campaign, { uploadId, part }): Answer {
      if (campaign.definition?.uploadId !== uploadId || firstCohort(campaign).parts !== part.index) return undefined;
      const reason = faultOfPart(campaign, part);
      return reason
        ? { type: "plan-failed", data: { cohort: FIRST_COHORT, reason } }
        : { type: "roster-part-added", data: part };
    },
  },
};

function define(campaign: Campaign, definition: Definition): void {
  const { timeZone, allowSwitching = false } = definition;
  const clinic = { ...definition.clinic, ...(timeZone && !definition.clinic?.timeZone && { timeZone }) };
  Object.assign(campaign, { life: "active", definition, createdAt: campaign.at, clinic, allowSwitching });
  campaign.cohorts.set(FIRST_COHORT, newCohort(campaign, { ...definition, cohort: FIRST_COHORT }));
}

export const evolvers: Evolvers<typeof events> = {
  "campaign-created": define,
  "draft-replaced"(campaign, definition): void {
    const { actor, more, restoring, restoredUpTo, planRequests, answers } = campaign;
    startOver(campaign, { actor, more, restoring, restoredUpTo, planRequests, answers });
    define(campaign, definition);
  },
  "roster-part-added"(campaign, { index, providers = [], fits = [], patients = [], leftOut = [] }): void {
    const cohort = cohortNamed(campaign, FIRST_COHORT);
    for (const provider of providers) addProvider(campaign, provider);
    for (const list of fits) campaign.fits.push(list);
    for (const patient of newPatients(patients, FIRST_COHORT)) enroll(campaign, patient);
    for (const patient of leftOut) cohort.leftOut.push(patient);
    cohort.parts = index + 1;
    if (cohort.parts === cohort.definition.parts) campaign.departures = cohort.definition.leaving ?? [];
  },
};

export function requestFirstPlan(campaign: ReadonlyCampaign): Answer {
  const { definition, openedAt } = campaign;
  if (!definition || openedAt) return undefined;
  const { parts, doubts, deadline } = firstCohort(campaign);
  if (parts !== definition.parts) return undefined;
  const [settings, hold] = [definition.settings, definition.hold || Boolean(doubts)];
  return { type: "plan-requested", data: { cohort: FIRST_COHORT, purpose: "menus", settings, hold, deadline } };
}
