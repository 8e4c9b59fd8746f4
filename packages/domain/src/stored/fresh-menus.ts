/** Ledgers up to release 48247c0 recorded each fresh menu, and left it to the reader to work out what a no declined. */
import { z } from "zod";
import type { Evolvers } from "../campaign/rules.ts";
import { NOBODY, type ReadonlyCampaign, type ReadonlyPatient } from "../campaign/state.ts";
import { publishedMenu } from "../menus/current-menu.ts";
import { canOffer, isChosenOnLooking } from "../menus/fresh-menus.ts";
import { offer } from "../menus/publishing.ts";
import { isAllowed } from "../patients/pairs.ts";
import { menuSchema } from "../plans/plan-parts.ts";

export const events = {
  "menus-refreshed": z.object({ menus: z.array(menuSchema) }).describe("Only in logs from before version 0.2"),
};

export const evolvers: Evolvers<keyof typeof events> = {
  "menus-refreshed"(campaign, { menus }): void {
    for (const menu of menus) offer(campaign, menu, "menus-refreshed");
  },
};

/** For a request for messages whose event has no field `freshMenus`. It must not come to mean more patients than it did. */
export function hadRecordedOffers(campaign: ReadonlyCampaign, patient: ReadonlyPatient): boolean {
  return isChosenOnLooking(campaign) || patient.menu.some((provider) => canOffer(campaign, patient, provider));
}

/** For a no whose event has no field `declined`. */
export function declinedBy(campaign: ReadonlyCampaign, patient: ReadonlyPatient, shown?: string[]): number[] {
  if (!shown) return publishedMenu(campaign, patient);
  const wasOffered = (provider: number): boolean =>
    isChosenOnLooking(campaign) || campaign.joint ? isAllowed(patient, provider) : patient.menu.includes(provider);
  return shown.map((id) => campaign.providerIndex.get(id) ?? NOBODY).filter(wasOffered);
}
