import { randomBytes } from "node:crypto";
import { setImmediate as yieldToLoop } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import type { Contact } from "@empanel/intake";
import { DamageError, oneAtATime, type Vault, type VaultRecord } from "@empanel/transport";
import { type CampaignKey, currentSecret, KEY_BYTES, type Keyring, unwrap, wrap } from "./keys.ts";
import { createSearch, type Found, type Search } from "./search/search.ts";
import {
  type Entry,
  emptyShelf,
  entryAt,
  entryName,
  isKeyName,
  type Shelf,
  sealEntry,
  shelve,
  unlock,
} from "./shelf.ts";

/** Far less than the day for which Kafka keeps the news of a deletion. */
const IDLE_MS = 30 * 60_000;
/** About 30 ms of work between two turns of the event loop. */
const ENTRIES_AT_ONCE = 1_000;
const KEY_NAME_BYTES = 8;

/** One campaign's contacts, with at least all that was written before they were asked for. */
export interface Contacts {
  /** Whether the campaign has a directory. */
  isKept: boolean;
  /** Changes whenever an entry does. */
  version: number;
  get(patientId: string): Contact | undefined;
  /** For one who is about to replace the entry, so a damaged one is as good as none. */
  entryOf(patientId: string): Entry | undefined;
}

export const NO_CONTACTS: Contacts = { isKept: false, version: 0, get: () => undefined, entryOf: () => undefined };

export interface Directory {
  /** Throws a `KeyError` where the deployment has no key. */
  checkKey(): void;
  /** `isDone` tells whether a command has been carried out, and so which side of an entry's `next` holds. */
  contactsOf(campaignId: string, isDone?: (commandId: string) => boolean): Promise<Contacts>;
  /** The best matches first. The first search of a campaign decrypts all of it, so ask with "" ahead of time. */
  search(campaignId: string, text: string, limit?: number): Promise<Found[]>;
  /** Adds or replaces entries, and gives how many changed. An erased entry stays erased. */
  put(campaignId: string, entries: Entry[], options?: { onlyMissing?: boolean }): Promise<number>;
  /** Tells whether the patient had an entry. */
  eraseEntry(campaignId: string, patientId: string): Promise<boolean>;
  /** Destroys the campaign's key, and then its entries. It needs no key, and is safe to repeat. */
  eraseCampaign(campaignId: string): Promise<void>;
  /** Wraps every campaign's key anew with the keyring's first, and gives how many there are. */
  rewrap(): Promise<number>;
  /** The campaign's records as they are stored, for a backup. */
  save(campaignId: string): Promise<VaultRecord[]>;
  /** Adds the entries of a backup that are missing, and gives how many. `secrets` may unlock it too. */
  restore(campaignId: string, records: VaultRecord[], secrets: string[]): Promise<number>;
}

/** A campaign whose records this process reads as they are written. `next` is where it reads on in the vault. */
interface Followed {
  shelf: Shelf;
  next: number;
  version: number;
  usedAtMs: number;
  inTurn: ReturnType<typeof oneAtATime>;
  /** The search, and the entries that it has yet to take in. */
  index?: { search: Search; owed: Set<string>; key: Buffer };
}

async function* inRuns<Item>(items: Item[]): AsyncIterable<Item[]> {
  for (let from = 0; from < items.length; from += ENTRIES_AT_ONCE) {
    if (from > 0) await yieldToLoop();
    yield items.slice(from, from + ENTRIES_AT_ONCE);
  }
}

/** A damaged entry is as good as none to one who is about to replace it, or to look for another. */
function soundEntryAt(shelf: Shelf, key: CampaignKey, name: string): Entry | undefined {
  try {
    return entryAt(shelf, key, name);
  } catch (error) {
    if (error instanceof DamageError) return undefined;
    throw error;
  }
}

const deletions = (names: Iterable<string>): VaultRecord[] => Array.from(names, (key) => ({ key, value: null }));

