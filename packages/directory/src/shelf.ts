/**
 * One campaign's records in memory, still encrypted. Their names are `CAMPAIGN/key/RANDOM` for a wrapped key, and
 * `CAMPAIGN/entry/TAG` for a patient.
 */
import type { Contact } from "@empanel/intake";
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

export interface Shelf {
  campaignId: string;
  /** Two processes may each make a key at once. The one that was written first counts. */
  keys: Map<string, string>;
  entries: Map<string, string>;
  key?: CampaignKey;
}

export const emptyShelf = (campaignId: string): Shelf => ({ campaignId, keys: new Map(), entries: new Map() });

export const isKeyName = (name: string): boolean => name.split("/", 2)[1] === "key";

/** Tells whether the record is of this campaign. */
export function shelve(shelf: Shelf, { key: name, value }: VaultRecord): boolean {
  if (!name.startsWith(`${shelf.campaignId}/`)) return false;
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

export function sealEntry(key: CampaignKey, name: string, entry: Entry): VaultRecord {
  const content = Buffer.from(JSON.stringify({ formatVersion: FORMAT_VERSION, ...entry }));
  return { key: name, value: seal(key.cipherKey, name, content) };
}

export function entryAt(shelf: Shelf, key: CampaignKey, name: string): Entry | undefined {
  const sealed = shelf.entries.get(name);
  if (sealed === undefined) return undefined;
  const content = unseal(key.cipherKey, name, sealed);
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
