import { randomBytes } from "node:crypto";
import { setImmediate as yieldToLoop } from "node:timers/promises";
import type { Channel, Contact, PatientFacts } from "@empanel/intake";
import { DamageError, oneAtATime, type Vault, type VaultRecord } from "@empanel/transport";
import { type OwnKey, requireSecret, rewrap } from "./keyring.ts";
import { type CampaignKey, KEY_BYTES, type Keyring, wrap } from "./keys.ts";
import { createSearch, type Found, type Search } from "./search/search.ts";
import {
  CHANNELS,
  type Entry,
  emptyShelf,
  entryAt,
  entryName,
  entryOfRecord,
  factsAt,
  factsName,
  type IsDone,
  markOn,
  markRecord,
  marksIn,
  refusalMarks,
  type Shelf,
  sealed,
  shelve,
  unfinishedRecord,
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
  /** Whether it has all that it should. Until then nobody's refusals are known. */
  isWhole: boolean;
  /** Changes whenever an entry does. */
  version: number;
  get(patientId: string): Contact | undefined;
  /** For one who is about to replace the entry, so a damaged one is as good as none. */
  entryOf(patientId: string): Entry | undefined;
}

export const NO_CONTACTS: Contacts = {
  isKept: false,
  isWhole: true,
  version: 0,
  get: () => undefined,
  entryOf: () => undefined,
};

export const MISSING_CONTACTS: Contacts = { ...NO_CONTACTS, isWhole: false };

