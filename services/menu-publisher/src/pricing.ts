import { futureOf } from "@empanel/campaigns";
import type { EventData, PlanSettings, ReadonlyCampaign } from "@empanel/domain";
import { livePrices } from "@empanel/matching";
import { stillToCome } from "./turnout.ts";

/** More would only lengthen the log. */
const PRICE_DIGITS = 6;

export function recordedPrices(prices: Float64Array): number[] {
  return Array.from(prices, (price) => Number(price.toPrecision(PRICE_DIGITS)));
}

/** The prices of the places that are left, for all cohorts together. */
export function pricingOf(campaign: ReadonlyCampaign, settings: PlanSettings, nowMs: number): EventData<"prices-set"> {
  const { patients, instance, responseRate } = stillToCome(campaign, settings, nowMs);
  instance.future = futureOf(campaign, patients);
  const prices = recordedPrices(livePrices(instance, settings, campaign.pricing?.prices));
  return { prices, responseRate, basis: campaign.sequence };
}
