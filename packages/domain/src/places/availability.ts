/** The y-transition: y[t][j] = y[t-1][j] - chosen[t-1][j], where y counts a provider's places. */
import { type Campaign, NOBODY, type Provider } from "../campaign/state.ts";

/** y, for one provider. */
export function placesLeft(provider: Provider): number {
  return provider.capacity - provider.holders.size;
}

export function hasRoom(campaign: Campaign, provider: number): boolean {
  return placesLeft(campaign.providers[provider]) > 0;
}

/** Gives a patient a place. It throws sooner than give one twice. */
export function takePlace(campaign: Campaign, patient: number, provider: number): void {
  if (!hasRoom(campaign, provider)) throw new Error(`Campaign ${campaign.id}: a provider would exceed its capacity`);
  if (campaign.patients[patient].match !== NOBODY) {
    throw new Error(`Campaign ${campaign.id}: a patient would hold two providers`);
  }
  campaign.providers[provider].holders.add(patient);
  campaign.patients[patient].match = provider;
}

export function freePlace(campaign: Campaign, patient: number, provider: number): void {
  if (!campaign.providers[provider].holders.delete(patient)) {
    throw new Error(`Campaign ${campaign.id}: a patient would give up a place that they do not hold`);
  }
  campaign.patients[patient].match = NOBODY;
}