export interface Directory {
  /** Throws a `KeyError` where the deployment has no key, and may not make one. */
  checkKey(): Promise<void>;
  /** `isDone` tells whether a command has been carried out, and so which side of an entry's `next` holds. */
  contactsOf(campaignId: string, isDone?: IsDone): Promise<Contacts>;
  /** The best matches first. The first search of a campaign decrypts all of it, so ask with "" ahead of time. */
  search(campaignId: string, text: string, limit?: number): Promise<Found[]>;
  /** Asks `change` for each patient's new entry, given the one that is there at that moment. An erased entry stays erased. */
  change(
    campaignId: string,
    patientIds: string[],
    change: (patientId: string, kept?: Entry) => Entry | undefined,
    isDone?: IsDone,
  ): Promise<void>;
  /** Records that these patients want nothing by these channels, and touches nothing else. */
  refuse(campaignId: string, patientIds: string[], channels: Channel[]): Promise<void>;
  /** Says that all of a roster's contacts are in. */
  finish(campaignId: string): Promise<void>;
  /** The facts of those of these patients who have any. */
  factsOf(campaignId: string, patientIds: string[], isDone?: IsDone): Promise<Map<string, PatientFacts>>;
  /** With `once`, they count only when that command has been carried out. One whose entry was erased gets none. */
  keepFacts(
    campaignId: string,
    facts: Map<string, PatientFacts>,
    once?: { commandId: string; isDone: IsDone },
  ): Promise<void>;
  /**
   * Removes the contacts and the facts of these patients, and tells how many had any. Their refusals stay, and a later
   * roster may bring them back. It writes nothing for one who is forgotten already, and tells `before` of the others.
   */
  forget(
    campaignId: string,
    patientIds: string[],
    isDone?: IsDone,
    before?: (patientIds: string[]) => Promise<void>,
  ): Promise<number>;
  /** Erases the facts too, and for good. Tells whether the patient had either. */
  eraseEntry(campaignId: string, patientId: string): Promise<boolean>;
  /** Destroys the campaign's key, and then its entries. It needs no key, and is safe to repeat. */
  eraseCampaign(campaignId: string): Promise<void>;
  /** Wraps every campaign's key anew with the keyring's first, and gives how many there are. */
  rewrap(): Promise<number>;
  /** The campaign's records as they are stored, for a backup. */
  save(campaignId: string): Promise<VaultRecord[]>;
  /** Adds the entries, facts, corrections, refusals and erasures of a backup that are missing. `secrets` may unlock it too. */
  restore(campaignId: string, records: VaultRecord[], secrets: string[], isDone?: IsDone): Promise<void>;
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
function soundEntryAt(shelf: Shelf, key: CampaignKey, name: string, isDone?: IsDone): Entry | undefined {
  try {
    return entryAt(shelf, key, name, isDone);
  } catch (error) {
    if (error instanceof DamageError) return undefined;
    throw error;
  }
}

const deletions = (names: Iterable<string>): VaultRecord[] => Array.from(names, (key) => ({ key, value: null }));

/** Refusals become marks before the entry goes. A refusal that was taken back must not outrank a later roster's. */
function forgetting(shelf: Shelf, key: CampaignKey, patientId: string, isDone?: IsDone): VaultRecord[] {
  const name = entryName(shelf, key, patientId);
  const kept = [name, factsName(name)].filter((one) => shelf.entries.has(one));
  const entry = kept.length > 0 ? soundEntryAt(shelf, key, name, isDone) : undefined;
  if (kept.length === 0 || (entry && !entry.contact)) return [];
  const refused = entry?.contact?.optOut ?? [];
  const takenBack = CHANNELS.filter((channel) => markOn(shelf, key, name, channel) === false);
  return [
    ...refused.map((channel) => markRecord(shelf, key, patientId, channel)),
    ...deletions([...takenBack.map((channel) => `${name}/${channel}`), ...kept]),
  ];
}

export function openDirectory(vault: Vault, keyring: Keyring, ownKey?: OwnKey): Directory {
  const campaigns = new Map<string, Followed>();
  const checkKey = (): Promise<void> => requireSecret(vault, keyring, ownKey);

  async function catchUp(followed: Followed): Promise<void> {
    for await (const { records, next } of vault.read(followed.next)) {
      for (const record of records) {
        if (!shelve(followed.shelf, record)) continue;
        followed.version = next;
        if (!followed.index) continue;
        const entry = entryOfRecord(record.key);
        // The search cannot tell whose entry a deleted record was, so it is built anew.
        if (record.value === null && record.key === entry && entry.includes("/entry/")) followed.index = undefined;
        followed.index?.owed.add(entry);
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
      await checkKey();
      const name = `${shelf.campaignId}/key/${randomBytes(KEY_NAME_BYTES).toString("hex")}`;
      // Entries that an erasure left behind when it broke off would look damaged under the new key.
      const leftovers = deletions(shelf.entries.keys());
      await vault.write([
        unfinishedRecord(shelf.campaignId, true),
        ...leftovers,
        { key: name, value: wrap(keyring, name, randomBytes(KEY_BYTES)) },
      ]);
      await catchUp(followed);
      if ([...shelf.keys.keys()][0] !== name) await vault.write(deletions([name]));
    }
  }

  const change: Directory["change"] = (campaignId, patientIds, changed, isDone) =>
    withShelf(campaignId, async (followed) => {
      const { shelf } = followed;
      const key = await ensureKey(followed);
      for await (const run of inRuns(patientIds)) {
        const written = new Map<string, string>();
        const records = run.flatMap((patientId) => {
          const name = entryName(shelf, key, patientId);
          const kept = soundEntryAt(shelf, key, name, isDone);
          const isErased = (kept && !kept.contact) || markOn(shelf, key, name, "erased");
          const entry = isErased ? undefined : changed(patientId, kept);
          if (!entry) return [];
          written.set(name, patientId);
          return [...refusalMarks(shelf, key, entry, kept), sealed(key, name, entry)];
        });
        await writeUnlessErased(followed, key, records, written);
      }
    });

  async function blank(shelf: Shelf, key: CampaignKey, patientIds: string[]): Promise<void> {
    const records = patientIds.flatMap((patientId) => {
      const name = entryName(shelf, key, patientId);
      const facts = [factsName(name)].filter((one) => shelf.entries.has(one));
      return [markRecord(shelf, key, patientId, "erased"), sealed(key, name, { patientId }), ...deletions(facts)];
    });
    for await (const run of inRuns(records)) await vault.write(run);
    await vault.scrub?.();
  }

  /** Another process may have erased one of them meanwhile. Readers know that by the mark, but the details must go. */
  async function writeUnlessErased(
    followed: Followed,
    key: CampaignKey,
    records: VaultRecord[],
    written: Map<string, string>,
  ): Promise<void> {
    if (records.length === 0) return;
    await vault.write(records);
    await catchUp(followed);
    const { shelf } = followed;
    const erased = [...written].flatMap(([name, patientId]) => (markOn(shelf, key, name, "erased") ? patientId : []));
    if (erased.length > 0) await blank(shelf, key, erased);
  }

  const factsOf: Directory["factsOf"] = (campaignId, patientIds, isDone) =>
    withShelf(campaignId, async ({ shelf }) => {
      const [key, found] = [unlock(shelf, keyring), new Map<string, PatientFacts>()];
      if (!key) return found;
      for await (const run of inRuns(patientIds)) {
        for (const patientId of run) {
          const facts = factsAt(shelf, key, entryName(shelf, key, patientId), isDone)?.facts;
          if (facts) found.set(patientId, facts);
        }
      }
      return found;
    });

  const keepFacts: Directory["keepFacts"] = (campaignId, all, once) =>
    withShelf(campaignId, async (followed) => {
      const [{ shelf }, key] = [followed, await ensureKey(followed)];
      for await (const run of inRuns([...all])) {
        const written = new Map<string, string>();
        const records = run.flatMap(([patientId, facts]) => {
          const name = entryName(shelf, key, patientId);
          if (markOn(shelf, key, name, "erased")) return [];
          written.set(name, patientId);
          const stored = once
            ? { ...factsAt(shelf, key, name, once.isDone), next: { facts, commandId: once.commandId } }
            : { facts };
          return sealed(key, factsName(name), { patientId, ...stored });
        });
        await writeUnlessErased(followed, key, records, written);
      }
    });

  const finish: Directory["finish"] = (campaignId) =>
    withShelf(campaignId, async (followed) => {
      await ensureKey(followed);
      if (followed.shelf.isUnfinished) await vault.write([unfinishedRecord(campaignId, false)]);
    });

  async function searchOf(followed: Followed): Promise<Search | undefined> {
    const { shelf } = followed;
    const key = unlock(shelf, keyring);
    if (!key) return undefined;
    if (!followed.index?.key.equals(key.secret))
      followed.index = {
        search: createSearch(),
        owed: new Set([...shelf.entries.keys()].map(entryOfRecord)),
        key: key.secret,
      };
    const { search, owed } = followed.index;
    for await (const names of inRuns([...owed])) {
      for (const entry of names.map((name) => soundEntryAt(shelf, key, name)))
        if (entry) search.set(entry.patientId, entry.contact);
    }
    owed.clear();
    return search;
  }

  return {
    checkKey,
    change,
    finish,
    factsOf,
    keepFacts,
    forget: (campaignId, patientIds, isDone, before) =>
      withShelf(campaignId, async (followed) => {
        const { shelf } = followed;
        const key = unlock(shelf, keyring);
        if (!key) return 0;
        let count = 0;
        for await (const run of inRuns(patientIds)) {
          const lists = run.map((id) => forgetting(shelf, key, id, isDone));
          const known = run.filter((_, at) => lists[at].length > 0);
          if (known.length === 0) continue;
          await before?.(known);
          await vault.write(lists.flat());
          count += known.length;
        }
        if (count === 0) return 0;
        await vault.scrub?.();
        return count;
      }),
    refuse: (campaignId, patientIds, channels) =>
      withShelf(campaignId, async (followed) => {
        const key = await ensureKey(followed);
        await vault.write(
          patientIds.flatMap((id) => channels.map((channel) => markRecord(followed.shelf, key, id, channel))),
        );
      }),
    contactsOf: (campaignId, isDone) =>
      withShelf(campaignId, ({ shelf, version }): Contacts => {
        const key = unlock(shelf, keyring);
        if (!key) return MISSING_CONTACTS;
        return {
          isKept: true,
          isWhole: !shelf.isUnfinished,
          version,
          get: (id) => entryAt(shelf, key, entryName(shelf, key, id), isDone)?.contact,
          entryOf: (id) => soundEntryAt(shelf, key, entryName(shelf, key, id), isDone),
        };
      }),
    search: (campaignId, text, limit) =>
      withShelf(campaignId, async (followed) => (await searchOf(followed))?.find(text, limit) ?? []),
    eraseEntry: (campaignId, patientId) =>
      withShelf(campaignId, async (followed) => {
        const { shelf } = followed;
        const key = await ensureKey(followed);
        const name = entryName(shelf, key, patientId);
        const wasKept = soundEntryAt(shelf, key, name)?.contact !== undefined || shelf.entries.has(factsName(name));
        await blank(shelf, key, [patientId]);
        return wasKept;
      }),
    eraseCampaign: (campaignId) =>
      withShelf(campaignId, async (followed) => {
        const { keys, entries } = followed.shelf;
        for await (const names of inRuns([...keys.keys(), ...entries.keys()])) await vault.write(deletions(names));
        if (followed.shelf.isUnfinished) await vault.write([unfinishedRecord(campaignId, false)]);
        if (followed.next > 0) await vault.scrub?.();
        campaigns.delete(campaignId);
      }),
    rewrap: () => rewrap(vault, keyring),
    save: (campaignId) =>
      withShelf(campaignId, ({ shelf: { keys, entries, isUnfinished } }) => {
        const records = keys.size === 0 ? [] : [...keys, ...entries].map(([key, value]) => ({ key, value }));
        return records.length > 0 && isUnfinished ? [unfinishedRecord(campaignId, true), ...records] : records;
      }),
    async restore(campaignId, records, secrets, isDone): Promise<void> {
      const backup = emptyShelf(campaignId);
      for (const record of records) shelve(backup, record);
      const itsKey = unlock(backup, () => [...keyring(), ...secrets]);
      if (!itsKey) return;
      const names = new Set([...backup.entries.keys()].map(entryOfRecord));
      const entries = [...names].flatMap((name) => entryAt(backup, itsKey, name, isDone) ?? []);
      const saved = new Map(entries.map((entry) => [entry.patientId, entry]));
      // Refusals and erasures go first, so that no entry is ever there without its own.
      await withShelf(campaignId, async (followed) => {
        const [{ shelf }, key] = [followed, await ensureKey(followed)];
        const refusals = [
          ...marksIn(backup, itsKey),
          ...entries.flatMap(({ patientId, contact }) => (contact?.optOut ?? []).map((mark) => ({ patientId, mark }))),
        ].filter(({ patientId, mark }) => markOn(shelf, key, entryName(shelf, key, patientId), mark) === undefined);
        for await (const run of inRuns(refusals))
          await vault.write(run.map(({ patientId, mark }) => markRecord(shelf, key, patientId, mark)));
        const erased = entries.flatMap(({ patientId, contact }) => (contact ? [] : patientId));
        if (erased.length > 0) await blank(shelf, key, erased);
      });
      await change(campaignId, [...saved.keys()], (patientId, kept) => {
        const entry = saved.get(patientId);
        if (!kept?.contact) return entry;
        const isCorrection = entry?.contact && entry.inRoster && !kept.inRoster;
        return isCorrection
          ? { ...entry, contact: { ...kept.contact, ...entry.contact, optOut: kept.contact.optOut } }
          : undefined;
      });
      const facts = new Map<string, PatientFacts>();
      for await (const run of inRuns([...names]))
        for (const one of run.map((name) => factsAt(backup, itsKey, name, isDone)))
          if (one?.facts) facts.set(one.patientId, one.facts);
      for (const patientId of (await factsOf(campaignId, [...facts.keys()], isDone)).keys()) facts.delete(patientId);
      await keepFacts(campaignId, facts);
      if (!backup.isUnfinished) await finish(campaignId);
    },
  };
}
