/** A roster changes while its campaign runs: patients join, and what is known of others is brought up to date. */

import { z } from "zod";
import { cohortNameSchema, FIRST_COHORT, idSchema, placeSchema } from "../campaign/fields.ts";
import { addEntry } from "../campaign/journal.ts";
import { LIMITS } from "../campaign/limits.ts";
import { type AnswerIn, type Deciders, type Evolvers, noSuchPatient, refuse } from "../campaign/rules.ts";
import {
  type Campaign,
  type Patient,
  patientNamed,
  patientWithId,
  type ReadonlyCampaign,
  seeksProvider,
} from "../campaign/state.ts";
import { cohortNamed, cohortOf, isOpen, isPublished } from "../cohorts/cohort.ts";
import { isVacant } from "../cohorts/joining.ts";
import { placeOf } from "../places/availability.ts";
import { noteNeeds } from "../places/holds.ts";
import { enroll, faultOfBatch, faultOfListing, faultOfProviderIds, isIdTaken, patientsOfBatch } from "./enrolling.ts";
import { joinHousehold, leaveHousehold } from "./households.ts";
import { isAllowed } from "./pairs.ts";
import { noteTable, repackPairs, setPairs } from "./repacking.ts";
import { type Batch, batchSchema, newPatientSchema } from "./roster.ts";

const cohort = cohortNameSchema.optional().describe("The published cohort that the patient joins. Default: the first");

export const actions = [
  z.object({ type: z.literal("add-patient"), patient: newPatientSchema, cohort }),
  z.object({ type: z.literal("update-patients"), batch: batchSchema }),
] as const;

export const events = {
  "patient-added": newPatientSchema.extend({
    cohort,
    isLate: z.boolean().optional().describe("The cohort's round is over, and the patient can choose all the same"),
  }),
  "patients-updated": batchSchema.extend({
    standing: z
      .array(z.object({ patientId: idSchema, place: placeSchema.optional(), isWithdrawn: z.boolean() }))
      .optional()
      .describe(
        "Of each patient who gets their first household and needs no provider: their place, or their withdrawal",
      ),
  }),
};
type Answer = AnswerIn<typeof events>;
type Updated = z.infer<(typeof events)["patients-updated"]>;

const BEING_PLANNED = refuse("wrong-stage", "The roster cannot change while its patients' menus are being planned.");

function standingOf(campaign: ReadonlyCampaign, { patients }: Batch): Updated["standing"] {
  return patients.flatMap(({ id, householdId }) => {
    const patient = patientWithId(campaign, id);
    if (!patient || householdId === undefined || patient.householdId !== undefined || seeksProvider(patient)) return [];
    return { patientId: id, place: placeOf(campaign, patient), isWithdrawn: patient.status === "withdrawn" };
  });
}

export const deciders: Deciders<typeof actions, Answer> = {
  "add-patient": {
    needs: "changeable",
    decide(campaign, { patient, cohort = FIRST_COHORT }, at): Answer {
      if (isIdTaken(campaign, patient.id)) return refuse("already-exists", `There is a patient ${patient.id} already.`);
      const limit = campaign.ongoing || campaign.cohorts.size > 1 ? LIMITS.patientsWithCohorts : LIMITS.patients;
      if (campaign.patients.length >= limit) return refuse("invalid", "The campaign is at its limit of patients.");
      const found = campaign.cohorts.get(cohort);
      if (!found || found.joining || isVacant(found))
        return refuse("not-found", `There is no published cohort ${cohort}.`);
      if (found.occasion) return refuse("invalid", `The cohort ${cohort} has only the patients of one provider.`);
      if (found.stage === "planning") return BEING_PLANNED;
      const isLate = (isPublished(found) && !isOpen(found, at)) || undefined;
      const providerIds = patient.pairs.map(({ providerId }) => providerId);
      const fault = faultOfListing(campaign, [patient]) ?? faultOfProviderIds(campaign, providerIds);
      return fault ? refuse("invalid", fault) : { type: "patient-added", data: { ...patient, cohort, isLate } };
    },
  },
  "update-patients": {
    needs: "changeable",
    decide(campaign, { batch }): Answer {
      for (const { id } of batch.patients) {
        const patient = patientWithId(campaign, id);
        if (!patient) return noSuchPatient(id);
        if (cohortOf(campaign, patient).stage === "planning") return BEING_PLANNED;
      }
      const fault = faultOfBatch(campaign, batch);
      return fault
        ? refuse("invalid", fault)
        : { type: "patients-updated", data: { ...batch, standing: standingOf(campaign, batch) } };
    },
  },
};

/** The patient keeps their answers and their place, even one that is no longer allowed: staff decide about that. */
function update(campaign: Campaign, fresh: Patient): void {
  const patient = patientNamed(campaign, fresh.id);
  const { responseRate, priority, householdId, isChild, guardianId, insurance, excludedBy } = fresh;
  leaveHousehold(campaign, patient);
  Object.assign(patient, { responseRate, priority, householdId, isChild, guardianId, insurance, excludedBy });
  patient.optOut = fresh.optOut;
  setPairs(campaign, patient, fresh);
  joinHousehold(campaign, patient);
  const stays = (provider: number): boolean => isAllowed(patient, provider);
  patient.latestOffers = patient.menu.slice(0, patient.latestOffers).filter(stays).length;
  patient.menu = patient.menu.filter(stays);
  noteNeeds(campaign, patient);
  patient.isPassedOver = false;
  addEntry(campaign, patient, { type: "patients-updated" });
}

export const evolvers: Evolvers<typeof events> = {
  "patient-added"(campaign, { pairs, cohort = FIRST_COHORT, isLate, ...traits }): void {
    const row = {
      ...traits,
      providers: [...pairs.keys()],
      quality: pairs.map(({ quality }) => quality),
      miles: pairs.map(({ miles }) => miles ?? null),
      fits: [...pairs.keys()],
    };
    const providerIds = pairs.map(({ providerId }) => providerId);
    const batch = { providerIds, fits: pairs.map(({ fits }) => fits ?? []), patients: [row] };
    const [patient] = patientsOfBatch(campaign, batch, cohort);
    enroll(campaign, patient);
    if (isLate) cohortNamed(campaign, cohort).late.add(patient.position);
    addEntry(campaign, patient, { type: "patient-added", providerId: traits.providerId });
    noteTable(campaign);
    repackPairs(campaign);
  },
  "patients-updated"(campaign, batch): void {
    for (const fresh of patientsOfBatch(campaign, batch, "")) update(campaign, fresh);
    noteTable(campaign);
    repackPairs(campaign);
  },
};
