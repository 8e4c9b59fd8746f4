/**
 * What has happened to each response and patient. An entry is kept as one short string, because a million of those are
 * several times cheaper to hold, and to save in a snapshot, than as many objects.
 */

import type { Decision, PatientResponse } from "../responses/response.ts";
import type { EventType } from "../wire/events.ts";
import type { Campaign, Patient } from "./state.ts";

export interface JournalEntry extends Partial<Decision> {
  at: string;
  type: EventType;
  /** The menu, the response's choices, or the provider concerned. */
  providerIds?: string[];
  responseId?: string;
  patientId?: string;
}

/** Gives the entry's position. */
export function addEntry({ journal }: Campaign, entry: JournalEntry): number {
  const { at, type, providerIds, responseId, patientId, outcome, providerId, reason } = entry;
  const fields = [at, type, providerIds, responseId, patientId, outcome, providerId, reason];
  while (fields[fields.length - 1] === undefined) fields.pop();
  return journal.push(JSON.stringify(fields)) - 1;
}

export function addToHistory(campaign: Campaign, patient: Patient, entry: JournalEntry): void {
  patient.history.push(addEntry(campaign, entry));
}

function entryAt({ journal }: Campaign, position: number): JournalEntry {
  const [at, type, providerIds, responseId, patientId, outcome, providerId, reason] = JSON.parse(journal[position]);
  return { at, type, providerIds, responseId, patientId, outcome, providerId: providerId ?? undefined, reason };
}

export function historyOf(campaign: Campaign, patient: Patient): JournalEntry[] {
  return patient.history.map((position) => entryAt(campaign, position));
}

/** The first response that had this id. It has no outcome while it waits. */
export function firstResponse(
  campaign: Campaign,
  responseId: string,
): (PatientResponse & Partial<Decision>) | undefined {
  const position = campaign.responses.get(responseId);
  if (position === undefined) return undefined;
  const { patientId = "", providerIds: choices = [], outcome, providerId, reason } = entryAt(campaign, position);
  return { responseId, patientId, choices, outcome, providerId, reason };
}
