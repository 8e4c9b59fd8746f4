/** What staff see of a campaign's cohorts. */

import {
  FIRST_COHORT,
  forecastSchema,
  type Metrics,
  OCCASIONS,
  occasionOf,
  type ReadonlyCampaign,
  type ReadonlyPatient,
  ratesSchema,
  STAGES,
  stageOf,
  warningSchema,
} from "@empanel/domain";
import { z } from "zod";
import type { Client } from "../client/client.ts";
import { shortfallWarnings } from "../creating/warnings.ts";
import { occasionView, occasionViewSchema } from "../ongoing/panels.ts";
import { recentShortfalls } from "../placing/kept-shortfalls.ts";

export const cohortViewSchema = z.object({
  warnings: z.array(warningSchema),
  doubts: z.array(z.string()).readonly().optional().describe("The codes of the warnings that hold its draft back"),
  cohort: z.string().describe(`The patients whom the campaign was created with are "${FIRST_COHORT}"`),
  occasion: z.enum(OCCASIONS).optional().describe("In an ongoing campaign, why its patients are asked"),
  ...occasionViewSchema.partial().shape,
  stage: z.enum(STAGES),
  round: z.int(),
  deadline: z.string().optional(),
  departingProvider: z.string().optional(),
  message: z.string().optional(),
  failure: z.string().optional(),
  forecast: forecastSchema.optional(),
  notes: z.array(z.string()),
  patients: z.int(),
  responders: z.int(),
  matched: z.int(),
  assigned: z.int(),
  ...ratesSchema.partial().shape,
});
export type CohortView = z.infer<typeof cohortViewSchema>;

export async function cohortViews(client: Client, campaign: ReadonlyCampaign, metrics: Metrics): Promise<CohortView[]> {
  const { patients, responders, matched, assigned } = metrics;
  const figures = metrics.cohorts ?? [{ cohort: FIRST_COHORT, patients, responders, matched, assigned }];
  const members = new Map<string, ReadonlyPatient[]>();
  for (const patient of campaign.ongoing ? campaign.patients : [])
    if (patient.asking && !members.get(patient.cohort)?.push(patient)) members.set(patient.cohort, [patient]);
  const views = [...campaign.cohorts].map(
    async ([
      cohort,
      { definition, round, deadline, failure, plan, joining, doubts, occasion },
    ]): Promise<CohortView> => {
      const stage = stageOf(campaign, cohort);
      const isForeseen = stage === "draft" && joining && campaign.settings?.placeEveryone;
      const shortfalls = isForeseen ? await recentShortfalls(client, campaign, cohort) : [];
      // What was said of the campaign's own files stands at the top of its view.
      const { warnings = [], notes = [] } = cohort === FIRST_COHORT ? {} : definition;
      return {
        warnings: [...warnings, ...shortfallWarnings(shortfalls)],
        doubts: doubts?.length ? doubts : undefined,
        cohort,
        occasion: campaign.ongoing && occasionOf(campaign, cohort),
        ...(occasion && occasionView(campaign, occasion, members.get(cohort) ?? [])),
        stage,
        round,
        deadline,
        departingProvider: definition.departingProvider,
        message: definition.message,
        failure,
        forecast: plan?.forecast,
        notes: [...notes, ...(plan?.notes ?? [])],
        patients: joining?.size ?? 0,
        responders: 0,
        matched: 0,
        assigned: 0,
        ...figures.find((one) => one.cohort === cohort),
      };
    },
  );
  return Promise.all(views);
}
