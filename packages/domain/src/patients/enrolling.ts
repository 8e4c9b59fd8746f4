/** How patients and providers enter a campaign's state. */

import {
  type Campaign,
  type Cohort,
  NOBODY,
  type PairTable,
  type Patient,
  type Provider,
  positionOf,
  type ReadonlyCampaign,
} from "../campaign/state.ts";
import { noteArrival } from "../ongoing/recent.ts";
import { noteNeeds, notePlaces } from "../places/holds.ts";
import { takePlace } from "../places/seating.ts";
import { joinHousehold } from "./households.ts";
import { allowedProviders, isAllowed, pairTable, qualityOf } from "./pairs.ts";
import type { Fit } from "./reasons.ts";
import {
  type Batch,
  faultOfPairs,
  type NewProvider,
  type PatientTraits,
  type RosterPatient,
  repeats,
} from "./roster.ts";

type Joined = NewProvider & Partial<Pick<Provider, "isTentative" | "isByHand">>;

export function newProvider(given: Joined): Provider {
  const { capacity, isTentative = false, isByHand = false, listed = { standing: "open", capacity } } = given;
  const fresh = { standing: "open" as const, listed, holders: new Set<number>(), fullUntil: 0, isTentative, isByHand };
  // With a spread V8 would give each provider a layout of its own, which makes every look at one slow.
  return Object.assign({}, given, fresh);
}

export function addProvider(campaign: Campaign, given: Joined): void {
  campaign.providerIndex.set(given.id, campaign.providers.length);
  campaign.providers.push(newProvider(given));
  notePlaces(campaign, campaign.providers.length - 1);
  const { ongoing } = campaign;
  if (ongoing && given.listed?.standing === "closed") ongoing.toClose = [...(ongoing.toClose ?? []), given.id];
}

export function newPatient(
  row: Omit<RosterPatient, "providers" | "quality">,
  pairs: PairTable,
  firstPair: number,
  endPair: number,
  cohort: string,
): Patient {
  // What each response reads comes first, so that it lies together in memory.
  const patient: Patient = {
    status: "no-response",
    match: NOBODY,
    newestEntry: 0,
    answered: false,
    menu: [],
    declined: [],
    declinedRound: 0,
    beforePlace: undefined,
    lost: undefined,
    position: NOBODY,
    cohort,
    id: row.id,
    pairs,
    firstPair,
    endPair,
    latestOffers: 0,
    isPassedOver: false,
    matchQuality: 0,
    wasOffered: false,
    responseRate: row.responseRate,
    priority: row.priority,
    householdId: row.householdId,
    isChild: row.isChild,
    guardianId: row.guardianId,
    insurance: row.insurance,
    optOut: row.optOut,
    fhir: row.fhir,
    excludedBy: row.excludedBy,
  };
  if (row.providerId !== undefined) patient.onRecord = row.providerId;
  return patient;
}

/** The rows as patients who are in no campaign yet. */
export function newPatients(rows: RosterPatient[], cohort: string): Patient[] {
  const pairs = pairTable(rows);
  let endPair = 0;
  return rows.map((row) => {
    endPair += row.providers.length;
    return newPatient(row, pairs, endPair - row.providers.length, endPair, cohort);
  });
}

/** Per list of fits, where each distinct one first stands. It is a cache, and follows the list as that grows. */
const knownFits = new WeakMap<Fit[][], { positions: Map<string, number>; read: number }>();

/** Patients who join one by one bring the same few fits again and again. */
function positionOfFits({ fits }: Campaign, list: Fit[]): number {
  const known = knownFits.get(fits) ?? { positions: new Map<string, number>(), read: 0 };
  knownFits.set(fits, known);
  for (; known.read < fits.length; known.read++) {
    const key = JSON.stringify(fits[known.read]);
    if (!known.positions.has(key)) known.positions.set(key, known.read);
  }
  return known.positions.get(JSON.stringify(list)) ?? fits.push(list) - 1;
}

