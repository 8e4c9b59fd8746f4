/** A campaign's part of the directory. A campaign that keeps no contacts never touches it. */
import { isDeepStrictEqual } from "node:util";
import { type Contacts, type Entry, NO_CONTACTS } from "@empanel/directory";
import type { ReadonlyCampaign, Warning } from "@empanel/domain";
import { stageOf } from "@empanel/domain";
import { type Clinic, type Contact, emptyContact } from "@empanel/intake";
import { BackendError, within } from "@empanel/transport";
import { isDone } from "../client/act.ts";
import type { Client } from "../client/client.ts";

export type DirectoryClient = Pick<Client, "directory" | "patienceMs">;

export type Merger = (patientId: string, kept?: Entry) => Entry | undefined;

/** An entry changes at the moment when the ledger carries out its roster, whatever becomes of the sender. */
export async function contactsOf(
  { directory, patienceMs }: DirectoryClient,
  campaign: ReadonlyCampaign,
): Promise<Contacts> {
  if (!campaign.definition?.keepContacts) return NO_CONTACTS;
  return within(
    patienceMs,
    directory.contactsOf(campaign.id, (commandId) => isDone(campaign, commandId)),
  );
}

/** A column that a later file lacks is no reason to forget what is known. No file takes back a refusal. */
function mergeContact(kept: Contact | undefined, read: Contact, fields: Set<string>): Contact {
  if (!kept) return read;
  const given = Object.entries(read).filter(([field]) => fields.has(field));
  const stale = Object.keys(kept).filter((field) => fields.has(field) && !(field in read));
  const optOut = [...new Set([...kept.optOut, ...read.optOut])];
  return { ...kept, ...Object.fromEntries([...given, ...stale.map((field) => [field, undefined])]), optOut };
}

/** Our list, without what the roster has dropped since `before`, and with what it has added. */
function mergeList<Item>(ours: Item[], before: Item[], now: Item[]): Item[] {
  const kept = ours.filter((item) => now.includes(item) || !before.includes(item));
  return [...new Set([...kept, ...now.filter((item) => !before.includes(item))])];
}

/** A correction stands until the roster has a new value in that field. */
export function mergeEntry(patientId: string, kept: Entry | undefined, read: Contact, fields: Set<string>): Entry {
  if (!kept?.contact || !kept.inRoster) return { patientId, contact: mergeContact(kept?.contact, read, fields) };
  const [ours, before, inRoster] = [kept.contact, kept.inRoster, mergeContact(kept.inRoster, read, fields)];
  const changed = (Object.keys(inRoster) as (keyof Contact)[]).filter(
    (field) =>
      !isDeepStrictEqual(inRoster[field], before[field]) &&
      (inRoster[field]?.length || isDeepStrictEqual(ours[field], before[field])),
  );
  const contact = mergeContact(ours, read, new Set(changed));
  const phones = [
    ...(contact.mobile ? [contact.mobile] : []),
    ...mergeList(ours.phones, before.phones, inRoster.phones),
  ];
  const optOut = mergeList(ours.optOut, before.optOut, inRoster.optOut);
  return { patientId, contact: { ...contact, phones: [...new Set(phones)], optOut }, inRoster };
}

/** Whether a person has corrected or erased any patient's contact. */
export async function hasCorrections(client: DirectoryClient, campaign: ReadonlyCampaign): Promise<boolean> {
  const kept = await contactsOf(client, campaign);
  return campaign.patients.some(({ id }) => {
    const entry = kept.entryOf(id);
    return entry && (entry.inRoster || !entry.contact);
  });
}

/** The fields for which the roster has a value in any row. One that has the column can also empty an email or a mobile number. */
function fieldsGiven(contacts: Contact[], columns: Record<string, string[]> = {}): Set<string> {
  const fields = new Set(["email", "mobile"].filter((field) => columns[field]));
  for (const contact of contacts) {
    for (const [field, value] of Object.entries(contact)) if (value?.length) fields.add(field);
  }
  return fields;
}

const saysAnything = (contact: Contact): boolean => Object.values(contact).some((value) => value?.length);

type Listed = Pick<Clinic, "patientIds" | "contacts" | "reading">;

/** A roster is still held to who the patient is, so that another person under their number is noticed. */
const onlyWho = ({ name, firstName, lastName, birthDate }: Contact): Contact => ({
  name,
  firstName,
  lastName,
  birthDate,
  ...emptyContact(),
});

/**
 * Gives a patient's entry with what the roster says of them, or nothing where it says nothing. What staff have typed
 * counts as a correction, which a roster's empty cell leaves alone.
 */
export function mergerOf({ patientIds, contacts = [], reading }: Listed, isTyped = false): Merger {
  const fields = fieldsGiven(contacts, reading?.columns.patients);
  const read = new Map(contacts.flatMap((contact, row) => (saysAnything(contact) ? [[patientIds[row], contact]] : [])));
  return (patientId, kept) => {
    const contact = read.get(patientId);
    return (
      contact && { ...mergeEntry(patientId, kept, contact, fields), ...(isTyped && { inRoster: onlyWho(contact) }) }
    );
  };
}

/** Writes the contacts of a campaign's first roster. A repeat adds only what is missing. */
export async function keepContacts(
  { directory }: DirectoryClient,
  campaign: ReadonlyCampaign,
  clinic: Listed,
): Promise<void> {
  if (!campaign.definition?.keepContacts) return;
  const merged = mergerOf(clinic);
  await directory.change(campaign.id, clinic.patientIds, (patientId, kept) => (kept ? undefined : merged(patientId)));
  await directory.finish(campaign.id);
}

export const CONTACTS_MISSING: Warning = {
  code: "contacts-missing",
  message:
    "The campaign keeps contacts, but the directory lacks some or all of them. Nothing is sent, since refusals may be among those.",
  remedy: "Restore the directory if you have a backup of it. Otherwise upload the whole roster again.",
};

/** For a campaign that should have contacts and cannot get at them. */
export async function directoryWarnings(client: DirectoryClient, campaign: ReadonlyCampaign): Promise<Warning[]> {
  if (stageOf(campaign) === "uploading") return [];
  try {
    return (await contactsOf(client, campaign)).isWhole ? [] : [CONTACTS_MISSING];
  } catch (error) {
    if (!(error instanceof BackendError)) throw error;
    return [{ code: "contacts-unreadable", message: error.message }];
  }
}
