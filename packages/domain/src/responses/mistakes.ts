/** A no that was entered for the wrong patient is taken back. A wrong choice is a move, since it has taken a place. */
import { z } from "zod";
import { earlierSchema, idSchema } from "../campaign/fields.ts";
import { addEntry } from "../campaign/journal.ts";
import { type AnswerIn, type Deciders, type Evolvers, noSuchPatient, refuse } from "../campaign/rules.ts";
import { patientNamed, patientWithId, positionOf } from "../campaign/state.ts";
import { standsByNo } from "../ongoing/questions.ts";
import { noteNeeds } from "../places/holds.ts";

export const actions = [z.object({ type: z.literal("take-back-no"), patientId: idSchema })] as const;

export const events = {
  "no-taken-back": z.object({
    patientId: idSchema,
    providerIds: z.array(idSchema).describe("Those who may be offered again"),
    backTo: earlierSchema,
  }),
};

export const deciders: Deciders<typeof actions, AnswerIn<typeof events>> = {
  "take-back-no": {
    needs: "changeable",
    decide(campaign, { patientId }): AnswerIn<typeof events> {
      const patient = patientWithId(campaign, patientId);
      if (!patient) return noSuchPatient(patientId);
      if (!standsByNo(campaign, patient) || !patient.beforeNo)
        return refuse("wrong-stage", `Patient ${patientId} has no entry to take back.`);
      const { added, ...backTo } = patient.beforeNo;
      const providerIds = added.map((provider) => campaign.providers[provider].id);
      return { type: "no-taken-back", data: { patientId, providerIds, backTo } };
    },
  },
};

export const evolvers: Evolvers<typeof events> = {
  "no-taken-back"(campaign, { patientId, providerIds, backTo }): void {
    const patient = patientNamed(campaign, patientId);
    const offeredAgain = providerIds.map((id) => positionOf(campaign.providerIndex, id));
    const declined = patient.declined.filter((provider) => !offeredAgain.includes(provider));
    Object.assign(patient, backTo, { declined, beforeNo: undefined });
    noteNeeds(campaign, patient);
    addEntry(campaign, patient, { type: "no-taken-back" });
  },
};
