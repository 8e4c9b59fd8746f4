/** The publisher keeps the prices of live menus current. While it is down, menus go on from the last ones. */
import { z } from "zod";
import { isLive } from "../campaign/life.ts";
import type { AnswerIn, Deciders, Evolvers } from "../campaign/rules.ts";
import { pricingSchema } from "../plans/plan.ts";

export const actions = [z.object({ type: z.literal("set-prices"), pricing: pricingSchema })] as const;

export const events = { "prices-set": pricingSchema };

export const deciders: Deciders<typeof actions, AnswerIn<typeof events>> = {
  "set-prices": {
    decide: (campaign, { pricing }) =>
      isLive(campaign) && pricing.basis >= (campaign.pricing?.basis ?? 0)
        ? { type: "prices-set", data: pricing }
        : undefined,
  },
};

export const evolvers: Evolvers<typeof events> = {
  "prices-set"(campaign, data): void {
    campaign.pricing = data;
  },
};
