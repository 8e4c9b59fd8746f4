/** Who is owed a fresh menu, and what goes on it. Earlier offers of the round stay valid beside a fresh menu. */

import { type Campaign, type Patient, seeksProvider } from "../campaign/state.ts";
import { allowedProviders, isAllowed, qualityOf } from "../patients/pairs.ts";
import { hasRoom } from "../places/availability.ts";

function hasRunOut(campaign: Campaign, patient: Patient): boolean {
  if (!seeksProvider(patient) || patient.declinedRound === campaign.round) return false;
  return !patient.menu.some((provider) => canOffer(campaign, patient, provider));
}

export function canOffer(campaign: Campaign, patient: Patient, provider: number): boolean {
  return hasRoom(campaign, provider) && !patient.declined.includes(provider);
}

/** The patient's best allowed providers that have room. */
export function freshMenu(campaign: Campaign, patient: Patient): number[] {
  return allowedProviders(patient)
    .filter((provider) => canOffer(campaign, patient, provider))
    .sort((a, b) => qualityOf(patient, b) - qualityOf(patient, a))
    .slice(0, campaign.settings?.menuSize);
}

/** What the patient sees: the newest menu, and any earlier offer that has room again. */
export function currentMenu(campaign: Campaign, patient: Patient): number[] {
  return patient.menu.filter((provider, rank) => rank < patient.latestOffers || hasRoom(campaign, provider));
}

/** Notes the patient as owed a menu, or as exhausted, if theirs has run out. */
export function reviewMenu(campaign: Campaign, position: number): void {
  if (campaign.stage !== "open") return;
  const patient = campaign.patients[position];
  if (!hasRunOut(campaign, patient)) {
    campaign.exhausted.delete(position);
  } else if (allowedProviders(patient).some((provider) => canOffer(campaign, patient, provider))) {
    campaign.exhausted.delete(position);
    campaign.owedMenu.push(position);
  } else {
    campaign.exhausted.add(position);
  }
}

/** Reviews the menus that a change in one provider's places may have touched. */
export function reviewMenusAfterChange(campaign: Campaign, provider: number): void {
  if (!campaign.definition?.freshMenus) return;
  const touched = hasRoom(campaign, provider)
    ? [...campaign.exhausted].filter((patient) => isAllowed(campaign.patients[patient], provider))
    : campaign.providers[provider].offeredTo.filter((patient) => !campaign.exhausted.has(patient));
  for (const patient of touched) reviewMenu(campaign, patient);
}
