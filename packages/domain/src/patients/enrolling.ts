/** How patients, providers and menus enter a campaign's state. */

import { addToHistory } from "../campaign/journal.ts";
import { type Campaign, NOBODY, positionOf, seeksProvider } from "../campaign/state.ts";
import { canOffer, reviewMenu } from "../menus/fresh-menus.ts";
import { allowedProviders, pairTable } from "./pairs.ts";
import type { Menu, NewPatient, RosterPart, RosterPatient } from "./roster.ts";

function addPatients(campaign: Campaign, rows: RosterPatient[]): void {
  const pairs = pairTable(rows);
  let firstPair = 0;
  for (const { id, responseRate, priority, excludedBy, providers } of rows) {
    campaign.patientIndex.set(id, campaign.patients.length);
    campaign.patients.push({
      id,
      responseRate,
      priority,
      excludedBy,
      pairs,
      firstPair,
      endPair: firstPair + providers.length,
      menu: [],
      latestOffers: 0,
      declined: [],
      declinedRound: 0,
      status: "no-response",
      match: NOBODY,
      wasOffered: false,
      answered: false,
      history: [],
    });
    firstPair += providers.length;
  }
}

export function addRosterPart(campaign: Campaign, part: RosterPart): void {
  for (const provider of part.providers ?? []) {
    campaign.providerIndex.set(provider.id, campaign.providers.length);
    campaign.providers.push({ ...provider, hasLeft: false, holders: new Set(), offeredTo: [] });
  }
  for (const fits of part.fits ?? []) campaign.fits.push(fits);
  addPatients(campaign, part.patients ?? []);
  for (const patient of part.leftOut ?? []) campaign.leftOut.push(patient);
  campaign.rosterParts++;
}

export function addNewPatient(campaign: Campaign, { pairs, ...traits }: NewPatient, at: string): void {
  const sorted = pairs
    .map((pair) => ({ ...pair, provider: positionOf(campaign.providerIndex, pair.providerId) }))
    .sort((a, b) => a.provider - b.provider);
  const position = campaign.patients.length;
  const row = {
    ...traits,
    providers: sorted.map((pair) => pair.provider),
    quality: sorted.map((pair) => pair.quality),
    miles: sorted.map((pair) => pair.miles ?? null),
    fits: sorted.map((pair) => campaign.fits.push(pair.fits ?? []) - 1),
  };
  addPatients(campaign, [row]);
  addToHistory(campaign, campaign.patients[position], { at, type: "patient-added" });
  reviewMenu(campaign, position);
}

/** Puts a menu ahead of the patient's earlier offers. */
export function offer(campaign: Campaign, menu: Menu, type: "round-opened" | "menus-refreshed", at: string): void {
  const position = positionOf(campaign.patientIndex, menu.patientId);
  const patient = campaign.patients[position];
  const providers = menu.providerIds.map((id) => positionOf(campaign.providerIndex, id));
  if (campaign.definition?.freshMenus) {
    for (const provider of providers) {
      if (!patient.menu.includes(provider)) campaign.providers[provider].offeredTo.push(position);
    }
  }
  patient.menu = [...providers, ...patient.menu.filter((provider) => !providers.includes(provider))];
  patient.latestOffers = providers.length;
  patient.wasOffered ||= providers.length > 0;
  addToHistory(campaign, patient, { at, type, providerIds: menu.providerIds });
}

/** Replaces every menu with the draft's. */
export function publishDraft(campaign: Campaign, at: string): void {
  for (const provider of campaign.providers) provider.offeredTo = [];
  for (const patient of campaign.patients) {
    patient.menu = [];
    patient.latestOffers = 0;
  }
  campaign.exhausted.clear();
  for (const menu of campaign.draft?.menus ?? []) offer(campaign, menu, "round-opened", at);
  if (campaign.definition?.freshMenus) {
    // Places may have changed since the plan was made. A menu that the plan left empty stays so, as it was meant,
    // unless that was for want of any place.
    campaign.patients.forEach((patient, position) => {
      const mayBeMissed = position >= (campaign.draft?.patients ?? 0) || patient.status === "released";
      const hasNoPlace = (): boolean =>
        !allowedProviders(patient).some((provider) => canOffer(campaign, patient, provider));
      if (seeksProvider(patient) && (patient.menu.length > 0 || mayBeMissed || hasNoPlace()))
        reviewMenu(campaign, position);
    });
  }
  campaign.draft = undefined;
}
