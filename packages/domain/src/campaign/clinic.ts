import { z } from "zod";
import { clinicDetailsSchema } from "./clinic-details.ts";
import type { AnswerIn, Deciders, Evolvers } from "./rules.ts";

export const actions = [z.object({ type: z.literal("set-clinic"), clinic: clinicDetailsSchema })] as const;

export const events = { "clinic-set": clinicDetailsSchema };

export const deciders: Deciders<typeof actions, AnswerIn<typeof events>> = {
  // Patients read their page after the close too, so a wrong phone number can still be mended then.
  "set-clinic": { needs: "created", decide: (_, { clinic }) => ({ type: "clinic-set", data: clinic }) },
};

export const evolvers: Evolvers<typeof events> = {
  "clinic-set"(campaign, clinic): void {
    campaign.clinic = clinic;
  },
};
