/**
 * Promise 10. A place is held if taking it would leave fewer patients, at or above some priority, able to get one.
 * That follows from the campaign alone. The matching that answers it is a cache: it is built when it is first asked,
 * follows the events from then on, and is never stored.
 */

import { createHolds, type Holds } from "@empanel/matching/holds";
import { NOBODY, type ReadonlyCampaign, type ReadonlyPatient, seeksProvider } from "../campaign/state.ts";
import { placesFreed, placesLeft } from "./availability.ts";

const cache = new WeakMap<ReadonlyCampaign, Holds>();

/** The providers with whom the patient could be placed: the allowed, less the declined. */
function optionsOf({ pairs, firstPair, endPair, declined }: ReadonlyPatient): Int32Array {
  const allowed = pairs.providers.subarray(firstPair, endPair);
  return declined.length === 0 ? allowed : allowed.filter((provider) => !declined.includes(provider));
}

function holdsOf(campaign: ReadonlyCampaign): Holds {
  let holds = cache.get(campaign);
  if (!holds) {
    holds = createHolds(campaign.providers.map(placesLeft));
    cache.set(campaign, holds);
    for (const patient of campaign.patients) noteNeeds(campaign, patient);
  }
  return holds;
}

/** Follows any change in whether the patient needs a place, and with whom. */
export function noteNeeds(campaign: ReadonlyCampaign, patient: ReadonlyPatient): void {
  const holds = cache.get(campaign);
  if (seeksProvider(patient)) holds?.add(patient.position, optionsOf(patient), patient.priority);
  else holds?.remove(patient.position);
}

/** As `noteNeeds`, and cheaper, where the patient has only declined more providers. */
export function noteDeclined(campaign: ReadonlyCampaign, patient: ReadonlyPatient): void {
  cache.get(campaign)?.narrow(patient.position, optionsOf(patient));
}

export function noteTaken(campaign: ReadonlyCampaign, patient: ReadonlyPatient, provider: number): void {
  cache.get(campaign)?.take(patient.position, provider);
}

export function notePlaces(campaign: ReadonlyCampaign, provider: number): void {
  cache.get(campaign)?.setPlaces(provider, placesLeft(campaign.providers[provider]));
}

/** Whether the places that these patients would take with a provider, who has room for them, are held for others. */
export function isHeld(campaign: ReadonlyCampaign, movers: readonly ReadonlyPatient[], provider: number): boolean {
  const takers: number[] = [];
  const freed: number[] = [];
  for (const mover of movers) {
    const left = campaign.providers[mover.match];
    const leaving = left ? movers.filter(({ match }) => match === mover.match).indexOf(mover) + 1 : 0;
    if (left && placesFreed(left, leaving) > 0) freed.push(mover.match);
    else takers.push(mover.position);
  }
  return isHeldFrom(campaign, takers, provider, freed);
}

/** As `isHeld`, for those who only take a place, and for others who free one with each of the providers in `freed`. */
export function isHeldFrom(campaign: ReadonlyCampaign, takers: number[], provider: number, freed: number[]): boolean {
  return Boolean(campaign.settings?.placeEveryone) && !holdsOf(campaign).mayTake(takers, provider, freed);
}

/** As `isHeld`, for a withdrawn patient, as though they needed a place again. */
export function isHeldFromReturning(campaign: ReadonlyCampaign, patient: ReadonlyPatient, provider: number): boolean {
  if (!campaign.settings?.placeEveryone) return false;
  const holds = holdsOf(campaign);
  holds.add(patient.position, optionsOf(patient), patient.priority);
  const isSafe = holds.mayTake([patient.position], provider);
  holds.remove(patient.position);
  return !isSafe;
}

/** Whether the provider has a place that is not held for each of these patients who has none there yet. */
export function isOpenTo(campaign: ReadonlyCampaign, patients: readonly ReadonlyPatient[], provider: number): boolean {
  const movers = patients.filter(({ match }) => match !== provider);
  if (placesLeft(campaign.providers[provider]) < movers.length) return false;
  // A cohort that is still joining takes part in no holds.
  return (
    movers.length === 0 ||
    !campaign.settings?.placeEveryone ||
    movers[0].position === NOBODY ||
    !isHeld(campaign, movers, provider)
  );
}

/** The provider of each place that is kept for a patient who has none, in one way of placing the most of them. */
export const reservedPlaces = (campaign: ReadonlyCampaign): number[] =>
  holdsOf(campaign)
    .assignment()
    .filter((provider) => provider !== NOBODY);
