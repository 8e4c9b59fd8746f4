/** A patient's link is derived, and not stored. Revoking it raises a number that goes into the next. */
import { z } from "zod";
import { idSchema } from "../campaign/fields.ts";
import { addEntry } from "../campaign/journal.ts";
import { type AnswerIn, type Deciders, type Evolvers, noSuchPatient } from "../campaign/rules.ts";
import { patientNamed, patientWithId } from "../campaign/state.ts";

export const actions = [z.object({ type: z.literal("revoke-link"), patientId: idSchema })] as const;

export const events = { "link-revoked": z.object({ patientId: idSchema }) };
type Answer = AnswerIn<typeof events>;

export const deciders: Deciders<typeof actions, Answer> = {
  "revoke-link": {
    needs: "created",
    decide: (campaign, { patientId }) =>
      patientWithId(campaign, patientId) ? { type: "link-revoked", data: { patientId } } : noSuchPatient(patientId),
  },
};

export const evolvers: Evolvers<typeof events> = {
  "link-revoked"(campaign, { patientId }): void {
    const patient = patientNamed(campaign, patientId);
    patient.linksRevoked = (patient.linksRevoked ?? 0) + 1;
    addEntry(campaign, patient, { type: "link-revoked" });
  },
};
