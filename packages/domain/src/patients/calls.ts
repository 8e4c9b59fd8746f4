/** A call from the clinic to a patient. It changes only their history, and holds no free text, which could be personal. */
import { z } from "zod";
import { idSchema } from "../campaign/fields.ts";
import { addEntry } from "../campaign/journal.ts";
import { type AnswerIn, type Deciders, type Evolvers, noSuchPatient } from "../campaign/rules.ts";
import { patientNamed } from "../campaign/state.ts";

export const callResultSchema = z.enum(["spoke", "left-message", "no-answer", "wrong-number"]);

const call = z.object({ patientId: idSchema, result: callResultSchema });

export const actions = [call.extend({ type: z.literal("record-call") })] as const;

export const events = { "call-recorded": call };
type Answer = AnswerIn<typeof events>;

export const deciders: Deciders<typeof actions, Answer> = {
  "record-call": {
    needs: "changeable",
    decide(campaign, { patientId, result }): Answer {
      if (!campaign.patientIndex.has(patientId)) return noSuchPatient(patientId);
      return { type: "call-recorded", data: { patientId, result } };
    },
  },
};

export const evolvers: Evolvers<typeof events> = {
  "call-recorded"(campaign, { patientId, result }): void {
    addEntry(campaign, patientNamed(campaign, patientId), { type: "call-recorded", detail: result });
  },
};
