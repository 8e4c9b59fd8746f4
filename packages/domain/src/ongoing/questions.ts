/** The questions that all subjects ask about a patient or a provider of an ongoing campaign. */

import { FIRST_COHORT } from "../campaign/fields.ts";
import {
  NOBODY,
  named,
  type ReadonlyCampaign,
  type ReadonlyCohort,
  type ReadonlyOccasion,
  type ReadonlyPatient,
  seeksProvider,
} from "../campaign/state.ts";
import { cohortOf, deadlineOf, hasSaidNo, isOpen, isPublished, patientsOf } from "../cohorts/cohort.ts";
import { CORRECTIONS_MS, type OccasionKind } from "./fields.ts";

export type OccasionCohort = ReadonlyCohort & { occasion: ReadonlyOccasion };

/** The occasions that are held as drafts or are under way. */
export const unfinishedOccasions = ({ ongoing, cohorts }: ReadonlyCampaign): OccasionCohort[] =>
  ongoing?.occasions.map((name) => named(cohorts, name) as OccasionCohort) ?? [];

/** A provider is asked about once at a time. */
export const occasionAbout = (campaign: ReadonlyCampaign, provider: number): OccasionCohort | undefined =>
  unfinishedOccasions(campaign).find(({ occasion }) => occasion.provider === provider);

/** The published departure or leave that keeps a provider from their patients. */
export function absenceOf(campaign: ReadonlyCampaign, provider: number): OccasionCohort | undefined {
  const found = occasionAbout(campaign, provider);
  return found && found.round > 0 && found.occasion.kind !== "relief" && !found.occasion.ending ? found : undefined;
}

/** Who goes back if it ends now. When a departure is called off, those who have chosen another provider keep them. */
export function goingBack(campaign: ReadonlyCampaign, { definition, occasion }: OccasionCohort): ReadonlyPatient[] {
  const goesBack = (patient: ReadonlyPatient): boolean =>
    occasion.kind === "leave" ? !patient.asking?.isStaying : seeksProvider(patient) || patient.status === "assigned";
  return patientsOf(campaign, definition.cohort).filter(
    (patient) => patient.status !== "withdrawn" && patient.match !== occasion.provider && goesBack(patient),
  );
}

export const keepsCover = ({ asking, match }: ReadonlyPatient): boolean =>
  Boolean(asking?.isStaying) && match !== NOBODY;

/** Whether a leave or a departure has ended so that its invitation is no longer true. */
export const isUndone = ({ kind, ending }: ReadonlyOccasion): boolean =>
  ending !== undefined && (kind === "leave" || ending === "called-off");

/** The newest message that reached the patient, if that was while they were in their present cohort. */
export const heardInCohort = ({ heard, cohort }: ReadonlyPatient): ReadonlyPatient["heard"] =>
  (heard?.earlierCohort ?? cohort) === cohort ? heard : undefined;

/** The leave for which the patient has cover, or needs it. */
export function leaveOf(campaign: ReadonlyCampaign, patient: ReadonlyPatient): ReadonlyOccasion | undefined {
  const { occasion } = cohortOf(campaign, patient);
  return occasion?.kind === "leave" && !occasion.ending && patient.status !== "withdrawn" ? occasion : undefined;
}

/** The relief that asked the patient, if they are still with its provider. Its round may be over. */
export function reliefOf(campaign: ReadonlyCampaign, patient: ReadonlyPatient): ReadonlyOccasion | undefined {
  const { occasion } = cohortOf(campaign, patient);
  return occasion?.kind === "relief" && occasion.provider === patient.match ? occasion : undefined;
}

export const isLongOver = ({ endedAt }: ReadonlyOccasion, at: string): boolean =>
  endedAt !== undefined && Date.parse(at) - Date.parse(endedAt) > CORRECTIONS_MS;

/** Whether their relief still wants moves. Its count stops it at once, even between the steps of one command. */
export function isMoveWanted(campaign: ReadonlyCampaign, patient: ReadonlyPatient, at = campaign.at): boolean {
  const relief = reliefOf(campaign, patient);
  return relief !== undefined && relief.moved < (relief.count ?? 0) && !isLongOver(relief, at);
}

/** Whether a relief offers the patient a move now. */
export const mayMove = (campaign: ReadonlyCampaign, patient: ReadonlyPatient, at?: string): boolean =>
  isMoveWanted(campaign, patient) && isOpen(cohortOf(campaign, patient), at);

/** Whether their newest entry is a no: to a menu, or to a relief's offer. */
export const standsByNo = (campaign: ReadonlyCampaign, patient: ReadonlyPatient): boolean =>
  patient.status === "declined" || (hasSaidNo(campaign, patient) && reliefOf(campaign, patient) !== undefined);

/** `no-provider` is for one who lost their provider on no occasion, and so is not new. */
export type Reason = OccasionKind | "no-provider";

/** Why the patient was last asked to choose. It is absent for one who came with a provider, and never was. */
export function reasonOf(campaign: ReadonlyCampaign, patient: ReadonlyPatient): Reason | undefined {
  if (!campaign.ongoing) return "departure";
  if (!patient.asking && !seeksProvider(patient)) return undefined;
  return patient.asking?.isAgain && patient.cohort === FIRST_COHORT
    ? "no-provider"
    : occasionOf(campaign, patient.cohort);
}

export function occasionOf({ ongoing, cohorts }: ReadonlyCampaign, cohort: string): OccasionKind {
  const { occasion, definition } = named(cohorts, cohort);
  return occasion?.kind ?? (ongoing && !definition.departingProvider ? "new-patient" : "departure");
}

/** When a patient who has no provider is placed with nobody asking. It is infinite if they wait for staff. */
export function placingTimeMs(campaign: ReadonlyCampaign, patient: ReadonlyPatient): number {
  const cohort = cohortOf(campaign, patient);
  if (!campaign.ongoing || !seeksProvider(patient) || !isPublished(cohort)) return Number.POSITIVE_INFINITY;
  if (cohort.stage === "round-ended" && !cohort.late.has(patient.position)) return 0;
  const deadline = deadlineOf(campaign, patient);
  return deadline ? Date.parse(deadline) : Number.POSITIVE_INFINITY;
}

/** Whether taking back a move or a withdrawal only undoes it: the provider is still there, and has gained nobody since. */
export function isPlainUndo(campaign: ReadonlyCampaign, provider: number, leftIn: number): boolean {
  if (!campaign.ongoing || provider === NOBODY) return false;
  const { standing, gainedIn = 0 } = campaign.providers[provider];
  return standing !== "gone" && gainedIn < leftIn;
}
