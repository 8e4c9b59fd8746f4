/** The only two ways in which a place changes hands. Each throws sooner than break promise 1 or 16. */

import type { Place } from "../campaign/fields.ts";
import { type Campaign, NOBODY, type Patient, positionOf } from "../campaign/state.ts";
import { cohortNamed, cohortOf } from "../cohorts/cohort.ts";
import { absenceOf, isLongOver } from "../ongoing/questions.ts";
import { hasRoom, mayGain } from "./availability.ts";
import { noteNeeds, notePlaces, noteTaken } from "./holds.ts";

export const UNTOUCHED = { status: "no-response", answered: false, declinedRound: 0, hadDeclined: false } as const;

/** Comes before any change that may give the provider room. */
export function noteIfFull(campaign: Campaign, provider: number): void {
  if (!hasRoom(campaign, provider)) campaign.providers[provider].fullUntil = campaign.sequence;
}

/** What an ongoing campaign remembers of a move, so that it can be counted, told and taken back. */
function noteMove(campaign: Campaign, patient: Patient, place: Place, from?: Place, goesBack?: boolean): void {
  // In a swap the former place was given up by an earlier event.
  const { movedFrom, asking } = patient;
  const left = from ? { place: from, sequence: campaign.sequence } : movedFrom;
  if (left) patient.movedFrom = goesBack ? undefined : asking?.isStaying ? { ...left, wasStaying: true } : left;
  if (patient.knowsProvider) patient.knowsProvider = undefined;
  // A wish to keep their cover is about that one provider.
  const wishes = Boolean(goesBack && movedFrom?.wasStaying && movedFrom.place.providerId === place.providerId);
  if (asking && wishes !== Boolean(asking.isStaying)) asking.isStaying = wishes;
  const { occasion } = cohortNamed(campaign, patient.cohort);
  if (occasion?.kind !== "relief" || !left || isLongOver(occasion, campaign.at)) return;
  const { id } = campaign.providers[occasion.provider];
  occasion.moved += Number(left.place.providerId === id) - Number(place.providerId === id);
  // The invitation said that they keep their provider if they do nothing.
  if (patient.heard && place.assigned) patient.heard.isOutdated = true;
}

/** Going back is a gain like any other once somebody else has been given the place. Nobody stays with one who is away. */
function noteArrival(campaign: Campaign, { match, position }: Patient, leftIn = 0): void {
  const provider = campaign.providers[match];
  if ((provider.gainedIn ?? 0) >= leftIn) provider.gainedIn = campaign.sequence;
  if (provider.standing === "gone" || absenceOf(campaign, match)) campaign.ongoing?.toAsk.add(position);
  else campaign.ongoing?.toAsk.delete(position);
}

/**
 * Gives a patient a place, in exchange for the one that they come `from`. One who goes back to a place that they `leftIn`
 * an earlier event is not held to the provider's limit. Nor is one who is listed, whose place was theirs all along.
 */
export function takePlace(
  campaign: Campaign,
  patient: Patient,
  place: Place,
  from?: Place,
  leftIn = place.listed ? Number.POSITIVE_INFINITY : undefined,
): void {
  const goesBack = leftIn !== undefined;
  const { status, answered, match, declined, declinedRound, beforePlace } = patient;
  const position = positionOf(campaign.providerIndex, place.providerId);
  const provider = campaign.providers[position];
  const isGain = match !== position && !goesBack;
  if (isGain && !mayGain(provider))
    throw new Error(`Campaign ${campaign.id}: a provider who takes no patients would gain one`);
  if (from) freePlace(campaign, patient);
  const hadRoom = hasRoom(campaign, position);
  if (isGain && !hadRoom) throw new Error(`Campaign ${campaign.id}: a provider would exceed its capacity`);
  if (patient.match !== NOBODY) throw new Error(`Campaign ${campaign.id}: a patient would hold two providers`);
  const hadDeclined = declined.includes(position);
  // A place that is corrected, or given back after a withdrawal, is still the same entry.
  if (from || patient.withdrawal) patient.beforePlace = { ...(beforePlace ?? UNTOUCHED), hadDeclined };
  else if (answered || status !== "no-response") patient.beforePlace = { status, answered, declinedRound, hadDeclined };
  else if (beforePlace) patient.beforePlace = undefined;
  provider.holders.add(patient.position);
  patient.match = position;
  patient.matchQuality = place.quality;
  patient.status = place.listed ? "listed" : place.assigned ? "assigned" : "matched";
  // Ending up with a provider takes back an earlier no.
  if (hadDeclined) patient.declined = declined.filter((other) => other !== position);
  patient.isPassedOver &&= cohortOf(campaign, patient).menus === "fixed";
  if (hadRoom) noteTaken(campaign, patient, position);
  else noteNeeds(campaign, patient);
  if (!campaign.ongoing || match === position) return;
  noteArrival(campaign, patient, leftIn);
  if (!patient.withdrawal) noteMove(campaign, patient, place, from, goesBack);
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
