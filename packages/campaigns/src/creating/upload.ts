/** Cuts a clinic into actions that each fit under Kafka's message limit. */

import { createHash } from "node:crypto";
import {
  type Action,
  type Definition,
  FIRST_COHORT,
  LIMITS,
  type NewProvider,
  type OngoingTerms,
  type PatientTraits,
  type RosterPart,
  type RosterPatient,
} from "@empanel/domain";
import { type Clinic, InputError, providerLookup, type RosterReading } from "@empanel/intake";
import { inParts, runs, sizeOf } from "../client/parts.ts";
import { doubtActions, NO_DOUBTS } from "./doubts.ts";
import { openingOf, type Zone } from "./panels.ts";

/** The most that the four numbers of one pair can take in JSON. */
const PAIR_BYTES = 48;
/** The names and brackets of a patient's four lists. */
const LISTS_BYTES = 60;
/** In hex digits, for the id of an upload or a plan. */
export const CONTENT_ID_LENGTH = 32;

export type CampaignOptions = Omit<Definition, "uploadId" | "parts" | "notes"> & { ongoing?: OngoingTerms };

function saysAnything(fields: object = {}): boolean {
  return Object.values(fields).some((value) => value !== undefined);
}

export function traitsOf({ instance, patientIds, traits }: Clinic, patient: number): PatientTraits {
  const responseRate = instance.responseRate?.[patient];
  return {
    id: patientIds[patient],
    responseRate: Number.isNaN(responseRate) ? undefined : responseRate,
    priority: instance.priority?.[patient],
    ...traits?.[patient],
  };
}

export function milesOf({ reasons }: Clinic, pair: number): number | undefined {
  const miles = reasons?.miles[pair];
  // They are kept in single precision, in which 2.3 would be recorded as 2.299999952.
  return miles === undefined || Number.isNaN(miles) ? undefined : Number(miles.toPrecision(7));
}

export function providersOf(
  {
    instance,
    providerIds,
    providerNames,
    providerDetails,
    providerIsResource,
    providerListings,
    providerFacts,
    panels,
  }: Clinic,
  zone: Zone = {},
): NewProvider[] {
  return providerIds.map((id, provider) => ({
    id,
    capacity: instance.capacity[provider],
    name: providerNames[provider] || undefined,
    panelSize: instance.panelSize?.[provider],
    details: saysAnything(providerDetails?.[provider]) ? providerDetails?.[provider] : undefined,
    isResourceId: providerIsResource?.[provider] || undefined,
    listed: providerListings?.[provider] && {
      standing: providerListings[provider].standing,
      capacity: providerListings[provider].capacity ?? instance.capacity[provider],
    },
    facts: providerFacts?.[provider],
    ...(panels?.[provider] && openingOf(panels[provider], instance.capacity[provider], zone)),
  }));
}

/** `Array.from` goes through an iterator, which takes several times as long. */
function listOf(numbers: ArrayLike<number>, from: number, to: number): number[] {
  const list: number[] = [];
  for (let at = from; at < to; at++) list.push(numbers[at]);
  return list;
}

export const inTenths = (miles: number): number | null => (Number.isNaN(miles) ? null : Math.round(miles * 10) / 10);

function rosterPatient(clinic: Clinic, patient: number, excludedBy?: string): RosterPatient {
  const { instance, reasons } = clinic;
  const [from, to] = [instance.rowStart[patient], instance.rowStart[patient + 1]];
  return Object.assign(traitsOf(clinic, patient), {
    providers: listOf(instance.provider, from, to),
    quality: listOf(instance.quality, from, to),
    miles: reasons && listOf(reasons.miles, from, to).map(inTenths),
    fits: reasons && listOf(reasons.fit, from, to),
    excludedBy,
  });
}

/** Gives the rows of these patients in runs that each fit a part. A run's rows are made only when it is called. */
export function patientRuns(
  clinic: Clinic,
  patients: number[],
  moreBytesOf?: (row: RosterPatient) => number,
): (() => RosterPatient[])[] {
  const excluded = new Map(clinic.excluded.map(({ patient, reason }) => [patient, reason.slice(0, LIMITS.noteLength)]));
  const rowOf = (position: number): RosterPatient =>
    rosterPatient(clinic, patients[position], excluded.get(patients[position]));
  const bytesOf = (position: number): number => {
    const patient = patients[position];
    const pairs = clinic.instance.rowStart[patient + 1] - clinic.instance.rowStart[patient];
    const traits = Object.assign(traitsOf(clinic, patient), { excludedBy: excluded.get(patient) });
    return LISTS_BYTES + sizeOf(traits) + pairs * PAIR_BYTES + (moreBytesOf?.(rowOf(position)) ?? 0);
  };
  return runs(patients.length, bytesOf).map((run) => () => run.map(rowOf));
}

