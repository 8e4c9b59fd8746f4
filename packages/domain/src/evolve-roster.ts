/** How patients, providers and menus enter a campaign's state. */
import { type Campaign, NOBODY, positionOf, seeksProvider } from "./campaign.ts";
import { reviewMenu } from "./fresh-menus.ts";
import type { Menu, NewPatient, RosterPart, RosterPatient } from "./roster.ts";

function addPatient(campaign: Campaign, row: RosterPatient): number {
  campaign.patientIndex.set(row.id, campaign.patients.length);
  campaign.patients.push({
    id: row.id,
    responseRate: row.responseRate,
    priority: row.priority,
    excludedBy: row.excludedBy,
    providers: new Int32Array(row.providers),
    quality: new Float64Array(row.quality),
    miles: row.miles && new Float32Array(row.miles.map((miles) => miles ?? Number.NaN)),
    fits: row.fits && new Uint32Array(row.fits),
    menu: [],
    latestOffers: 0,
    declined: [],
    declinedRound: 0,
    status: "no-response",
    match: NOBODY,
    answered: false,
    history: [],
  });
  return campaign.patients.length - 1;
}

export function addRosterPart(campaign: Campaign, part: RosterPart): void {
  for (const provider of part.providers ?? []) {
    campaign.providerIndex.set(provider.id, campaign.providers.length);
    campaign.providers.push({ ...provider, left: false, holders: new Set(), offeredTo: [] });
  }
  for (const fits of part.fits ?? []) campaign.fits.push(fits);
  for (const patient of part.patients ?? []) addPatient(campaign, patient);
  for (const patient of part.leftOut ?? []) campaign.leftOut.push(patient);
  campaign.rosterParts++;
}

export function addNewPatient(campaign: Campaign, { pairs, ...traits }: NewPatient, at: string): void {
  const sorted = pairs
    .map((pair) => ({ ...pair, provider: positionOf(campaign.providerIndex, pair.providerId) }))
    .sort((a, b) => a.provider - b.provider);
  const position = addPatient(campaign, {
    ...traits,
    providers: sorted.map((pair) => pair.provider),
    quality: sorted.map((pair) => pair.quality),
    miles: sorted.map((pair) => pair.miles ?? null),
    fits: sorted.map((pair) => campaign.fits.push(pair.fits ?? []) - 1),
  });
  campaign.patients[position].history.push({ at, type: "patient-added" });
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
  patient.history.push({ at, type, providerIds: menu.providerIds });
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
    // Places may have changed since the plan was made. A menu that the plan left empty stays so, as it was meant.
    campaign.patients.forEach((patient, position) => {
      const mayBeMissed = position >= (campaign.draft?.patients ?? 0) || patient.status === "released";
      if (seeksProvider(patient) && (patient.menu.length > 0 || mayBeMissed)) reviewMenu(campaign, position);
    });
  }
  campaign.draft = undefined;
}
