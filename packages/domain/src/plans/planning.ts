/** The publisher answers a request for a plan, and later brings its forecast up to date. */
import { z } from "zod";
import { countSchema, roundOptionsSchema } from "../campaign/fields.ts";
import { LIMITS } from "../campaign/limits.ts";
import type { Answer, Deciders, Evolvers } from "../campaign/rules.ts";
import { PUBLISHED } from "../campaign/stage.ts";
import { type Campaign, type Draft, named, patientWithId, type ReadonlyCampaign } from "../campaign/state.ts";
import { forecastSchema } from "./forecast.ts";
import {
  addPart,
  faultOfMenus,
  isNextPart,
  isWhole,
  menusPartSchema,
  noPlanParts,
  planEndSchema,
  planResultSchema,
} from "./plan-parts.ts";
import { planSettingsSchema } from "./settings.ts";

/** Counts a campaign's plan requests, so that the answer to an earlier one is ignored. */
const request = countSchema;
export const planFailureSchema = z.object({ reason: z.string().max(LIMITS.noteLength) });
const outlook = z.object({
  forecast: forecastSchema,
  patients: countSchema.describe("The patients that the forecast covers"),
  basis: countSchema.describe("The number of the last event that the forecast allows for"),
  responseRate: z.number().min(0).max(1).optional().describe("The share of patients who are now expected to respond"),
  cohort: z.string().optional().describe("Where the forecast is that of a cohort's draft"),
});

export const actions = [
  z.object({ type: z.literal("add-menus"), request, part: menusPartSchema }),
  planEndSchema.extend({ type: z.literal("finish-plan"), request }),
  planFailureSchema.extend({ type: z.literal("fail-plan"), request }),
  z.object({ type: z.literal("update-forecast"), request, isDraft: z.boolean().optional(), outlook }),
] as const;

export const events = {
  "plan-requested": roundOptionsSchema.extend({
    purpose: z.enum(["menus", "assignment"]).describe("An assignment is only in logs from before version 0.2"),
    settings: planSettingsSchema,
  }),
  "menus-planned": menusPartSchema,
  "plan-finished": planResultSchema,
  "plan-failed": planFailureSchema,
  "forecast-updated": outlook,
};

/** The draft that waits for the answer to this request, if there is one. */
function owed({ draft, planRequests }: ReadonlyCampaign, request: number): ReadonlyCampaign["draft"] {
  return request === planRequests && !draft?.finished ? draft : undefined;
}

export const deciders: Deciders<"add-menus" | "finish-plan" | "fail-plan" | "update-forecast"> = {
  "add-menus": {
    decide(campaign, { request, part }): Answer {
      const draft = owed(campaign, request);
      if (!draft || !isNextPart(draft, part)) return undefined;
      const reason = faultOfMenus(campaign, part.menus, (id) => patientWithId(campaign, id));
      return reason ? { type: "plan-failed", data: { reason } } : { type: "menus-planned", data: part };
    },
  },
  "finish-plan": {
    decide(campaign, end): Answer {
      const draft = owed(campaign, end.request);
      return draft && isWhole(draft, end) ? { type: "plan-finished", data: end.result } : undefined;
    },
  },
  "fail-plan": {
    decide: (campaign, { request, reason }) => owed(campaign, request) && { type: "plan-failed", data: { reason } },
  },
  "update-forecast": {
    decide(campaign, { request, isDraft, outlook }): Answer {
      if (outlook.cohort !== undefined) {
        const cohort = campaign.cohorts.get(outlook.cohort);
        const isNewer = cohort?.stage === "draft" && outlook.basis > (cohort.forecastBasis ?? 0);
        return isNewer ? { type: "forecast-updated", data: outlook } : undefined;
      }
      // The forecast of a draft covers the patients of its plan, and that of a running campaign covers all.
      const isAtStage = isDraft ? campaign.stage === "draft" : PUBLISHED.includes(campaign.stage);
      const hasPlan = isAtStage && request === campaign.planRequests;
      const isNewer = outlook.basis > (campaign.outlook?.basis ?? 0);
      return hasPlan && isNewer ? { type: "forecast-updated", data: outlook } : undefined;
    },
  },
};

function draftOf({ id, draft }: Campaign): Draft {
  if (!draft) throw new Error(`Campaign ${id}: a plan came without a request for one`);
  return draft;
}

export const evolvers: Evolvers<keyof typeof events> = {
  "plan-requested"(campaign, data): void {
    campaign.planRequests++;
    campaign.draft = { ...data, ...noPlanParts(), patients: campaign.patients.length, finished: false };
    campaign.settings = data.settings;
    campaign.deadline = data.deadline;
    campaign.failure = undefined;
  },
  "menus-planned": (campaign, part) => addPart(draftOf(campaign), part),
  "plan-finished"(campaign, result): void {
    draftOf(campaign).finished = true;
    if (draftOf(campaign).purpose !== "menus") return;
    campaign.plan = result;
    campaign.outlook = undefined;
    campaign.pricing = result.prices && { prices: result.prices, basis: campaign.sequence };
  },
  "plan-failed"(campaign, { reason }): void {
    campaign.draft = undefined;
    campaign.failure = reason;
  },
  "forecast-updated"(campaign, data): void {
    const { forecast, patients, basis } = data;
    if (data.cohort !== undefined) {
      const cohort = named(campaign.cohorts, data.cohort);
      Object.assign(cohort, { plan: { ...cohort.plan, forecast, patients }, forecastBasis: basis });
      return;
    }
    campaign.outlook = data;
    if (campaign.stage === "draft" && campaign.plan) campaign.plan = { ...campaign.plan, forecast, patients };
  },
};
