/**
 * Promise 10. A place is held if taking it would leave fewer patients, at or above some priority, able to get one.
 * That follows from the campaign alone. The matching that answers it is a cache: it is built when it is first asked,
 * follows the events from then on, and is never stored.
 */
import { createHolds, type Holds } from "@empanel/matching/holds";
import { NOBODY, type ReadonlyCampaign, type ReadonlyPatient, seeksProvider } from "../campaign/state.ts";
import { placesLeft } from "./availability.ts";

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
  if (!campaign.settings?.placeEveryone) return false;
  const seekers: number[] = [];
  const leaving: number[] = [];
  for (const { position, match } of movers) {
    if (match === NOBODY) seekers.push(position);
    else leaving.push(match);
  }
  return !holdsOf(campaign).mayTake(seekers, provider, leaving);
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
  // A cohort that is still a draft takes part in no holds.
  return movers.length === 0 || movers[0].position === NOBODY || !isHeld(campaign, movers, provider);
}