export function openDirectory(vault: Vault, keyring: Keyring): Directory {
  const campaigns = new Map<string, Followed>();

  async function catchUp(followed: Followed): Promise<void> {
    for await (const { records, next } of vault.read(followed.next)) {
      for (const record of records) {
        if (!shelve(followed.shelf, record)) continue;
        followed.version = next;
        followed.index?.owed.add(record.key);
      }
      followed.next = next;
    }
    if (followed.shelf.keys.size === 0) followed.index = undefined;
  }

  /** Runs the work alone, on all that has been written of the campaign. */
  function withShelf<Result>(campaignId: string, work: (followed: Followed) => Result): Promise<Awaited<Result>> {
    for (const [id, { usedAtMs }] of campaigns) if (Date.now() - usedAtMs > IDLE_MS) campaigns.delete(id);
    const followed = campaigns.get(campaignId) ?? {
      shelf: emptyShelf(campaignId),
      next: 0,
      version: 0,
      usedAtMs: 0,
      inTurn: oneAtATime(),
    };
    followed.usedAtMs = Date.now();
    campaigns.set(campaignId, followed);
    return followed.inTurn(async (): Promise<Awaited<Result>> => {
      await catchUp(followed);
      return await work(followed);
    });
  }

  async function ensureKey(followed: Followed): Promise<CampaignKey> {
    const { shelf } = followed;
    for (;;) {
      const key = unlock(shelf, keyring);
      if (key) return key;
      const name = `${shelf.campaignId}/key/${randomBytes(KEY_NAME_BYTES).toString("hex")}`;
      // Entries that an erasure left behind when it broke off would look damaged under the new key.
      const leftovers = deletions(shelf.entries.keys());
      await vault.write([...leftovers, { key: name, value: wrap(keyring, name, randomBytes(KEY_BYTES)) }]);
      await catchUp(followed);
      if ([...shelf.keys.keys()][0] !== name) await vault.write(deletions([name]));
    }
  }

  const put: Directory["put"] = (campaignId, entries, { onlyMissing = false } = {}) =>
    withShelf(campaignId, async (followed) => {
      const { shelf } = followed;
      const key = await ensureKey(followed);
      let changed = 0;
      for await (const run of inRuns(entries)) {
        const records = run.flatMap((entry) => {
          const name = entryName(shelf, key, entry.patientId);
          const kept = soundEntryAt(shelf, key, name);
          const stays =
            kept && (onlyMissing || !kept.contact || isDeepStrictEqual(kept, JSON.parse(JSON.stringify(entry))));
          return stays ? [] : sealEntry(key, name, entry);
        });
        if (records.length > 0) await vault.write(records);
        changed += records.length;
      }
      return changed;
    });

  async function searchOf(followed: Followed): Promise<Search | undefined> {
    const { shelf } = followed;
    const key = unlock(shelf, keyring);
    if (!key) return undefined;
    if (!followed.index?.key.equals(key.secret))
      followed.index = { search: createSearch(), owed: new Set(shelf.entries.keys()), key: key.secret };
    const { search, owed } = followed.index;
    for await (const names of inRuns([...owed])) {
      for (const entry of names.map((name) => soundEntryAt(shelf, key, name)))
        if (entry) search.set(entry.patientId, entry.contact);
    }
    owed.clear();
    return search;
  }

  return {
    checkKey: () => void currentSecret(keyring),
    put,
    contactsOf: (campaignId, isDone) =>
      withShelf(campaignId, ({ shelf, version }): Contacts => {
        const key = unlock(shelf, keyring);
        if (!key) return NO_CONTACTS;
        const current = (entry?: Entry): Entry | undefined => {
          if (!entry?.next) return entry;
          const { contact, inRoster } = isDone?.(entry.next.commandId) ? entry.next : entry;
          return { patientId: entry.patientId, contact, inRoster };
        };
        return {
          isKept: true,
          version,
          get: (id) => current(entryAt(shelf, key, entryName(shelf, key, id)))?.contact,
          entryOf: (id) => current(soundEntryAt(shelf, key, entryName(shelf, key, id))),
        };
      }),
    search: (campaignId, text, limit) =>
      withShelf(campaignId, async (followed) => (await searchOf(followed))?.find(text, limit) ?? []),
    eraseEntry: (campaignId, patientId) =>
      withShelf(campaignId, async ({ shelf }) => {
        const key = unlock(shelf, keyring);
        if (!key) return false;
        const name = entryName(shelf, key, patientId);
        const wasKept = soundEntryAt(shelf, key, name)?.contact !== undefined;
        await vault.write([sealEntry(key, name, { patientId })]);
        await vault.scrub?.();
        return wasKept;
      }),
    eraseCampaign: (campaignId) =>
      withShelf(campaignId, async (followed) => {
        const { keys, entries } = followed.shelf;
        for await (const names of inRuns([...keys.keys(), ...entries.keys()])) await vault.write(deletions(names));
        if (followed.next > 0) await vault.scrub?.();
        campaigns.delete(campaignId);
      }),
    async rewrap(): Promise<number> {
      const wrapped = new Map<string, string>();
      for await (const { records } of vault.read(0)) {
        for (const { key, value } of records.filter(({ key }) => isKeyName(key))) {
          if (value === null) wrapped.delete(key);
          else wrapped.set(key, value);
        }
      }
      const seen = new Set<string>();
      const records = [...wrapped].map(([name, value]): VaultRecord => {
        const [campaignId] = name.split("/");
        if (seen.has(campaignId)) return { key: name, value: null };
        seen.add(campaignId);
        return { key: name, value: wrap(keyring, name, unwrap(keyring(), name, value).secret) };
      });
      if (records.length === 0) return 0;
      await vault.write(records);
      await vault.scrub?.();
      return seen.size;
    },
    save: (campaignId) =>
      withShelf(campaignId, ({ shelf: { keys, entries } }) =>
        keys.size === 0 ? [] : [...keys, ...entries].map(([key, value]) => ({ key, value })),
      ),
    async restore(campaignId, records, secrets): Promise<number> {
      const shelf = emptyShelf(campaignId);
      for (const record of records) shelve(shelf, record);
      const key = unlock(shelf, () => [...keyring(), ...secrets]);
      if (!key) return 0;
      const entries = [...shelf.entries.keys()].flatMap((name) => entryAt(shelf, key, name) ?? []);
      return put(campaignId, entries, { onlyMissing: true });
    },
  };
}
