/** A cohort has its own stage, rounds, plan and deadline. These are the questions that all subjects ask of one. */

import type { CohortDefinition } from "../campaign/definition.ts";
import { FIRST_COHORT } from "../campaign/fields.ts";
import {
  type Campaign,
  type Cohort,
  type CohortPhase,
  type MenuKind,
  named,
  type ReadonlyCampaign,
  type ReadonlyCohort,
  type ReadonlyOccasion,
  type ReadonlyPatient,
  seeksProvider,
} from "../campaign/state.ts";
import type { PlanSettings } from "../plans/settings.ts";
import { DAY_MS, isoTime } from "../time.ts";

export function menuKindOf({ definition }: ReadonlyCampaign, settings?: PlanSettings): MenuKind {
  if (settings?.liveMenus) return "live";
  if (!definition?.freshMenus) return "fixed";
  return settings?.placeEveryone ? "held" : "renewed";
}

export function newCohort(campaign: ReadonlyCampaign, definition: CohortDefinition): Cohort {
  const menus = menuKindOf(campaign, campaign.settings ?? campaign.definition?.settings);
  const { deadline } = definition;
  return { stage: "uploading", parts: 0, definition, round: 0, deadline, menus, leftOut: [], late: new Set() };
}

export function enterPhase(cohort: Cohort, phase: CohortPhase): void {
  Object.assign(cohort, { parts: undefined, draft: undefined, failure: undefined, canPlanAgain: undefined }, phase);
}

/** The cohort of an event. One that names none is about the first. */
export const cohortNamed = ({ cohorts }: Campaign, name: string = FIRST_COHORT): Cohort => named(cohorts, name);

export const firstCohort = ({ cohorts }: ReadonlyCampaign): ReadonlyCohort => named(cohorts, FIRST_COHORT);

export const cohortOf = ({ cohorts }: ReadonlyCampaign, { cohort }: ReadonlyPatient): ReadonlyCohort =>
  named(cohorts, cohort);

/** With no cohort named, everyone is in. */
export const isIn =
  (cohort?: string) =>
  (patient: ReadonlyPatient): boolean =>
    cohort === undefined || patient.cohort === cohort;

/** Everyone, or the members of one cohort, who may still be joining. */
export function patientsOf(campaign: ReadonlyCampaign, cohort?: string): readonly ReadonlyPatient[] {
  if (cohort === undefined) return campaign.patients;
  const joining = campaign.cohorts.get(cohort)?.joining;
  return joining ? [...joining.values()] : campaign.patients.filter(isIn(cohort));
}

/** How many patients are in cohorts that have not been published. */
export function joiningPatients({ cohorts }: ReadonlyCampaign): number {
  return [...cohorts.values()].reduce((sum, { joining }) => sum + (joining?.size ?? 0), 0);
}

/** Whether its newest menus have been published. */
export const isPublished = ({ stage }: ReadonlyCohort): boolean => stage === "open" || stage === "round-ended";

/** With `at`, a deadline counts even if no timer has ended the round yet. */
export function isOpen({ stage, deadline }: ReadonlyCohort, at?: string): boolean {
  return stage === "open" && (!at || !deadline || Date.parse(at) <= Date.parse(deadline));
}

/** Whether it is the patient's turn to answer. In an ongoing campaign it is for as long as they have no provider. */
export function isAnswering(campaign: ReadonlyCampaign, patient: ReadonlyPatient, at?: string): boolean {
  const cohort = cohortOf(campaign, patient);
  if (isOpen(cohort, at)) return true;
  const staysOpen = campaign.ongoing
    ? isPublished(cohort) && seeksProvider(patient)
    : cohort.late.has(patient.position);
  return staysOpen && campaign.life === "active";
}

/** The time to choose that is left to a patient whose doctor is away already, or is about to be. */
export const SHORT_NOTICE_DAYS = 3;

const shortNoticeDays = ({ ongoing }: ReadonlyCampaign): number =>
  Math.min(SHORT_NOTICE_DAYS, ongoing?.placeAfterDays ?? SHORT_NOTICE_DAYS);

/** The days that a patient of an ongoing campaign has where no deadline of their cohort holds. */
export function daysToChoose(
  campaign: ReadonlyCampaign,
  occasion?: Pick<ReadonlyOccasion, "kind" | "date">,
): number | undefined {
  if (occasion?.kind === "relief") return undefined;
  return occasion?.kind === "leave" || occasion?.date ? shortNoticeDays(campaign) : campaign.ongoing?.placeAfterDays;
}

/** Whatever staff change, it never moves into the past: a doctor's going cuts it to short notice from that moment. */
export function deadlineOf(campaign: ReadonlyCampaign, patient: ReadonlyPatient): string | undefined {
  const { deadline, late, occasion, clearedMs = 0 } = cohortOf(campaign, patient);
  if (deadline && !late.has(patient.position)) return deadline;
  if (!patient.asking || occasion?.kind === "relief") return undefined;
  const startMs = Math.max(patient.asking.atMs, clearedMs);
  const goneMs = occasion?.endedAt ? Math.max(startMs, Date.parse(occasion.endedAt)) : Infinity;
  const dueMs = Math.min(
    startMs + (daysToChoose(campaign, occasion) ?? Infinity) * DAY_MS,
    goneMs + shortNoticeDays(campaign) * DAY_MS,
  );
  return dueMs < Infinity ? isoTime(dueMs) : undefined;
}

/** Whether the patient's standing answer in this round is no. */
export const hasSaidNo = (campaign: ReadonlyCampaign, patient: ReadonlyPatient): boolean =>
  patient.declinedRound > 0 && patient.declinedRound === cohortOf(campaign, patient).round;
