/** What staff see of a campaign, its providers and its patients. */

import {
  directoryWarnings,
  patientStatus,
  shortfallSchema,
  shortfallWarnings,
  standingWarnings,
} from "@empanel/campaigns";
import {
  clinicDetailsSchema,
  cohortNameOf,
  currentMenu,
  decisionSchema,
  forecastSchema,
  historyOf,
  LIMITS,
  metricsSchema,
  NOBODY,
  PATIENT_STATUSES,
  PUBLISHED,
  patientWithId,
  placesLeft,
  planSettingsSchema,
  qualityOf,
  type ReadonlyCampaign,
  type ReadonlyPatient,
  type ReadonlyProvider,
  STAGES,
  statusOf,
  type Warning,
  warningSchema,
  withdrawalCauseSchema,
  withoutProvider,
} from "@empanel/domain";
import { readPlanProgress, summaryAt } from "@empanel/pipeline";
import { z } from "zod";
import { meets } from "./access/roles.ts";
import { cohortViewSchema, cohortViews } from "./cohorts.ts";
import type { Gateway } from "./gateway.ts";
import { HttpError } from "./problems.ts";
import { recentShortfalls } from "./shortfalls.ts";

const SHORTFALLS_SHOWN = 20;

/** Of the text by which staff look for a patient. */
export const SEARCH_LENGTH = 200;

export const STATUSES = [...PATIENT_STATUSES, "no-menu"] as const;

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
  gateway: Gateway,
  campaign: ReadonlyCampaign,
  first: Warning[] = [],
): Promise<CampaignView> {
  const { id, stage, round, sequence, definition, deadline, failure, settings, plan } = campaign;
  const progress = stage === "planning" ? await readPlanProgress(gateway.store, id, campaign.planRequests) : undefined;
  const { metrics } = await summaryAt(gateway, id, sequence);
  const outlook = PUBLISHED.includes(stage) ? campaign.outlook : undefined;
  const placesAll = settings?.placeEveryone && ["planning", "draft", ...PUBLISHED].includes(stage);
  const shortfalls = placesAll ? await recentShortfalls(gateway, campaign) : undefined;
  const cohorts = campaign.cohorts.size > 0 ? await cohortViews(gateway, campaign, metrics) : undefined;
  const seesPatients = meets(gateway.role, "desk");
  const warnings = [
    ...first,
    ...(await directoryWarnings(gateway, campaign)),
    ...(await standingWarnings(gateway.store, definition?.warnings)),
    ...shortfallWarnings(shortfalls ?? []),
  ];
  // What was said of the files may quote their rows.
  const shown = <Item>(items: Item[]): Item[] => (seesPatients ? items : []);
  const doubts = campaign.doubts?.filter((doubt) => stage !== "closed" && warnings.some(({ code }) => code === doubt));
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

export const providerViewSchema = z.object({
  providerId: z.string(),
  name: z.string().optional(),
  capacity: z.int(),
  taken: z.int(),
  placesLeft: z.int(),
  hasLeft: z.boolean().describe("Whether the provider has left the campaign"),
});
type ProviderView = z.infer<typeof providerViewSchema>;

export function providerViews({ providers }: ReadonlyCampaign): ProviderView[] {
  return providers.map((provider) => {
    const { id: providerId, name, capacity, holders, hasLeft } = provider;
    return { providerId, name, capacity, taken: holders.size, placesLeft: placesLeft(provider), hasLeft };
  });
}

export function providerName({ providers, providerIndex }: ReadonlyCampaign, providerId: string): string {
  return providers[providerIndex.get(providerId) ?? NOBODY]?.name ?? providerId;
}

export function findProvider({ providers, providerIndex }: ReadonlyCampaign, providerId: string): ReadonlyProvider {
  const position = providerIndex.get(providerId);
  if (position === undefined) throw new HttpError(404, "The campaign has no such provider.", "not-found");
  return providers[position];
}

export function findPatient(campaign: ReadonlyCampaign, patientId: string): ReadonlyPatient {
  const patient = patientWithId(campaign, patientId);
  if (!patient) throw new HttpError(404, `There is no patient ${patientId.slice(0, LIMITS.idLength)}.`, "not-found");
  return patient;
}

export const patientViewSchema = z.object({
  patientId: z.string(),
  status: z.enum(STATUSES),
  providerId: z.string().optional(),
  quality: z.number().optional(),
  cohort: z.string(),
  householdId: z.string().optional(),
  withdrawalCause: withdrawalCauseSchema.optional(),
  menu: z.array(z.string()).describe("The providers that the patient sees now"),
  history: z.array(
    decisionSchema.partial().extend({
      at: z.string(),
      type: z.string(),
      responseId: z.string().optional(),
      providerIds: z.array(z.string()).optional().describe("The menu, the choices, or the provider concerned"),
      with: z.array(z.string()).optional().describe("The others whom the response spoke for"),
      actor: z.string().optional(),
      detail: z.string().optional().describe("Why the patient was withdrawn, or what an override set aside"),
    }),
  ),
});
export type PatientView = z.infer<typeof patientViewSchema>;

export function patientView(campaign: ReadonlyCampaign, patient: ReadonlyPatient): PatientView {
  const isMatched = patient.match !== NOBODY;
  return {
    patientId: patient.id,
    status: patientStatus(campaign, patient),
    providerId: isMatched ? campaign.providers[patient.match].id : undefined,
    quality: isMatched ? qualityOf(patient, patient.match) : undefined,
    cohort: cohortNameOf(patient),
    householdId: patient.householdId,
    withdrawalCause: patient.withdrawal?.cause,
    menu: currentMenu(campaign, patient).map((provider) => campaign.providers[provider].id),
    history: historyOf(campaign, patient).map(({ patientId: _, ...entry }) => entry),
  };
}
