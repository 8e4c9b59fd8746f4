/** What staff see of a patient. */

import {
  currentMenu,
  deadlineOf,
  decisionSchema,
  hasOffers,
  hasOpened,
  historyOf,
  isoTime,
  leaveOf,
  NOBODY,
  OCCASIONS,
  PATIENT_STATUSES,
  qualityOf,
  type ReadonlyCampaign,
  type ReadonlyPatient,
  reasonOf,
  seeksProvider,
  withdrawalCauseSchema,
} from "@empanel/domain";
import { z } from "zod";

export const STATUSES = [...PATIENT_STATUSES, "no-menu"] as const;

/** The patient's status, with those who were never asked set apart from those who did not answer. */
export function patientStatus(
  campaign: ReadonlyCampaign,
  patient: ReadonlyPatient,
): ReadonlyPatient["status"] | "no-menu" {
  if (patient.status !== "no-response" || !hasOpened(campaign) || patient.wasOffered) return patient.status;
  const findsOneOnLooking =
    campaign.life === "closed" ? hasOffers(campaign, patient) : currentMenu(campaign, patient).length > 0;
  return findsOneOnLooking ? patient.status : "no-menu";
}

export const patientViewSchema = z.object({
  patientId: z.string(),
  status: z.enum(STATUSES),
  providerId: z.string().optional(),
  quality: z.number().optional(),
  cohort: z.string(),
  occasion: z
    .enum([...OCCASIONS, "no-provider"])
    .optional()
    .describe("In an ongoing campaign, why they were last asked. Absent if they never were"),
  askedAt: z.string().optional(),
  deadline: z.string().optional().describe("In an ongoing campaign, when one who has no provider is placed"),
  returnsTo: z.string().optional().describe("The provider on leave to whom they will go back"),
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

function askingView(campaign: ReadonlyCampaign, patient: ReadonlyPatient): Partial<PatientView> {
  const { asking } = patient;
  const leave = asking?.isStaying ? undefined : leaveOf(campaign, patient);
  return {
    occasion: reasonOf(campaign, patient),
    askedAt: asking && isoTime(asking.atMs),
    deadline: seeksProvider(patient) ? deadlineOf(campaign, patient) : undefined,
    returnsTo: leave && campaign.providers[leave.provider].id,
  };
}

export function patientView(campaign: ReadonlyCampaign, patient: ReadonlyPatient): PatientView {
  const isMatched = patient.match !== NOBODY;
  return {
    patientId: patient.id,
    status: patientStatus(campaign, patient),
    providerId: isMatched ? campaign.providers[patient.match].id : undefined,
    quality: isMatched ? qualityOf(patient, patient.match) : undefined,
    cohort: patient.cohort,
    ...(campaign.ongoing && askingView(campaign, patient)),
    householdId: patient.householdId,
    withdrawalCause: patient.withdrawal?.cause,
    menu: currentMenu(campaign, patient).map((provider) => campaign.providers[provider].id),
    history: historyOf(campaign, patient).map(({ patientId: _, ...entry }) => entry),
  };
}
