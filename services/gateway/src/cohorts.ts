/** What staff see of a campaign's cohorts. */
import { shortfallWarnings } from "@empanel/campaigns";
import {
  COHORT_STAGES,
  FIRST_COHORT,
  forecastSchema,
  type Metrics,
  type ReadonlyCampaign,
  STAGES,
  warningSchema,
} from "@empanel/domain";
import { z } from "zod";
import type { Gateway } from "./gateway.ts";
import { recentShortfalls } from "./shortfalls.ts";

export const cohortViewSchema = z.object({
  warnings: z.array(warningSchema),
  doubts: z.array(z.string()).readonly().optional().describe("The codes of the warnings that hold its draft back"),
  cohort: z.string().describe(`The patients whom the campaign was created with are "${FIRST_COHORT}"`),
  stage: z.enum([...new Set([...COHORT_STAGES, ...STAGES])]),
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
});
export type CohortView = z.infer<typeof cohortViewSchema>;

export async function cohortViews(
  gateway: Gateway,
  campaign: ReadonlyCampaign,
  metrics: Metrics,
): Promise<CohortView[]> {
  const { patients, responders, matched, assigned } = metrics;
  const figures = metrics.cohorts ?? [{ cohort: FIRST_COHORT, patients, responders, matched, assigned }];
  const later = [...campaign.cohorts].map(
    async ([cohort, { definition, stage, deadline, failure, plan, draft, doubts }]): Promise<CohortView> => {
      const isForeseen = stage === "draft" && campaign.settings?.placeEveryone;
      const shortfalls = isForeseen ? await recentShortfalls(gateway, campaign, cohort) : [];
      return {
        warnings: [...(definition.warnings ?? []), ...shortfallWarnings(shortfalls)],
        doubts: doubts?.length ? doubts : undefined,
        cohort,
        stage: campaign.stage === "closed" ? "closed" : stage,
        deadline,
        departingProvider: definition.departingProvider,
        message: definition.message,
        failure,
        forecast: plan?.forecast,
        notes: [...definition.notes, ...(plan?.notes ?? [])],
        patients: draft?.patients.size ?? 0,
        responders: 0,
        matched: 0,
        assigned: 0,
        ...figures.find((one) => one.cohort === cohort),
      };
    },
  );
  const first = { warnings: [], ...figures[0], stage: campaign.stage, deadline: campaign.deadline, notes: [] };
  return [first, ...(await Promise.all(later))];
}
