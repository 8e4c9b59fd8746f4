import type { PatientFacts } from "@empanel/intake";
import { DamageError, type Vault, type VaultRecord } from "@empanel/transport";
import { deletions, type Followed, followVault, inRuns } from "./following.ts";
import { type OwnKey, requireSecret, rewrap } from "./keyring.ts";
import type { CampaignKey, Keyring } from "./keys.ts";
import { type Contacts, type Directory, MISSING_CONTACTS } from "./ports.ts";
import { createSearch, type Search } from "./search/search.ts";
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

/** A damaged entry is as good as none to one who is about to replace it, or to look for another. */
function soundEntryAt(shelf: Shelf, key: CampaignKey, name: string, isDone?: IsDone): Entry | undefined {
  try {
    return entryAt(shelf, key, name, isDone);
  } catch (error) {
    if (error instanceof DamageError) return undefined;
    throw error;
  }
}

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
  const checkKey = (): Promise<void> => requireSecret(vault, keyring, ownKey);
  const { withShelf, catchUp, ensureKey, drop } = followVault(vault, keyring, checkKey);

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
        drop(campaignId);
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
