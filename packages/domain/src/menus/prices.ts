/** The publisher keeps the prices of live menus current. While it is down, menus go on from the last ones. */
import { z } from "zod";
import { countSchema } from "../campaign/fields.ts";
import type { Deciders, Evolvers } from "../campaign/rules.ts";
import { PUBLISHED } from "../campaign/stage.ts";

export const pricesSchema = z
  .array(z.number())
  .describe("Per provider, what those still to come lose if one place is taken now");

const pricing = z.object({
  prices: pricesSchema,
  responseRate: z.number().min(0).max(1).optional().describe("The share of patients who are now expected to respond"),
  basis: countSchema.describe("The number of the last event that the prices allow for"),
});

export const actions = [z.object({ type: z.literal("set-prices"), pricing })] as const;

export const events = { "prices-set": pricing };

export const deciders: Deciders<"set-prices"> = {
  "set-prices": {
    decide: (campaign, { pricing }) =>
      PUBLISHED.includes(campaign.stage) && pricing.basis >= (campaign.pricing?.basis ?? 0)
        ? { type: "prices-set", data: pricing }
        : undefined,
  },
};

export const evolvers: Evolvers<keyof typeof events> = {
  "prices-set"(campaign, data): void {
    campaign.pricing = data;
  },
};
