/**
 * A patient of an ongoing campaign may be asked many times. Each time they join a cohort, and start with no answer, no
 * refusal of a provider and no invitation. A departure and a leave then release their places, and a relief does not.
 */

import { z } from "zod";
import { cohortNameSchema, FIRST_COHORT, idSchema } from "../campaign/fields.ts";
import { addEntry } from "../campaign/journal.ts";
import { LIMITS } from "../campaign/limits.ts";
import { type AnswerIn, type Deciders, type Evolvers, noSuchPatient, refuse } from "../campaign/rules.ts";
import {
  type Campaign,
  NOBODY,
  named,
  type Patient,
  patientNamed,
  patientWithId,
  type ReadonlyCampaign,
  type ReadonlyPatient,
} from "../campaign/state.ts";
import { cohortNamed, cohortOf, hasSaidNo, isOpen, isPublished } from "../cohorts/cohort.ts";
import { type Group, NO_GROUPS } from "../places/groups.ts";
import { noteNeeds } from "../places/holds.ts";
import { absenceOf, heardInCohort, leaveOf } from "./questions.ts";

const staying = z.object({
  patientIds: z
    .array(idSchema)
    .min(1)
    .max(LIMITS.companions + 1),
  stay: z.boolean().describe("They keep their cover when the leave ends"),
});

export const actions = [staying.extend({ type: z.literal("set-staying") })] as const;

export const events = {
  "patients-asked": z.object({
    cohort: cohortNameSchema,
    patientIds: z.array(idSchema).max(LIMITS.askedInRelief),
    released: z.boolean().optional().describe("Each gives up their provider, in the events that follow"),
    isLate: z.boolean().optional().describe("The cohort's deadline is over, so each has a few days of their own"),
  }),
  "staying-set": staying,
};

type Answer = AnswerIn<typeof events>;

export const deciders: Deciders<typeof actions, Answer> = {
  "set-staying": {
    needs: "live",
    decide(campaign, { patientIds, stay }): Answer {
      for (const id of patientIds) {
        const patient = patientWithId(campaign, id);
        if (!patient) return noSuchPatient(id);
        if (!leaveOf(campaign, patient) || patient.match === NOBODY)
          return refuse("wrong-stage", `Patient ${id} has no cover for a provider who is on leave.`);
      }
      return { type: "staying-set", data: { patientIds, stay } };
    },
  },
};

/** A refusal of a channel is in the directory, and an address that failed stays marked. Neither is touched. */
function startAfresh(campaign: Campaign, patient: Patient, cohort: string, isReleased: boolean): void {
  const hasProvider = patient.match !== NOBODY;
  const { heard, status } = patient;
  const wasTold = heard?.kind === "results" && heard.match === patient.match && !heard.isInDoubt && !heard.isOutdated;
  const knowsProvider = patient.knowsProvider || status === "matched" || wasTold;
  if (heard && hasProvider) heard.earlierCohort ??= patient.cohort;
  const { late, occasion } = cohortNamed(campaign, patient.cohort);
  late.delete(patient.position);
  if (occasion?.kind === "relief" && hasSaidNo(campaign, patient)) occasion.stayed = (occasion.stayed ?? 0) + 1;
  Object.assign(patient, { cohort, answered: false, declinedRound: 0, beforeNo: undefined, movedFrom: undefined });
  const asking = { atMs: Date.parse(campaign.at), isAgain: true, sequence: campaign.sequence, from: patient.match };
  Object.assign(patient, { asking, wasOffered: true });
  // One who has lost their provider may still be owed that news, and has just turned that provider down.
  if (hasProvider) Object.assign(patient, { declined: [], knowsProvider: !isReleased && knowsProvider });
  patient.messages &&= isReleased ? {} : { results: patient.messages.results ?? {} };
  noteNeeds(campaign, patient);
}

/** An occasion ends otherwise than its patients were told. It is no news to those who stay, or who never heard of it. */
export function outdateWhatWasTold(
  { patients }: Campaign,
  cohort: string,
  isConcerned = ({ asking }: ReadonlyPatient): boolean => !asking?.isStaying,
): void {
  for (const patient of patients)
    if (patient.cohort === cohort && patient.heard && heardInCohort(patient) && isConcerned(patient))
      patient.heard.isOutdated = true;
}

export const evolvers: Evolvers<typeof events> = {
  "patients-asked"(campaign, { cohort: name, patientIds, released = false, isLate }): void {
    const cohort = cohortNamed(campaign, name);
    const groups: Group[] = [];
    for (const patientId of patientIds) {
      const patient = patientNamed(campaign, patientId);
      const from = campaign.providers[patient.match]?.id;
      campaign.ongoing?.toAsk.delete(patient.position);
      startAfresh(campaign, patient, name, released);
      if (isLate) cohort.late.add(patient.position);
      if (released) groups.push({ moves: [{ patientId, from, to: null }], by: "asking" });
      addEntry(campaign, patient, { type: "patients-asked", detail: name });
    }
    if (cohort.occasion) cohort.occasion.hasAsked = true;
    if (released) campaign.series = { ...NO_GROUPS, kind: "moves", groups };
  },
  "staying-set"(campaign, { patientIds, stay }): void {
    for (const patient of patientIds.map((id) => patientNamed(campaign, id))) {
      const { heard, asking } = patient;
      // A result says whether they go back.
      if (heard?.kind === "results" && stay !== Boolean(asking?.isStaying)) heard.isOutdated = true;
      if (asking) asking.isStaying = stay;
      addEntry(campaign, patient, { type: "staying-set", detail: stay ? "stay" : "return" });
    }
  },
};

/**
 * One whose own provider is on leave stays in that cohort whatever becomes of their cover, so that they still go back. But
 * one who has asked to keep that cover is the cover's own patient.
 */
function cohortFor(campaign: ReadonlyCampaign, patient: ReadonlyPatient): string {
  const absence = absenceOf(campaign, patient.match)?.definition.cohort;
  if (leaveOf(campaign, patient) && !(absence && patient.asking?.isStaying)) return patient.cohort;
  if (patient.match !== NOBODY) return absence ?? FIRST_COHORT;
  const own = cohortOf(campaign, patient);
  return own.occasion?.kind === "departure" && !own.occasion.ending && isOpen(own) ? patient.cohort : FIRST_COHORT;
}

/** Asks those who have lost their provider, or whose provider is away, as many at once as are alike. */
export function askNext(campaign: ReadonlyCampaign): Answer {
  const { ongoing, patients, cohorts } = campaign;
  if (!ongoing?.toAsk.size) return undefined;
  const patientIds: string[] = [];
  let first: { cohort: string; released: boolean } | undefined;
  for (const position of ongoing.toAsk) {
    const patient = patients[position];
    const [cohort, released] = [cohortFor(campaign, patient), patient.match !== NOBODY];
    first ??= { cohort, released };
    if (cohort !== first.cohort || released !== first.released) continue;
    if (patientIds.push(patient.id) === LIMITS.namedAtOnce) break;
  }
  if (!first) return undefined;
  const cohort = named(cohorts, first.cohort);
  const isLate = (isPublished(cohort) && !isOpen(cohort, campaign.at)) || undefined;
  return { type: "patients-asked", data: { ...first, patientIds, isLate } };
}
