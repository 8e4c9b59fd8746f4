/** What patients see when they look. It is a function of the campaign alone, so looking writes nothing. */

import { liveMenu } from "@empanel/matching/live";
import { NOBODY, type ReadonlyCampaign, type ReadonlyPatient, seeksProvider } from "../campaign/state.ts";
import { cohortOf, hasSaidNo, isPublished } from "../cohorts/cohort.ts";
import { mayMove } from "../ongoing/questions.ts";
import { allowedProviders, isAllowed, qualityOf } from "../patients/pairs.ts";
import { hasRoom, mayGain } from "../places/availability.ts";
import { isOpenTo } from "../places/holds.ts";
import { getsFreshMenu, isChosenOnLooking } from "./fresh-menus.ts";

/** Patients who choose one provider together. */
export type Party = readonly ReadonlyPatient[];

/** The providers who may take all of them, whom none has declined, and with whom not all are placed already. */
function commonProviders(party: Party): number[] {
  const suits = (provider: number): boolean =>
    party.every((patient) => isAllowed(patient, provider) && !patient.declined.includes(provider)) &&
    party.some(({ match }) => match !== provider);
  return allowedProviders(party[0]).filter(suits);
}

const meanOver = (party: Party, value: (patient: ReadonlyPatient) => number): number =>
  party.reduce((sum, patient) => sum + value(patient), 0) / party.length;

/** The best providers who are open to all of them. */
function bestOpenMenu(campaign: ReadonlyCampaign, party: Party): number[] {
  const bestFirst = commonProviders(party)
    .map((provider) => ({ provider, quality: meanOver(party, (patient) => qualityOf(patient, provider)) }))
    .sort((a, b) => b.quality - a.quality);
  const menu: number[] = [];
  for (const { provider } of bestFirst) {
    if (menu.length === campaign.settings?.menuSize) break;
    if (isOpenTo(campaign, party, provider)) menu.push(provider);
  }
  return menu;
}

/**
 * The menu of patients who choose one provider together, or of one who would switch. Under live menus it is everyone's.
 */
export function jointMenu(campaign: ReadonlyCampaign, party: Party): number[] {
  const { settings, pricing } = campaign;
  if (!settings || cohortOf(campaign, party[0]).menus !== "live") return bestOpenMenu(campaign, party);
  const providers = commonProviders(party);
  const row = {
    providers: [...providers.keys()],
    quality: providers.map((provider) => meanOver(party, (patient) => qualityOf(patient, provider))),
    from: 0,
    to: providers.length,
    priority: meanOver(party, ({ priority = 1 }) => priority),
  };
  const prices = providers.map((provider) => pricing?.prices[provider] ?? 0);
  const isOpen = (candidate: number): boolean => isOpenTo(campaign, party, providers[candidate]);
  return liveMenu(row, prices, isOpen, settings).map((candidate) => providers[candidate]);
}

/** The newest menu that was published for the patient, and any earlier offer that has room again. */
function publishedMenu(campaign: ReadonlyCampaign, { menu, latestOffers }: ReadonlyPatient): number[] {
  return menu.filter((provider, rank) =>
    rank < latestOffers ? mayGain(campaign.providers[provider]) : hasRoom(campaign, provider),
  );
}

export function currentMenu(campaign: ReadonlyCampaign, patient: ReadonlyPatient): number[] {
  if (mayMove(campaign, patient)) return jointMenu(campaign, [patient]);
  const cohort = cohortOf(campaign, patient);
  const isSeeking = seeksProvider(patient) && isPublished(cohort) && campaign.life === "active";
  const isOpen = (provider: number): boolean =>
    !patient.declined.includes(provider) && isOpenTo(campaign, [patient], provider);
  if (isChosenOnLooking(campaign, patient)) {
    if (!isSeeking) return [];
    const offers = cohort.menus === "live" ? [] : patient.menu.filter(isOpen);
    return offers.length > 0 ? offers : jointMenu(campaign, [patient]);
  }
  // Saying no to a fixed menu does not bring another, so the patient can still change their mind.
  const stands = (provider: number): boolean =>
    hasSaidNo(campaign, patient) ? hasRoom(campaign, provider) : isOpen(provider);
  const hasRunOut = isSeeking && getsFreshMenu(campaign, patient) && !patient.menu.some(stands);
  const fresh = hasRunOut ? bestOpenMenu(campaign, [patient]) : [];
  return fresh.length > 0 ? fresh : publishedMenu(campaign, patient);
}

/** What they would see now. A fixed menu may have a provider who is full. */
export function menuOf(campaign: ReadonlyCampaign, party: Party): number[] {
  return party.length === 1 && party[0].match === NOBODY ? currentMenu(campaign, party[0]) : jointMenu(campaign, party);
}

/** Whether the patient can have seen a menu that was not published. It stays good if a published offer comes back. */
export function mayHaveSeenFreshMenu(campaign: ReadonlyCampaign, patient: ReadonlyPatient): boolean {
  const { menus, opened } = cohortOf(campaign, patient);
  if (menus === "live") return true;
  const hasLapsed = (provider: number): boolean =>
    campaign.providers[provider].fullUntil > (opened?.sequence ?? 0) ||
    patient.declined.includes(provider) ||
    !isOpenTo(campaign, [patient], provider);
  return getsFreshMenu(campaign, patient) && patient.menu.every(hasLapsed);
}