/** What an upload's definition says of how its files were read. */
export function remarksOf({
  notes,
  warnings,
  departing,
  reading,
}: Clinic): Pick<Definition, "notes" | "warnings" | "departing" | "reading"> {
  const kept = reading && JSON.stringify(reading);
  if (kept && kept.length > LIMITS.readingLength) {
    const message = `its settings are larger than the limit of ${LIMITS.readingLength / 1024} KiB that a campaign can keep`;
    throw new InputError([{ file: "scoring", message }]);
  }
  return {
    departing,
    reading: kept,
    notes: notes.slice(0, LIMITS.notes).map((note) => note.slice(0, LIMITS.noteLength)),
    warnings:
      warnings.length === 0
        ? undefined
        : warnings
            .slice(0, LIMITS.notes)
            .map((warning) => ({ ...warning, message: warning.message.slice(0, LIMITS.noteLength) })),
  };
}

/** How a campaign's rosters were read, as `readClinic` takes it for later ones. Nothing if it was made without rosters. */
export function readingOf({ definition }: { definition?: Pick<Definition, "reading"> }): RosterReading | undefined {
  return definition?.reading ? JSON.parse(definition.reading) : undefined;
}

/** The ids of those whom a clinic's patients are leaving. A name counts if it means just one of these providers. */
export function whoLeaves(
  { reading, unlistedDeparting = [] }: Clinic,
  providers: readonly Pick<NewProvider, "id" | "name">[],
  named?: string,
): string[] | undefined {
  if (reading?.scoring.rules.departing_provider === false) return undefined;
  const names = [...unlistedDeparting, ...(named ? [named] : [])];
  const meant = names.length > 0 ? names.map(providerLookup([...providers])).filter(({ length }) => length === 1) : [];
  const leaving = new Set([...(reading?.leaving ?? []), ...meant.map(([position]) => providers[position].id)]);
  return leaving.size > 0 ? [...leaving] : undefined;
}

/** Tells one upload from another by its content. Notes name files, and the time zone is the sender's, so neither counts. */
export function uploadIdOf(clinic: Clinic, options: object): string {
  const { instance, reasons, patientIds, providerIds, providerNames, leftOut } = clinic;
  const { capacity, rowStart, provider, quality, responseRate, priority, panelSize } = instance;
  const hash = createHash("sha256");
  hash.update(
    JSON.stringify([
      { ...options, timeZone: undefined },
      patientIds,
      providerIds,
      providerNames,
      leftOut,
      reasons?.fits,
    ]),
  );
  const more = [clinic.traits, clinic.providerDetails].filter((list) => list?.some(saysAnything));
  if (more.length > 0) hash.update(JSON.stringify(more));
  if (clinic.panels) hash.update(JSON.stringify([clinic.panels, clinic.providerFacts]));
  for (const list of [capacity, rowStart, provider, quality, responseRate, priority, panelSize, reasons?.fit]) {
    hash.update("|").update(list ?? "");
  }
  return hash.digest("hex").slice(0, CONTENT_ID_LENGTH);
}

/** A part's rows are made only when it is called. */
function partsOf(clinic: Clinic, options: CampaignOptions): (() => Omit<RosterPart, "index">)[] {
  const timeZone = options.clinic?.timeZone ?? options.timeZone;
  return [
    ...inParts(providersOf(clinic, { timeZone })).map((providers) => () => ({ providers })),
    ...inParts(clinic.reasons?.fits ?? []).map((fits) => () => ({ fits })),
    ...inParts(clinic.leftOut).map((leftOut) => () => ({ leftOut })),
    ...patientRuns(clinic, [...clinic.patientIds.keys()]).map((run) => () => ({ patients: run() })),
  ];
}

export function definitionOf(
  clinic: Clinic,
  options: CampaignOptions,
  parts = partsOf(clinic, options).length,
): Definition {
  const uploadId = uploadIdOf(clinic, options);
  const leaving = whoLeaves(clinic, providersOf(clinic), options.clinic?.departingProvider);
  const { ongoing: _, ...defined } = options;
  return { ...remarksOf(clinic), leaving, ...defined, uploadId, parts, hasLinkCodes: true };
}

/** The actions that create a campaign. Sending them again changes nothing, and completes an upload that broke off. */
export function* creationActions(clinic: Clinic, options: CampaignOptions, doubts = NO_DOUBTS): Iterable<Action> {
  const parts = partsOf(clinic, options);
  const definition = definitionOf(clinic, options, parts.length);
  const { uploadId } = definition;
  yield { type: "create", definition };
  if (options.ongoing) yield { type: "set-ongoing", ongoing: options.ongoing, uploadId };
  yield* doubtActions(doubts, uploadId, FIRST_COHORT);
  for (const [index, part] of parts.entries()) yield { type: "add-roster-part", uploadId, part: { index, ...part() } };
}
