/** The publisher answers a cohort's request for a plan, and later brings its forecast up to date. */
import { z } from "zod";
import { eventCohortSchema as cohort, countSchema, idSchema, roundOptionsSchema } from "../campaign/fields.ts";
import { hasOpened, isLive } from "../campaign/life.ts";
import { LIMITS } from "../campaign/limits.ts";
import type { AnswerIn, Deciders, Evolvers } from "../campaign/rules.ts";
import {
  type Campaign,
  type Cohort,
  type Draft,
  NOBODY,
  patientWithId,
  type ReadonlyCampaign,
  type ReadonlyCohort,
} from "../campaign/state.ts";
import { cohortNamed, enterPhase, isPublished } from "../cohorts/cohort.ts";
import { isAllowed } from "../patients/pairs.ts";
import { repeats } from "../patients/roster.ts";
import { type Menu, menusPartSchema, outlookSchema, planResultSchema } from "./plan.ts";
import { type PlanSettings, planSettingsSchema } from "./settings.ts";

const request = countSchema;
const failure = z.object({ reason: z.string().max(LIMITS.noteLength) });

export const actions = [
  z.object({ type: z.literal("add-menus"), request, part: menusPartSchema }),
  z.object({ type: z.literal("finish-plan"), request, planId: idSchema, parts: countSchema, result: planResultSchema }),
  failure.extend({ type: z.literal("fail-plan"), request }),
  z.object({ type: z.literal("renew-forecast"), outlook: outlookSchema }),
] as const;

export const events = {
  "plan-requested": roundOptionsSchema.extend({
    cohort,
    purpose: z.enum(["menus", "assignment"]).describe("An assignment is only in logs from before version 0.2"),
    settings: planSettingsSchema,
    followsFirst: z.boolean().optional().describe("This round of a later cohort goes along with the first cohort's"),
  }),
  "menus-planned": menusPartSchema.extend({ cohort }),
  "plan-finished": planResultSchema.extend({ cohort }),
  "plan-failed": failure.extend({ cohort }),
  "forecast-updated": outlookSchema,
};
type Answer = AnswerIn<typeof events>;

/** The cohort that waits for the answer to this request, if there is one. */
export function awaitingPlan({ cohorts }: ReadonlyCampaign, request: number): ReadonlyCohort | undefined {
  return [...cohorts.values()].find(({ stage, draft }) => stage === "planning" && draft.request === request);
}

/** The number of the last event that the forecast allows for: that of a cohort's draft, or else of the whole campaign. */
export function forecastBasis(campaign: ReadonlyCampaign, cohort?: string): number {
  const found = campaign.cohorts.get(cohort ?? "");
  if (found?.stage === "draft") return found.draft.forecastBasis;
  const cohorts = [...campaign.cohorts.values()];
  if (cohort !== undefined || !isLive(campaign) || !cohorts.some(isPublished)) return Number.POSITIVE_INFINITY;
  // One from before a round opened leaves out what that round brought.
  return campaign.outlook?.basis ?? Math.max(...cohorts.map(({ opened }) => (opened?.sequence ?? 0) - 1));
}

function faultOfMenus(campaign: ReadonlyCampaign, planned: ReadonlyCohort, menus: Menu[]): string | undefined {
  const broken = menus.find(({ patientId, providerIds }) => {
    const patient = planned.joining?.get(patientId) ?? patientWithId(campaign, patientId);
    if (patient?.cohort !== planned.definition.cohort || repeats(providerIds)) return true;
    return providerIds.some((id) => !isAllowed(patient, campaign.providerIndex.get(id) ?? NOBODY));
  });
  return broken && `The menu of patient ${broken.patientId} is not made of allowed pairs.`;
}

export const deciders: Deciders<typeof actions, Answer> = {
  "add-menus": {
    decide(campaign, { request, part }): Answer {
      const found = awaitingPlan(campaign, request);
      // A planner that starts again may bring another plan, whose first part replaces the unfinished one.
      if (!found?.draft || part.index !== (part.planId === found.draft.planId ? found.draft.parts : 0))
        return undefined;
      const { cohort } = found.definition;
      const reason = faultOfMenus(campaign, found, part.menus);
      return reason
        ? { type: "plan-failed", data: { cohort, reason } }
        : { type: "menus-planned", data: { ...part, cohort } };
    },
  },
  "finish-plan": {
    decide(campaign, { request, planId, parts, result }): Answer {
      const found = awaitingPlan(campaign, request);
      if (found?.draft?.planId !== planId || found.draft.parts !== parts) return undefined;
      return { type: "plan-finished", data: { ...result, cohort: found.definition.cohort } };
    },
  },
  "fail-plan": {
    decide(campaign, { request, reason }): Answer {
      const found = awaitingPlan(campaign, request);
      return found && { type: "plan-failed", data: { cohort: found.definition.cohort, reason } };
    },
  },
  "renew-forecast": {
    decide: (campaign, { outlook }) =>
      outlook.basis > forecastBasis(campaign, outlook.cohort) ? { type: "forecast-updated", data: outlook } : undefined,
  },
};

export function beginPlan(campaign: Campaign, cohort: Cohort, settings: PlanSettings, hold: boolean): void {
  const asked = { request: ++campaign.planRequests, settings, hold, patients: campaign.patients.length };
  const draft = { ...asked, parts: 0, menus: [], raised: [], forecastBasis: campaign.sequence };
  enterPhase(cohort, { stage: "planning", draft });
  cohort.late.clear();
}

export function draftOf({ draft }: Cohort): Draft {
  if (!draft) throw new Error("An event is about the draft of a cohort that has none");
  return draft;
}

export const evolvers: Evolvers<typeof events> = {
  "plan-requested"(campaign, { cohort: name, settings, hold, deadline, followsFirst }): void {
    const cohort = cohortNamed(campaign, name);
    beginPlan(campaign, cohort, settings, hold);
    Object.assign(cohort, { deadline, followsFirst });
    if (!hasOpened(campaign)) campaign.settings = settings;
  },
  "menus-planned"(campaign, { cohort, planId, index, menus }): void {
    const draft = draftOf(cohortNamed(campaign, cohort));
    Object.assign(draft, { planId, parts: index + 1, menus: index === 0 ? [...menus] : draft.menus.concat(menus) });
  },
  "plan-finished"(campaign, { cohort: name, ...plan }): void {
    const cohort = cohortNamed(campaign, name);
    enterPhase(cohort, { stage: "draft", draft: draftOf(cohort) });
    cohort.plan = plan;
  },
  /** Patients who were still joining are let go, so that their files can be sent anew. */
  "plan-failed"(campaign, { cohort: name, reason }): void {
    const cohort = cohortNamed(campaign, name);
    const canPlanAgain = cohort.stage !== "uploading" && !cohort.joining;
    enterPhase(cohort, { stage: "failed", failure: reason, canPlanAgain });
    cohort.joining = undefined;
  },
  "forecast-updated"(campaign, outlook): void {
    if (outlook.cohort === undefined) {
      campaign.outlook = outlook;
      return;
    }
    const cohort = cohortNamed(campaign, outlook.cohort);
    draftOf(cohort).forecastBasis = outlook.basis;
    cohort.plan &&= { ...cohort.plan, forecast: outlook.forecast, patients: outlook.patients };
  },
};
