/** The y-transition: y[t][j] = y[t-1][j] - chosen[t-1][j], where y counts a provider's places. */
import type { Place } from "../campaign/fields.ts";
import { NOBODY, type ReadonlyCampaign, type ReadonlyPatient, type ReadonlyProvider } from "../campaign/state.ts";

/** Promise 16. Every way of gaining a patient asks this, most of them through `placesLeft`. */
export const mayGain = ({ standing }: ReadonlyProvider): boolean => standing === "open";

/** y, for one provider. */
export function placesLeft(provider: ReadonlyProvider): number {
  return mayGain(provider) ? provider.capacity - provider.holders.size : 0;
}

export function hasRoom(campaign: ReadonlyCampaign, provider: number): boolean {
  return placesLeft(campaign.providers[provider]) > 0;
}

/** Whether someone else could have the patient's place, if they gave it up. */
export function wouldFreeAPlace({ providers }: ReadonlyCampaign, { match }: ReadonlyPatient): boolean {
  return match !== NOBODY && mayGain(providers[match]);
}

export function placeOf(
  { providers }: ReadonlyCampaign,
  { match, matchQuality, status }: ReadonlyPatient,
): Place | undefined {
  if (match === NOBODY) return undefined;
  return { providerId: providers[match].id, quality: matchQuality, assigned: status === "assigned" || undefined };
}
