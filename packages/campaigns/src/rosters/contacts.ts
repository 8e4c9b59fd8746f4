/** A campaign's part of the directory. A campaign that keeps no contacts never touches it. */
import { isDeepStrictEqual } from "node:util";
import { type Contacts, type Entry, NO_CONTACTS } from "@empanel/directory";
import type { ReadonlyCampaign, Warning } from "@empanel/domain";
import { isIdTaken, stageOf } from "@empanel/domain";
import type { Clinic, Contact } from "@empanel/intake";
import { BackendError, within } from "@empanel/transport";
import { isDone } from "../client/act.ts";
import { type Client, RefusedError } from "../client/client.ts";

export type DirectoryClient = Pick<Client, "directory" | "patienceMs">;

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

/** Replaces contacts by hand, so that the same roster read again does not undo it. */
export async function correctContacts(
  client: DirectoryClient,
  campaign: ReadonlyCampaign,
  corrections: { patientId: string; contact: Contact }[],
): Promise<void> {
  const kept = await contactsOf(client, campaign);
  const entries = corrections.map((correction) => {
    const entry = kept.entryOf(correction.patientId);
    return { ...correction, inRoster: entry?.inRoster ?? entry?.contact };
  });
  await client.directory.put(campaign.id, entries);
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

/** The entries that a roster gives. Those of `isKnown` patients are merged with what is kept. */
function entriesOf(
  { patientIds, contacts = [], reading }: Listed,
  kept: Contacts,
  isKnown: (id: string) => boolean,
): Entry[] {
  const fields = fieldsGiven(contacts, reading?.columns.patients);
  return contacts.flatMap((read, row) => {
    const id = patientIds[row];
    return saysAnything(read) ? mergeEntry(id, isKnown(id) ? kept.entryOf(id) : undefined, read, fields) : [];
  });
}

/** Writes the contacts of a campaign's first roster, and gives how many entries changed. */
export async function keepContacts(
  client: DirectoryClient,
  campaign: ReadonlyCampaign,
  clinic: Listed,
  onlyMissing = false,
): Promise<number> {
  if (!campaign.definition?.keepContacts) return 0;
  const entries = entriesOf(clinic, await contactsOf(client, campaign), () => !onlyMissing);
  return client.directory.put(campaign.id, entries, { onlyMissing });
}

export interface ContactChange {
  /** Absent for a patient who has no entry yet, or is new. */
  before?: Entry;
  after: Entry;
}

const asStored = (entry?: Entry): unknown => entry && JSON.parse(JSON.stringify(entry));

/** What a later roster would change. What a refused one left behind of a patient who never joined counts for nothing. */
export function contactChanges(campaign: ReadonlyCampaign, clinic: Listed, kept: Contacts): ContactChange[] {
  if (!campaign.definition?.keepContacts) return [];
  const isKnown = (id: string): boolean => isIdTaken(campaign, id);
  return entriesOf(clinic, kept, isKnown).flatMap((after) => {
    const before = isKnown(after.patientId) ? kept.entryOf(after.patientId) : undefined;
    const stays = before && (!before.contact || isDeepStrictEqual(asStored(before), asStored(after)));
    return stays ? [] : { before, after };
  });
}

/** Writes the changes so that they count once this command has been carried out, which `carryOut` is then to do. */
export async function changeContactsAlong(
  client: DirectoryClient,
  campaign: ReadonlyCampaign,
  changes: ContactChange[],
  commandId: string,
  carryOut: () => Promise<unknown>,
): Promise<void> {
  const { directory } = client;
  const ahead = changes.map(({ before, after }): Entry => {
    const { contact, inRoster } = after;
    return before ? { ...before, next: { contact, inRoster, commandId } } : after;
  });
  if (ahead.length > 0) await directory.put(campaign.id, ahead);
  /** Readers need no such tidying, but the search does. */
  async function settle(): Promise<void> {
    const now = await contactsOf(client, campaign);
    const entries = ahead.flatMap(({ patientId, next }) => (next && now.entryOf(patientId)) ?? []);
    if (entries.length > 0) await directory.put(campaign.id, entries);
  }
  await carryOut().then(settle, async (error: unknown) => {
    // A command that has had no answer may yet be carried out.
    if (error instanceof RefusedError && !campaign.erasure) await settle();
    throw error;
  });
}

/** For a campaign that should have contacts and cannot get at them. */
export async function directoryWarnings(client: DirectoryClient, campaign: ReadonlyCampaign): Promise<Warning[]> {
  if (!campaign.definition?.keepContacts || stageOf(campaign) === "uploading") return [];
  try {
    if ((await contactsOf(client, campaign)).isKept) return [];
    const message = "The campaign keeps contacts, but the directory has none for it.";
    return [{ code: "contacts-missing", message, remedy: "Upload the roster again, or restore the directory." }];
  } catch (error) {
    if (!(error instanceof BackendError)) throw error;
    return [{ code: "contacts-unreadable", message: error.message }];
  }
}
