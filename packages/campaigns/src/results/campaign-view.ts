/** What staff see of a campaign. */

import {
  clinicDetailsSchema,
  firstCohort,
  forecastSchema,
  isChangeable,
  isLive,
  metricsSchema,
  ongoingSchema,
  planSettingsSchema,
  type ReadonlyCampaign,
  STAGES,
  stageOf,
  statusOf,
  type Warning,
  warningSchema,
  withoutProvider,
} from "@empanel/domain";
import { readPlanProgress, summaryAt } from "@empanel/pipeline";
import { z } from "zod";
import { meets } from "../client/access.ts";
import type { Client } from "../client/client.ts";
import { departuresNeeded } from "../creating/panels.ts";
import { shortfallWarnings, standingWarnings } from "../creating/warnings.ts";
import { recentShortfalls } from "../placing/kept-shortfalls.ts";
import { shortfallSchema } from "../placing/shortfalls.ts";
import { directoryWarnings } from "../rosters/contacts.ts";
import { withoutMended } from "../rosters/facts.ts";
import { cohortViewSchema, cohortViews } from "./cohort-view.ts";

const SHORTFALLS_SHOWN = 20;

export const campaignViewSchema = z.object({
  withoutProvider: z.int().describe("How many of the campaign's patients have no provider"),
  warnings: z.array(warningSchema).describe("What probably makes the result wrong"),
  doubts: z.array(z.string()).optional().describe("The codes of the warnings that hold these files back"),
  id: z.string(),
  name: z.string().optional(),
  status: z.enum(["planning", "open", "closed", "failed"]),
  stage: z.enum(STAGES).describe("Finer than status: a held draft is planning, and a round that has ended is open"),
  round: z.int(),
  sequence: z.int().describe("The number of the campaign's last event"),
  synthetic: z.boolean(),
  deadline: z.string().optional(),
  failure: z.string().optional().describe("Why the plan failed"),
  progress: z.object({ step: z.string(), fraction: z.number() }).optional(),
  settings: planSettingsSchema.optional(),
  forecast: forecastSchema.optional().describe("Of the newest plan, over the patients who were unmatched at that time"),
  currentForecast: forecastSchema
    .extend({ responseRate: z.number().optional().describe("The share who are now expected to respond") })
    .optional()
    .describe("Of a running campaign, from the responses so far, over the same patients as the metrics"),
  ongoing: ongoingSchema.optional(),
  allowSwitching: z.boolean(),
  keepContacts: z.boolean().optional(),
  clinic: clinicDetailsSchema.optional(),
  shortfalls: z
    .array(shortfallSchema)
    .optional()
    .describe("Where everyone is to be placed: the largest groups who cannot be"),
  cohorts: z.array(cohortViewSchema).optional().describe("Where a cohort has joined, or is about to"),
  notes: z.array(z.string()),
  metrics: metricsSchema,
});
export type CampaignView = z.infer<typeof campaignViewSchema>;

/** `first` are the warnings of the request that is being answered. */
export async function campaignView(
  client: Client,
  campaign: ReadonlyCampaign,
  first: Warning[] = [],
): Promise<CampaignView> {
  const { id, sequence, definition } = campaign;
  const { round, deadline, failure, plan, draft, doubts: raised } = firstCohort(campaign);
  const [stage, settings] = [stageOf(campaign), draft?.settings ?? campaign.settings];
  const progress = stage === "planning" && draft ? await readPlanProgress(client.store, id, draft.request) : undefined;
  const { metrics } = await summaryAt(client, id, sequence);
  const outlook = isLive(campaign) ? campaign.outlook : undefined;
  const placesAll = settings?.placeEveryone && isChangeable(campaign) && (isLive(campaign) || stage !== "failed");
  const shortfalls = placesAll ? await recentShortfalls(client, campaign) : undefined;
  const cohorts =
    campaign.cohorts.size > 1 || campaign.ongoing ? await cohortViews(client, campaign, metrics) : undefined;
  const seesPatients = meets(client.role, "front-desk");
  const warnings = [
    ...first,
    ...(await directoryWarnings(client, campaign)),
    ...departuresNeeded(campaign),
    ...(await withoutMended(client, await standingWarnings(client.store, definition?.warnings))),
    ...shortfallWarnings(shortfalls ?? []),
  ];
  // What was said of the files may quote their rows.
  const shown = <Item>(items: Item[]): Item[] => (seesPatients ? items : []);
  const doubts = raised?.filter((doubt) => stage !== "closed" && warnings.some(({ code }) => code === doubt));
  return {
    withoutProvider: withoutProvider(metrics),
    warnings: shown([...new Map(warnings.map((warning) => [warning.message, warning])).values()]),
    doubts: doubts?.length ? doubts : undefined,
    id,
    name: definition?.name,
    status: statusOf(stage),
    stage,
    round,
    sequence,
    synthetic: definition?.synthetic ?? false,
    deadline,
    failure: failure && (seesPatients ? failure : "The plan failed."),
    progress: progress && { step: progress.step, fraction: progress.fraction },
    settings,
    forecast: plan?.forecast,
    currentForecast: outlook && { ...outlook.forecast, responseRate: outlook.responseRate },
    ongoing: campaign.ongoing && { placeAfterDays: campaign.ongoing.placeAfterDays },
    allowSwitching: campaign.allowSwitching,
    keepContacts: definition?.keepContacts,
    clinic: Object.keys(campaign.clinic).length > 0 ? campaign.clinic : undefined,
    shortfalls: shortfalls?.slice(0, SHORTFALLS_SHOWN).map((one) => ({ ...one, patientIds: shown(one.patientIds) })),
    cohorts: cohorts?.map((one) => ({
      ...one,
      warnings: shown(one.warnings),
      notes: shown(one.notes),
      failure: seesPatients ? one.failure : undefined,
    })),
    notes: shown([...(definition?.notes ?? []), ...(plan?.notes ?? [])]),
    metrics,
  };
}