/** Takes a batch's fits into the campaign, and gives its patients with their pairs in the campaign's numbering. */
export function patientsOfBatch(campaign: Campaign, { providerIds, fits, patients }: Batch, cohort: string): Patient[] {
  const providerOf = providerIds.map((id) => positionOf(campaign.providerIndex, id));
  const fitOf = fits.map((list) => positionOfFits(campaign, list));
  const rows = patients.map((row): RosterPatient => {
    const providers = row.providers.map((provider) => providerOf[provider]);
    const order = [...providers.keys()].sort((a, b) => providers[a] - providers[b]);
    const inOrder = <Item>(list: Item[]): Item[] => order.map((pair) => list[pair]);
    return {
      ...row,
      providers: inOrder(providers),
      quality: inOrder(row.quality),
      miles: row.miles && inOrder(row.miles),
      fits: row.fits && inOrder(row.fits).map((fit) => fitOf[fit]),
    };
  });
  return newPatients(rows, cohort);
}

export function enroll(campaign: Campaign, patient: Patient): void {
  patient.position = campaign.patients.push(patient) - 1;
  campaign.patientIndex.set(patient.id, patient.position);
  joinHousehold(campaign, patient);
  if (patient.onRecord !== undefined) seatAsListed(campaign, patient, patient.onRecord);
  else if (campaign.ongoing) patient.asking = { atMs: Date.parse(campaign.at) };
  noteArrival(campaign, patient);
  noteNeeds(campaign, patient);
}

/** The record system has the last word on who is on a panel, so no limit, standing or rule keeps the patient from it. */
function seatAsListed(campaign: Campaign, patient: Patient, providerId: string): void {
  const provider = positionOf(campaign.providerIndex, providerId);
  takePlace(campaign, patient, { providerId, quality: qualityOf(patient, provider), listed: true });
  patient.knowsProvider = true;
  if (!isAllowed(patient, provider)) patient.excepted = provider;
}

/** `joining` are the providers who come along with these patients. */
export function faultOfListing(
  { ongoing, providerIndex }: ReadonlyCampaign,
  patients: PatientTraits[],
  joining: NewProvider[] = [],
): string | undefined {
  const isKnown = (id: string): boolean => providerIndex.has(id) || joining.some((provider) => provider.id === id);
  const wrong = patients.find(({ providerId }) => providerId !== undefined && !(ongoing && isKnown(providerId)));
  if (!wrong) return undefined;
  return ongoing
    ? `There is no provider ${wrong.providerId}, whom patient ${wrong.id} is said to have.`
    : `Patient ${wrong.id} comes with a provider, which takes an ongoing campaign.`;
}

/** A cohort that was joining now takes its part: its patients, the providers whom they may have, and those who leave. */
export function enrollJoining(campaign: Campaign, cohort: Cohort): void {
  const hasTentative = campaign.providers.some(({ isTentative }) => isTentative);
  for (const patient of cohort.joining?.values() ?? []) {
    enroll(campaign, patient);
    if (hasTentative)
      for (const provider of allowedProviders(patient)) campaign.providers[provider].isTentative = false;
  }
  cohort.joining = undefined;
  campaign.departures = cohort.definition.leaving ?? [];
}

export function faultOfProviderIds(campaign: ReadonlyCampaign, ids: string[]): string | undefined {
  const unknown = ids.find((id) => !campaign.providerIndex.has(id));
  if (unknown) return `There is no provider ${unknown}.`;
  return repeats(ids) ? "The pairs repeat a provider." : undefined;
}

export function faultOfBatch(campaign: ReadonlyCampaign, { providerIds, fits, patients }: Batch): string | undefined {
  if (repeats(patients.map(({ id }) => id))) return "The roster repeats a patient.";
  return faultOfProviderIds(campaign, providerIds) ?? faultOfPairs(patients, providerIds.length, fits.length);
}

/** Whether a patient has this id, in the campaign or in a cohort that is still joining. */
export function isIdTaken({ patientIndex, cohorts }: ReadonlyCampaign, id: string): boolean {
  if (patientIndex.has(id)) return true;
  for (const { joining } of cohorts.values()) if (joining?.has(id)) return true;
  return false;
}
