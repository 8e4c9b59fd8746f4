/** What staff see of a campaign, its providers and its patients. */

import { patientStatus } from "@empanel/campaigns";
import {
  type Campaign,
  currentMenu,
  decisionSchema,
  forecastSchema,
  historyOf,
  metricsSchema,
  NOBODY,
  PATIENT_STATUSES,
  type Patient,
  placesLeft,
  planSettingsSchema,
  qualityOf,
  STAGES,
  statusOf,
} from "@empanel/domain";
import { readPlanProgress, summaryAt } from "@empanel/pipeline";
import { z } from "zod";
import type { Gateway } from "./gateway.ts";
import { HttpError } from "./problems.ts";

export const STATUSES = [...PATIENT_STATUSES, "no-menu"] as const;

export const campaignViewSchema = z.object({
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
  notes: z.array(z.string()),
  metrics: metricsSchema,
});
export type CampaignView = z.infer<typeof campaignViewSchema>;

export async function campaignView(gateway: Gateway, campaign: Campaign): Promise<CampaignView> {
  const { id, stage, round, sequence, definition, deadline, failure, settings, plan } = campaign;
  const progress = stage === "planning" ? await readPlanProgress(gateway.store, id, campaign.planRequests) : undefined;
  return {
    id,
    name: definition?.name,
    status: statusOf(stage),
    stage,
    round,
    sequence,
    synthetic: definition?.synthetic ?? false,
    deadline,
    failure,
    progress: progress && { step: progress.step, fraction: progress.fraction },
    settings,
    forecast: plan?.forecast,
    notes: [...(definition?.notes ?? []), ...(plan?.notes ?? [])],
    metrics: (await summaryAt(gateway, id, sequence)).metrics,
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
export type ProviderView = z.infer<typeof providerViewSchema>;

export function providerViews({ providers }: Campaign): ProviderView[] {
  return providers.map((provider) => {
    const { id: providerId, name, capacity, holders, hasLeft } = provider;
    return { providerId, name, capacity, taken: holders.size, placesLeft: placesLeft(provider), hasLeft };
  });
}

export function providerName({ providers, providerIndex }: Campaign, providerId: string): string {
  return providers[providerIndex.get(providerId) ?? NOBODY]?.name ?? providerId;
}

export function findPatient({ patients, patientIndex }: Campaign, patientId: string): Patient {
  const patient: Patient | undefined = patients[patientIndex.get(patientId) ?? NOBODY];
  if (!patient) throw new HttpError(404, `There is no patient ${patientId.slice(0, 128)}.`, "not-found");
  return patient;
}

export const patientViewSchema = z.object({
  patientId: z.string(),
  status: z.enum(STATUSES),
  providerId: z.string().optional(),
  quality: z.number().optional(),
  menu: z.array(z.string()).describe("The providers that the patient sees now"),
  history: z.array(
    decisionSchema.partial().extend({
      at: z.string(),
      type: z.string(),
      responseId: z.string().optional(),
      providerIds: z.array(z.string()).optional().describe("The menu, the choices, or the provider concerned"),
    }),
  ),
});
export type PatientView = z.infer<typeof patientViewSchema>;

export function patientView(campaign: Campaign, patient: Patient): PatientView {
  const isMatched = patient.match !== NOBODY;
  return {
    patientId: patient.id,
    status: patientStatus(campaign, patient),
    providerId: isMatched ? campaign.providers[patient.match].id : undefined,
    quality: isMatched ? qualityOf(patient, patient.match) : undefined,
    menu: currentMenu(campaign, patient).map((provider) => campaign.providers[provider].id),
    history: historyOf(campaign, patient).map(({ patientId: _, ...entry }) => entry),
  };
}
