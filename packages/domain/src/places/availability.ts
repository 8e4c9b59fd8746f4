/** The y-transition: y[t][j] = y[t-1][j] - chosen[t-1][j], where y counts a provider's places. */
import type { Place } from "../campaign/fields.ts";
import { NOBODY, type ReadonlyCampaign, type ReadonlyPatient, type ReadonlyProvider } from "../campaign/state.ts";

/** Promise 16. Every way of gaining a patient asks this, most of them through `placesLeft`. */
export const mayGain = ({ standing }: ReadonlyProvider): boolean => standing === "open";

/** More places first make up for these, and only then give room. */
export const overLimit = ({ holders, capacity }: ReadonlyProvider): number => Math.max(0, holders.size - capacity);

/** y, for one provider. A panel that is over its limit has none, and never fewer. */
export function placesLeft(provider: ReadonlyProvider): number {
  return mayGain(provider) ? Math.max(0, provider.capacity - provider.holders.size) : 0;
}

export function hasRoom(campaign: ReadonlyCampaign, provider: number): boolean {
  return placesLeft(campaign.providers[provider]) > 0;
}

/** How many more places the provider would have left, if so many of their patients went. */
export function placesFreed(provider: ReadonlyProvider, leaving: number): number {
  return mayGain(provider) ? Math.max(0, leaving - overLimit(provider)) : 0;
}

export function placeOf(
  { providers }: ReadonlyCampaign,
  { match, matchQuality, status }: ReadonlyPatient,
): Place | undefined {
  if (match === NOBODY) return undefined;
  if (status === "listed") return { providerId: providers[match].id, quality: matchQuality, listed: true };
  return { providerId: providers[match].id, quality: matchQuality, assigned: status === "assigned" || undefined };
}
