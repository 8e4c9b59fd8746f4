/** Who is owed a fresh menu, and what goes on it. Earlier offers of the round stay valid beside a fresh menu. */
import { z } from "zod";
import type { Answer, Evolvers } from "../campaign/rules.ts";
import {
  type Campaign,
  type Patient,
  positionOf,
  type ReadonlyCampaign,
  type ReadonlyPatient,
  seeksProvider,
} from "../campaign/state.ts";
import { isAnswering } from "../cohorts/answering.ts";
import { allowedProviders, isAllowed } from "../patients/pairs.ts";
import { hasRoom } from "../places/availability.ts";
import { type Menu, menuSchema } from "../plans/plan-parts.ts";
import { bestOpenMenu, isChosenOnLooking } from "./current-menu.ts";
import { offer } from "./publishing.ts";

/** Keeps an event of fresh menus well under Kafka's message limit. */
const IDS_PER_EVENT = 1000;

export const events = { "menus-refreshed": z.object({ menus: z.array(menuSchema) }) };

export function canOffer(campaign: ReadonlyCampaign, patient: ReadonlyPatient, provider: number): boolean {
  return hasRoom(campaign, provider) && !patient.declined.includes(provider);
}

function hasRunOut(campaign: ReadonlyCampaign, patient: ReadonlyPatient): boolean {
  if (!seeksProvider(patient) || patient.declinedRound === campaign.round) return false;
  return !patient.menu.some((provider) => canOffer(campaign, patient, provider));
}

/** Notes the patient as owed a menu, or as exhausted, if theirs has run out. */
export function reviewMenu(campaign: Campaign, patient: Patient): void {
  if (isChosenOnLooking(campaign) || !isAnswering(campaign, patient)) return;
  if (!hasRunOut(campaign, patient)) {
    campaign.exhausted.delete(patient.position);
  } else if (allowedProviders(patient).some((provider) => canOffer(campaign, patient, provider))) {
    campaign.exhausted.delete(patient.position);
    campaign.owedMenu.add(patient.position);
  } else {
    campaign.exhausted.add(patient.position);
  }
}

/** Reviews the menus that a change in these providers' places may have touched. */
export function reviewMenusOf(campaign: Campaign, providers: number[]): void {
  if (!campaign.definition?.freshMenus) return;
  for (const provider of providers) {
    const touched = hasRoom(campaign, provider)
      ? [...campaign.exhausted].filter((patient) => isAllowed(campaign.patients[patient], provider))
      : campaign.providers[provider].offeredTo.filter((patient) => !campaign.exhausted.has(patient));
    for (const patient of touched) reviewMenu(campaign, campaign.patients[patient]);
  }
}

/** New places were part of no plan, so they go to those whom it gave no menu: now, or when their draft is published. */
export function offerNewPlaces(campaign: Campaign, provider: number): void {
  for (const { draft } of [campaign, ...campaign.cohorts.values()]) draft?.raised.push(provider);
  for (const patient of campaign.patients) {
    if (patient.menu.length === 0 && isAllowed(patient, provider)) reviewMenu(campaign, patient);
  }
}

/**
 * Called before any event but fresh menus. Menus that are still owed outside a series were not owed by the rules of the
 * release that wrote the log, and the log stands. Those patients wait for the next change in places.
 */
export function shelveOwedMenus(campaign: Campaign): void {
  if (campaign.owedMenu.size === 0 || campaign.joint || campaign.cut || campaign.placing) return;
  for (const patient of campaign.owedMenu) campaign.exhausted.add(patient);
  campaign.owedMenu.clear();
}

export const evolvers: Evolvers<keyof typeof events> = {
  "menus-refreshed"(campaign, { menus }): void {
    for (const menu of menus) {
      offer(campaign, menu, "menus-refreshed");
      campaign.owedMenu.delete(positionOf(campaign.patientIndex, menu.patientId));
    }
  },
};

/** The patient who was noted last comes first. */
export function refreshMenus(campaign: ReadonlyCampaign): Answer {
  if (campaign.owedMenu.size === 0) return undefined;
  const owed = [...campaign.owedMenu];
  const menus: Menu[] = [];
  for (let turn = owed.length - 1, ids = 0; turn >= 0 && ids < IDS_PER_EVENT; turn--) {
    const patient = campaign.patients[owed[turn]];
    const providerIds = bestOpenMenu(campaign, [patient]).map((provider) => campaign.providers[provider].id);
    menus.push({ patientId: patient.id, providerIds });
    ids += 1 + providerIds.length;
  }
  return { type: "menus-refreshed", data: { menus } };
}
