/**
 * One campaign's records in memory, still encrypted. Their names are `CAMPAIGN/key/RANDOM` for a wrapped key,
 * `CAMPAIGN/entry/TAG` for a patient, and that with `/MARK` after it for a refusal or an erasure, or with
 * `/facts` for what scoring needs. A vault keeps the last write under a name, so a mark has a name of its own: no writer of an entry can undo it, however stale what they read.
 */
import type { Channel, Contact, PatientFacts } from "@empanel/intake";
import { DamageError, type VaultRecord } from "@empanel/transport";
import { seal, unseal } from "./cipher.ts";
import { type CampaignKey, unwrap } from "./keys.ts";

const FORMAT_VERSION = 1;

/** An entry with no contact was erased on purpose, and no later roster brings it back. */
export interface Entry {
  patientId: string;
  contact?: Contact;
  /** What the roster last said, where the contact has been corrected by hand. */
  inRoster?: Contact;
  /** What takes the place of both once the ledger has carried out this command. */
  next?: Pick<Entry, "contact" | "inRoster"> & { commandId: string };
}

export interface StoredFacts {
  patientId: string;
  facts?: PatientFacts;
  /** What takes their place once the ledger has carried out this command. */
  next?: { facts: PatientFacts; commandId: string };
}

export interface Shelf {
  campaignId: string;
  /** Two processes may each make a key at once. The one that was written first counts. */
  keys: Map<string, string>;
  entries: Map<string, string>;
  key?: CampaignKey;
  /** From before its key is made until all of a roster's contacts are in it. */
  isUnfinished: boolean;
}

export const CHANNELS: Channel[] = ["email", "text", "call", "letter"];
export type Mark = Channel | "erased";

interface StoredMark {
  patientId: string;
  isSet: boolean;
}

export const unfinishedRecord = (campaignId: string, isUnfinished: boolean): VaultRecord => ({
  key: `${campaignId}/unfinished`,
  value: isUnfinished ? "true" : null,
});

/** The entry that a record is, or is a mark on. */
export const entryOfRecord = (name: string): string => name.split("/", 3).join("/");

export const factsName = (entry: string): string => `${entry}/facts`;

export const emptyShelf = (campaignId: string): Shelf => ({
  campaignId,
  keys: new Map(),
  entries: new Map(),
  isUnfinished: false,
});

export const isKeyName = (name: string): boolean => /^[^/]*\/key(\/|$)/.test(name);

/** Tells whether the record is of this campaign. */
export function shelve(shelf: Shelf, { key: name, value }: VaultRecord): boolean {
  if (!name.startsWith(`${shelf.campaignId}/`)) return false;
  if (name === unfinishedRecord(shelf.campaignId, true).key) {
    shelf.isUnfinished = value !== null;
    return true;
  }
  const records = isKeyName(name) ? shelf.keys : shelf.entries;
  if (records === shelf.keys) shelf.key = undefined;
  if (value === null) records.delete(name);
  else records.set(name, value);
  return true;
}

/** Nothing if the campaign has no key, as after it was erased. */
export function unlock(shelf: Shelf, secrets: () => string[]): CampaignKey | undefined {
  const [first] = shelf.keys;
  shelf.key ??= first && unwrap(secrets(), ...first);
  return shelf.key;
}

export const entryName = ({ campaignId }: Shelf, key: CampaignKey, patientId: string): string =>
  `${campaignId}/entry/${key.tagOf(patientId)}`;

export function sealed(key: CampaignKey, name: string, entry: Entry | StoredMark | StoredFacts): VaultRecord {
  const content = Buffer.from(JSON.stringify({ formatVersion: FORMAT_VERSION, ...entry }));
  return { key: name, value: seal(key.cipherKey, name, content) };
}

function opened<Content>(shelf: Shelf, key: CampaignKey, name: string): Content | undefined {
  const value = shelf.entries.get(name);
  if (value === undefined) return undefined;
  const content = unseal(key.cipherKey, name, value);
  if (!content) {
    throw new DamageError(
      `An entry in the directory of campaign ${shelf.campaignId} is damaged. Upload the roster again to replace it.`,
    );
  }
  const { formatVersion, ...entry } = JSON.parse(content.toString());
  if (formatVersion > FORMAT_VERSION)
    throw new DamageError("A later release of Empanel wrote the directory. Upgrade to read it.");
  return entry;
}

/** A mark that cannot be read counts as set, which is the safer mistake. */
export function markOn(shelf: Shelf, key: CampaignKey, name: string, mark: Mark): boolean | undefined {
  try {
    return opened<StoredMark>(shelf, key, `${name}/${mark}`)?.isSet;
  } catch (error) {
    if (error instanceof DamageError) return true;
    throw error;
  }
}

export const markRecord = (shelf: Shelf, key: CampaignKey, patientId: string, mark: Mark, isSet = true): VaultRecord =>
  sealed(key, `${entryName(shelf, key, patientId)}/${mark}`, { patientId, isSet });

/** All marks that are set, also of patients who have no entry. */
export function marksIn(shelf: Shelf, key: CampaignKey): { patientId: string; mark: Mark }[] {
  return [...shelf.entries.keys()].flatMap((name) => {
    const mark = name === factsName(entryOfRecord(name)) ? undefined : (name.split("/")[3] as Mark | undefined);
    const stored = mark && opened<StoredMark>(shelf, key, name);
    return mark && stored?.isSet ? { patientId: stored.patientId, mark } : [];
  });
}

export type IsDone = (commandId: string) => boolean;

/** The entry as it stands, with its marks, and with the side of its `next` that holds. */
export function entryAt(shelf: Shelf, key: CampaignKey, name: string, isDone?: IsDone): Entry | undefined {
  const stored = opened<Entry>(shelf, key, name);
  if (!stored) return undefined;
  const { patientId, next } = stored;
  const { contact, inRoster } = next && isDone?.(next.commandId) ? next : stored;
  if (!contact || markOn(shelf, key, name, "erased")) return { patientId };
  const optOut = CHANNELS.filter((channel) => markOn(shelf, key, name, channel) ?? contact.optOut.includes(channel));
  // What a mark has changed is no part of what the roster said.
  const isMarked = optOut.length !== contact.optOut.length || optOut.some((one) => !contact.optOut.includes(one));
  return { patientId, contact: { ...contact, optOut }, inRoster: inRoster ?? (isMarked ? contact : undefined) };
}

/** A mark for each refusal in which two entries differ. */
export function refusalMarks(shelf: Shelf, key: CampaignKey, after: Entry, before?: Entry): VaultRecord[] {
  const [was, is] = [before?.contact?.optOut, (after.next ?? after).contact?.optOut];
  const changed = was && is ? CHANNELS.filter((channel) => was.includes(channel) !== is.includes(channel)) : [];
  return changed.map((channel) => markRecord(shelf, key, after.patientId, channel, !was?.includes(channel)));
}

/** The facts beside an entry, as they stand. Damaged ones are as good as none, and the next roster replaces them. */
export function factsAt(shelf: Shelf, key: CampaignKey, name: string, isDone?: IsDone): StoredFacts | undefined {
  try {
    const stored = opened<StoredFacts>(shelf, key, factsName(name));
    if (!stored || markOn(shelf, key, name, "erased")) return undefined;
    const { patientId, next } = stored;
    return { patientId, facts: next && isDone?.(next.commandId) ? next.facts : stored.facts };
  } catch (error) {
    if (error instanceof DamageError) return undefined;
    throw error;
  }
}
