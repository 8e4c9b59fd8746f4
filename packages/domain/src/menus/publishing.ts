/** How planned menus become offers. */
import { addEntry } from "../campaign/journal.ts";
import {
  type Campaign,
  type Patient,
  type PlanParts,
  patientNamed,
  positionOf,
  seeksProvider,
} from "../campaign/state.ts";
import { allowedProviders, isAllowed } from "../patients/pairs.ts";
import type { Menu } from "../plans/plan-parts.ts";
import { isChosenOnLooking } from "./current-menu.ts";
import { canOffer, reviewMenu } from "./fresh-menus.ts";

/** Puts a menu ahead of the patient's earlier offers, less any provider whom an updated roster has ruled out since. */
export function offer(campaign: Campaign, menu: Menu, type: "round-opened" | "menus-refreshed"): void {
  const patient = patientNamed(campaign, menu.patientId);
  const providerIds = menu.providerIds.filter((id) => isAllowed(patient, positionOf(campaign.providerIndex, id)));
  const providers = providerIds.map((id) => positionOf(campaign.providerIndex, id));
  if (campaign.definition?.freshMenus && !isChosenOnLooking(campaign)) {
    for (const provider of providers) {
      if (!patient.menu.includes(provider)) campaign.providers[provider].offeredTo.push(patient.position);
    }
  }
  // A list that is spread gets room to grow, which for 100,000 patients is many megabytes.
  patient.menu = providers.concat(patient.menu.filter((provider) => !providers.includes(provider)));
  patient.latestOffers = providers.length;
  patient.wasOffered ||= providers.length > 0;
  addEntry(campaign, patient, { type, providerIds });
}

export function withdrawMenus(campaign: Campaign): void {
  for (const provider of campaign.providers) provider.offeredTo = [];
  for (const patient of campaign.patients) {
    patient.menu = [];
    patient.latestOffers = 0;
  }
  campaign.exhausted.clear();
}

/**
 * Offers a plan's menus to the patients at position `from` and later. Those before `planned` were there when it was made.
 * Places may have changed since. A menu that the plan left empty stays so, as it was meant, unless that was for want of
 * any place, or there are new ones.
 */
export function publishMenus(
  campaign: Campaign,
  { menus, raised }: PlanParts,
  span: { from: number; planned: number },
): void {
  for (const menu of menus) offer(campaign, menu, "round-opened");
  const needsReview = (patient: Patient): boolean => {
    if (patient.menu.length === 0 && raised.some((provider) => isAllowed(patient, provider))) return true;
    if (!campaign.definition?.freshMenus) return false;
    const mayBeMissed = patient.position >= span.planned || patient.status === "released";
    return (
      patient.menu.length > 0 ||
      mayBeMissed ||
      !allowedProviders(patient).some((provider) => canOffer(campaign, patient, provider))
    );
  };
  for (const patient of campaign.patients.slice(span.from)) {
    if (seeksProvider(patient) && needsReview(patient)) reviewMenu(campaign, patient);
  }
}
