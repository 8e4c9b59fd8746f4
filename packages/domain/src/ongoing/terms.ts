/**
 * A campaign is made ongoing between its definition and its roster, by a command of its own. A release that knows no
 * such campaigns therefore stops at it. The same command later changes the days.
 */
import { z } from "zod";
import { idSchema } from "../campaign/fields.ts";
import { isChangeable } from "../campaign/life.ts";
import { type AnswerIn, type Deciders, type Evolvers, refuse } from "../campaign/rules.ts";
import { firstCohort } from "../cohorts/cohort.ts";
import { ongoingSchema } from "./fields.ts";

export const actions = [
  z.object({ type: z.literal("set-ongoing"), ongoing: ongoingSchema, uploadId: idSchema.optional() }),
] as const;

export const events = { "ongoing-set": ongoingSchema };

export const NOT_ONGOING = refuse("wrong-stage", "Only an ongoing campaign can do that, and this one is not.");

export const deciders: Deciders<typeof actions, AnswerIn<typeof events>> = {
  "set-ongoing": {
    decide(campaign, { ongoing, uploadId }): AnswerIn<typeof events> {
      const event = { type: "ongoing-set", data: ongoing } as const;
      if (uploadId === undefined) return campaign.ongoing && isChangeable(campaign) ? event : NOT_ONGOING;
      const isBeginning = campaign.definition?.uploadId === uploadId && firstCohort(campaign).parts === 0;
      return isBeginning && !campaign.ongoing ? event : undefined;
    },
  },
};

export const evolvers: Evolvers<typeof events> = {
  "ongoing-set"(campaign, { placeAfterDays }): void {
    campaign.ongoing ??= { occasions: [], toAsk: new Set(), withdrawn: new Map(), gone: new Map(), loosePairs: 0 };
    campaign.ongoing.placeAfterDays = placeAfterDays;
  },
};
