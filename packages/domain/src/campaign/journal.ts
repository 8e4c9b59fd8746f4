/**
 * What has happened to each response and patient. An entry is kept as one short string, because a million of those are
 * several times cheaper to hold, and to save in a snapshot, than as many objects.
 */
import type { Decision, PatientResponse } from "../responses/response.ts";
import type { EventType } from "../wire/events.ts";
import type { Campaign, Patient, ReadonlyCampaign, ReadonlyPatient } from "./state.ts";

export interface JournalEntry extends Partial<Decision> {
  at: string;
  type: EventType;
  /** The menu, the response's choices, or the provider concerned. */
  providerIds?: string[];
  responseId?: string;
  /** Who sent the response, and the others whom it speaks for. */
  patientId?: string;
  with?: string[];
  actor?: string;
  /** One word more, such as why a patient was withdrawn or what an override set aside. */
  detail?: string;
}

type NewEntry = Omit<JournalEntry, "at" | "actor">;

/** Notes the event that is being applied, and gives the entry's position. */
export function addEntry({ journal, at, actor }: Campaign, entry: NewEntry): number {
  const { type, providerIds, responseId, patientId, outcome, providerId, reason, detail } = entry;
  const fields = [at, type, providerIds, responseId, patientId, outcome, providerId, reason, actor, entry.with, detail];
  while (fields[fields.length - 1] === undefined) fields.pop();
  return journal.push(JSON.stringify(fields)) - 1;
}

export function addToHistory(campaign: Campaign, patient: Patient, entry: NewEntry): void {
  patient.history.push(addEntry(campaign, entry));
}

function entryAt({ journal }: ReadonlyCampaign, position: number): JournalEntry {
  const [at, type, providerIds, responseId, patientId, outcome, providerId, reason, actor, companions, detail] =
    JSON.parse(journal[position]).map((field: unknown) => field ?? undefined);
  return { at, type, providerIds, responseId, patientId, outcome, providerId, reason, actor, with: companions, detail };
}

export function historyOf(campaign: ReadonlyCampaign, patient: ReadonlyPatient): JournalEntry[] {
  return patient.history.map((position) => entryAt(campaign, position));
}

/** The first response that had this id, and when it came. It has no outcome while it waits. */
export function firstResponse(
  campaign: ReadonlyCampaign,
  responseId: string,
): (PatientResponse & JournalEntry) | undefined {
  const position = campaign.responses.get(responseId);
  if (position === undefined) return undefined;
  const entry = entryAt(campaign, position);
  return { ...entry, responseId, patientId: entry.patientId ?? "", choices: entry.providerIds ?? [] };
}
