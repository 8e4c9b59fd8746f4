/** A withdrawn patient needs no provider and counts in no figure. Undoing that gives their place back if it is free. */

import { z } from "zod";
import { idSchema, placeSchema, withdrawalCauseSchema } from "../campaign/fields.ts";
import { addEntry } from "../campaign/journal.ts";
import { asChanged } from "../campaign/premises.ts";
import { type AnswerIn, type Deciders, type Evolvers, noSuchPatient, refuse } from "../campaign/rules.ts";
import { NOBODY, patientNamed, patientWithId, positionOf, type ReadonlyCampaign } from "../campaign/state.ts";
import { cohortOf } from "../cohorts/cohort.ts";
import { isPlainUndo } from "../ongoing/questions.ts";
import { noteOpenings } from "../ongoing/recent.ts";
import { hasRoom, placeOf } from "../places/availability.ts";
import { isHeldFromReturning, noteNeeds } from "../places/holds.ts";
import { freePlace, takePlace } from "../places/seating.ts";
import { isAllowed, qualityOf } from "./pairs.ts";

const cause = withdrawalCauseSchema.optional();
const byRoster = z.boolean().optional().describe("A roster said so, and a later one may take it back");
const noted = z.object({ patientId: idSchema, cause: withdrawalCauseSchema.nullable().describe("Null takes it back") });

export const actions = [
  z.object({ type: z.literal("withdraw-patient"), patientId: idSchema, cause, byRoster }),
  noted.extend({ type: z.literal("note-withdrawal") }),
  z.object({ type: z.literal("reinstate-patient"), patientId: idSchema }),
] as const;

export const events = {
  "patient-withdrawn": z.object({ patientId: idSchema, released: placeSchema.optional(), cause, byRoster }),
  "withdrawal-noted": noted,
  "patient-reinstated": z.object({ patientId: idSchema, restored: placeSchema.optional() }),
};
type Answer = AnswerIn<typeof events>;

export const deciders: Deciders<typeof actions, Answer> = {
  "withdraw-patient": {
    needs: "changeable",
    decide(campaign, { patientId, cause, byRoster }): Answer {
      const patient = patientWithId(campaign, patientId);
      if (!patient) return noSuchPatient(patientId);
      if (patient.status === "withdrawn") return refuse("wrong-stage", `Patient ${patientId} has withdrawn already.`);
      return { type: "patient-withdrawn", data: { patientId, released: placeOf(campaign, patient), cause, byRoster } };
    },
  },
  "note-withdrawal": {
    needs: "changeable",
    decide(campaign, { patientId, cause }): Answer {
      const patient = patientWithId(campaign, patientId);
      return patient && !(patient.withdrawal && cause)
        ? refuse("changed", asChanged(`Patient ${patientId} has just joined, or been brought back`))
        : { type: "withdrawal-noted", data: { patientId, cause } };
    },
  },
  "reinstate-patient": {
    needs: "changeable",
    decide(campaign, { patientId }): Answer {
      const patient = patientWithId(campaign, patientId);
      if (!patient) return noSuchPatient(patientId);
      if (!patient.withdrawal) return refuse("wrong-stage", `Patient ${patientId} has not withdrawn.`);
      const { released, sequence } = patient.withdrawal;
      const provider = released ? positionOf(campaign.providerIndex, released.providerId) : NOBODY;
      const suits = isAllowed(patient, provider) || (released && patient.excepted === provider);
      const isFree =
        suits &&
        (hasRoom(campaign, provider)
          ? !isHeldFromReturning(campaign, patient, provider)
          : isPlainUndo(campaign, provider, sequence));
      // The roster may have been updated since, so the place counts with today's quality.
      const restored = released && isFree ? { ...released, quality: qualityOf(patient, provider) } : undefined;
      return { type: "patient-reinstated", data: { patientId, restored } };
    },
  },
};

export const evolvers: Evolvers<typeof events> = {
  "patient-withdrawn"(campaign, data): void {
    const patient = patientNamed(campaign, data.patientId);
    campaign.notedWithdrawals.delete(data.patientId);
    const { cause, byRoster, released } = data;
    const [atMs, status] = [Date.parse(campaign.at), released ? "released" : patient.status] as const;
    patient.withdrawal = { cause, byRoster, released, status, atMs, sequence: campaign.sequence };
    campaign.ongoing?.withdrawn.set(patient.position, atMs);
    campaign.ongoing?.toAsk.delete(patient.position);
    patient.status = "withdrawn";
    addEntry(campaign, patient, { type: "patient-withdrawn", detail: data.cause });
    noteOpenings(campaign, patient.match, 1);
    if (data.released) freePlace(campaign, patient);
    else noteNeeds(campaign, patient);
  },
  "withdrawal-noted"(campaign, { patientId, cause }): void {
    const withdrawal = campaign.patients[campaign.patientIndex.get(patientId) ?? NOBODY]?.withdrawal;
    if (!cause) campaign.notedWithdrawals.delete(patientId);
    else if (withdrawal) withdrawal.cause = cause;
    else campaign.notedWithdrawals.set(patientId, cause);
  },
  "patient-reinstated"(campaign, { patientId, restored }): void {
    const patient = patientNamed(campaign, patientId);
    patient.status = patient.withdrawal?.status ?? patient.status;
    addEntry(campaign, patient, { type: "patient-reinstated", providerIds: restored && [restored.providerId] });
    noteNeeds(campaign, patient);
    campaign.ongoing?.withdrawn.delete(patient.position);
    if (restored) takePlace(campaign, patient, restored, undefined, campaign.ongoing && patient.withdrawal?.sequence);
    else if (campaign.ongoing) {
      campaign.ongoing.toAsk.add(patient.position);
      patient.movedFrom = undefined;
    }
    noteOpenings(campaign, patient.match, -1);
    patient.withdrawal = undefined;
    patient.isPassedOver &&= cohortOf(campaign, patient).menus === "fixed";
  },
};

/** It follows in the same command as their joining, so nobody can offer them a place or write to them. */
export function withdrawNextNoted(campaign: ReadonlyCampaign): Answer {
  for (const [patientId, cause] of campaign.notedWithdrawals) {
    const patient = patientWithId(campaign, patientId);
    if (!patient) continue;
    const released = placeOf(campaign, patient);
    return { type: "patient-withdrawn", data: { patientId, released, cause, byRoster: true } };
  }
  return undefined;
}
