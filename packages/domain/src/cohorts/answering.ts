/** Whose turn it is to answer. Each cohort has its own deadline, and a new round of the campaign reopens them all. */
import { z } from "zod";
import { PUBLISHED } from "../campaign/stage.ts";
import type { ReadonlyCampaign, ReadonlyPatient } from "../campaign/state.ts";

/** The name for the patients whom the campaign was created with. */
export const FIRST_COHORT = "first";

export const cohortNameSchema = z
  .string()
  .regex(
    /^[\p{L}\p{N}][^\p{C}/\\]{0,63}$/u,
    "must be 1 to 64 characters with no slash, and start with a letter or digit",
  );

export const cohortNameOf = ({ cohort = FIRST_COHORT }: ReadonlyPatient): string => cohort;

/** The round, of the campaign or of the patient's cohort, that says how long the patient has. */
function roundOf(campaign: ReadonlyCampaign, patient: ReadonlyPatient): { stage: string; deadline?: string } {
  const cohort = patient.cohort === undefined ? undefined : campaign.cohorts.get(patient.cohort);
  if (!cohort) return campaign;
  if (cohort.round >= campaign.round || campaign.stage !== "open") return cohort;
  const endOf = ({ deadline }: { deadline?: string }): number =>
    deadline ? Date.parse(deadline) : Number.POSITIVE_INFINITY;
  return cohort.stage === "open" && endOf(cohort) >= endOf(campaign) ? cohort : campaign;
}

export function deadlineOf(campaign: ReadonlyCampaign, patient: ReadonlyPatient): string | undefined {
  return roundOf(campaign, patient).deadline;
}

/** Whether the patient's round is open. With `at`, a deadline counts even if no timer has ended the round yet. */
export function isAnswering(campaign: ReadonlyCampaign, patient: ReadonlyPatient, at?: string): boolean {
  const { stage, deadline } = roundOf(campaign, patient);
  if (stage !== "open" || !PUBLISHED.includes(campaign.stage)) return false;
  return !at || !deadline || Date.parse(at) <= Date.parse(deadline);
}
