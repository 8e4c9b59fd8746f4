/** The y-transition: y[t][j] = y[t-1][j] - chosen[t-1][j], where y counts a provider's places. */
import type { Place } from "../campaign/fields.ts";
import {
  type Campaign,
  NOBODY,
  type Patient,
  positionOf,
  type ReadonlyCampaign,
  type ReadonlyPatient,
  type ReadonlyProvider,
} from "../campaign/state.ts";
import { noteNeeds, notePlaces, noteTaken } from "./holds.ts";

/** y, for one provider. */
export function placesLeft(provider: ReadonlyProvider): number {
  return provider.capacity - provider.holders.size;
}

export function hasRoom(campaign: ReadonlyCampaign, provider: number): boolean {
  return placesLeft(campaign.providers[provider]) > 0;
}

export function placeOf(
  { providers }: ReadonlyCampaign,
  { match, matchQuality, status }: ReadonlyPatient,
): Place | undefined {
  if (match === NOBODY) return undefined;
  return { providerId: providers[match].id, quality: matchQuality, assigned: status === "assigned" || undefined };
}

/** Gives a patient a place, in exchange for the one that they come `from`. It throws sooner than give one twice. */
export function takePlace(campaign: Campaign, patient: Patient, place: Place, from?: Place): void {
  if (from) freePlace(campaign, patient);
  const provider = positionOf(campaign.providerIndex, place.providerId);
  if (!hasRoom(campaign, provider)) throw new Error(`Campaign ${campaign.id}: a provider would exceed its capacity`);
  if (patient.match !== NOBODY) throw new Error(`Campaign ${campaign.id}: a patient would hold two providers`);
  campaign.providers[provider].holders.add(patient.position);
  patient.match = provider;
  patient.matchQuality = place.quality;
  patient.status = place.assigned ? "assigned" : "matched";
  // Ending up with a provider takes back an earlier no.
  if (patient.declined.includes(provider)) patient.declined = patient.declined.filter((other) => other !== provider);
  patient.isPassedOver &&= !campaign.definition?.freshMenus;
  noteTaken(campaign, patient, provider);
  if (!hasRoom(campaign, provider)) campaign.providers[provider].wasFull = true;
}

export function freePlace(campaign: Campaign, patient: Patient): void {
  const provider = patient.match;
  if (!campaign.providers[provider]?.holders.delete(patient.position)) {
    throw new Error(`Campaign ${campaign.id}: a patient would give up a place that they do not hold`);
  }
  patient.match = NOBODY;
  notePlaces(campaign, provider);
  noteNeeds(campaign, patient);
}
