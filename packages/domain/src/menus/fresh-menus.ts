/**
 * A patient whose published menu has run out gets a fresh one when they look, so none is ever recorded. The exception is
 * one whom the plan left without a menu on purpose.
 */
import type { Campaign, ReadonlyCampaign, ReadonlyPatient } from "../campaign/state.ts";
import { cohortOf } from "../cohorts/cohort.ts";
import { allowedProviders, isAllowed } from "../patients/pairs.ts";
import { hasRoom } from "../places/availability.ts";

export function canOffer(campaign: ReadonlyCampaign, patient: ReadonlyPatient, provider: number): boolean {
  return hasRoom(campaign, provider) && provider !== patient.match && !patient.declined.includes(provider);
}

/** Whether the patient's menu depends on the moment: on the prices, or on which places are held. */
export function isChosenOnLooking(campaign: ReadonlyCampaign, patient: ReadonlyPatient): boolean {
  const { menus } = cohortOf(campaign, patient);
  return menus === "live" || menus === "held";
}

/** Where menus are fixed, that is only one who has none yet, such as a patient who joined late. */
export function getsFreshMenu(campaign: ReadonlyCampaign, patient: ReadonlyPatient): boolean {
  const { menus } = cohortOf(campaign, patient);
  if (menus === "live" || menus === "held") return true;
  return !patient.isPassedOver && (menus === "renewed" || patient.menu.length === 0);
}

/** The providers who can come to be on the patient's menu in this round. */
export function possibleOffers(campaign: ReadonlyCampaign, patient: ReadonlyPatient): readonly number[] {
  return getsFreshMenu(campaign, patient) ? allowedProviders(patient) : patient.menu;
}

export function hasOffers(campaign: ReadonlyCampaign, patient: ReadonlyPatient): boolean {
  return possibleOffers(campaign, patient).some((provider) => canOffer(campaign, patient, provider));
}

/** New places were part of no plan, so they go to those whom it gave no menu: now, or when their draft is published. */
export function offerNewPlaces(campaign: Campaign, provider: number): void {
  // All its menus are live, so nobody was passed over.
  if (campaign.ongoing) return;
  for (const { draft } of campaign.cohorts.values()) draft?.raised.push(provider);
  for (const patient of campaign.patients) if (isAllowed(patient, provider)) patient.isPassedOver = false;
}
