/** The only two ways in which a place changes hands. Each throws sooner than break promise 1 or 16. */
import type { Place } from "../campaign/fields.ts";
import { type Campaign, NOBODY, type Patient, positionOf } from "../campaign/state.ts";
import { cohortOf } from "../cohorts/cohort.ts";
import { hasRoom, mayGain } from "./availability.ts";
import { noteNeeds, notePlaces, noteTaken } from "./holds.ts";

export const UNTOUCHED = { status: "no-response", answered: false, declinedRound: 0, hadDeclined: false } as const;

/** Comes before any change that may give the provider room. */
export function noteIfFull(campaign: Campaign, provider: number): void {
  if (!hasRoom(campaign, provider)) campaign.providers[provider].fullUntil = campaign.sequence;
}

/** Gives a patient a place, in exchange for the one that they come `from`. */
export function takePlace(campaign: Campaign, patient: Patient, place: Place, from?: Place): void {
  const { status, answered, match, declined, declinedRound, beforePlace } = patient;
  const position = positionOf(campaign.providerIndex, place.providerId);
  const provider = campaign.providers[position];
  if (match !== position && !mayGain(provider))
    throw new Error(`Campaign ${campaign.id}: a provider who takes no patients would gain one`);
  if (from) freePlace(campaign, patient);
  if (provider.holders.size >= provider.capacity)
    throw new Error(`Campaign ${campaign.id}: a provider would exceed its capacity`);
  if (patient.match !== NOBODY) throw new Error(`Campaign ${campaign.id}: a patient would hold two providers`);
  const hadDeclined = declined.includes(position);
  // A place that is corrected, or given back after a withdrawal, is still the same entry.
  if (from || patient.withdrawal) patient.beforePlace = { ...(beforePlace ?? UNTOUCHED), hadDeclined };
  else if (answered || status !== "no-response") patient.beforePlace = { status, answered, declinedRound, hadDeclined };
  else if (beforePlace) patient.beforePlace = undefined;
  provider.holders.add(patient.position);
  patient.match = position;
  patient.matchQuality = place.quality;
  patient.status = place.assigned ? "assigned" : "matched";
  // Ending up with a provider takes back an earlier no.
  if (hadDeclined) patient.declined = declined.filter((other) => other !== position);
  patient.isPassedOver &&= cohortOf(campaign, patient).menus === "fixed";
  if (mayGain(provider)) noteTaken(campaign, patient, position);
  else noteNeeds(campaign, patient);
}

export function freePlace(campaign: Campaign, patient: Patient): void {
  const provider = patient.match;
  if (!campaign.providers[provider]?.holders.has(patient.position)) {
    throw new Error(`Campaign ${campaign.id}: a patient would give up a place that they do not hold`);
  }
  noteIfFull(campaign, provider);
  campaign.providers[provider].holders.delete(patient.position);
  patient.match = NOBODY;
  notePlaces(campaign, provider);
  noteNeeds(campaign, patient);
}
