/** How patients and providers enter a campaign's state. */
import { type Campaign, NOBODY, type Patient, positionOf, type ReadonlyCampaign } from "../campaign/state.ts";
import { noteNeeds, notePlaces } from "../places/holds.ts";
import { joinHousehold } from "./households.ts";
import { type PairTable, pairTable } from "./pairs.ts";
import type { Batch, NewProvider, RosterPatient } from "./roster.ts";

export function addProvider(campaign: Campaign, provider: NewProvider): number {
  const wasFull = provider.capacity === 0;
  const position = campaign.providers.push({ ...provider, hasLeft: false, holders: new Set(), wasFull }) - 1;
  campaign.providerIndex.set(provider.id, position);
  notePlaces(campaign, position);
  return position;
}

export function newPatient(
  row: Omit<RosterPatient, "providers" | "quality">,
  pairs: PairTable,
  firstPair: number,
  endPair: number,
  cohort?: string,
): Patient {
  // What each response reads comes first, so that it lies together in memory.
  return {
    status: "no-response",
    match: NOBODY,
    newestEntry: 0,
    answered: false,
    menu: [],
    declined: [],
    declinedRound: 0,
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
    fhir: row.fhir,
    excludedBy: row.excludedBy,
  };
}

/** The rows as patients who are in no campaign yet. */
export function newPatients(rows: RosterPatient[], cohort?: string): Patient[] {
  const pairs = pairTable(rows);
  let endPair = 0;
  return rows.map((row) => {
    endPair += row.providers.length;
    return newPatient(row, pairs, endPair - row.providers.length, endPair, cohort);
  });
}

/** Takes a batch's fits into the campaign, and gives its patients with their pairs in the campaign's numbering. */
export function patientsOfBatch(
  campaign: Campaign,
  { providerIds, fits, patients }: Batch,
  cohort?: string,
): Patient[] {
  const providerOf = providerIds.map((id) => positionOf(campaign.providerIndex, id));
  const firstFit = campaign.fits.length;
  for (const list of fits) campaign.fits.push(list);
  const rows = patients.map((row): RosterPatient => {
    const providers = row.providers.map((provider) => providerOf[provider]);
    const order = [...providers.keys()].sort((a, b) => providers[a] - providers[b]);
    const inOrder = <Item>(list: Item[]): Item[] => order.map((pair) => list[pair]);
    return {
      ...row,
      providers: inOrder(providers),
      quality: inOrder(row.quality),
      miles: row.miles && inOrder(row.miles),
      fits: row.fits && inOrder(row.fits).map((fit) => firstFit + fit),
    };
  });
  return newPatients(rows, cohort);
}

export function enroll(campaign: Campaign, patient: Patient): void {
  patient.position = campaign.patients.push(patient) - 1;
  campaign.patientIndex.set(patient.id, patient.position);
  joinHousehold(campaign, patient);
  noteNeeds(campaign, patient);
}

/** Whether a patient has this id, in the campaign or in a cohort that is still a draft. */
export function isIdTaken({ patientIndex, cohorts }: ReadonlyCampaign, id: string): boolean {
  if (patientIndex.has(id)) return true;
  for (const { draft } of cohorts.values()) if (draft?.patients.has(id)) return true;
  return false;
}
