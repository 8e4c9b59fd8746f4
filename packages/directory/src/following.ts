/** Keeps each campaign's records in memory as the vault gains them, and lets one piece of work at a time use them. */
import { randomBytes } from "node:crypto";
import { setImmediate as yieldToLoop } from "node:timers/promises";
import { oneAtATime, type Vault, type VaultRecord } from "@empanel/transport";
import { type CampaignKey, KEY_BYTES, type Keyring, wrap } from "./keys.ts";
import type { Search } from "./search/search.ts";
import { emptyShelf, entryOfRecord, type Shelf, shelve, unfinishedRecord, unlock } from "./shelf.ts";

/** Far less than the day for which Kafka keeps the news of a deletion. */
const IDLE_MS = 30 * 60_000;
/** About 30 ms of work between two turns of the event loop. */
const ENTRIES_AT_ONCE = 1_000;
const KEY_NAME_BYTES = 8;

/** A campaign whose records this process reads as they are written. `next` is where it reads on in the vault. */
export interface Followed {
  shelf: Shelf;
  next: number;
  version: number;
  usedAtMs: number;
  inTurn: ReturnType<typeof oneAtATime>;
  /** The search, and the entries that it has yet to take in. */
  index?: { search: Search; owed: Set<string>; key: Buffer };
}

export async function* inRuns<Item>(items: Item[]): AsyncIterable<Item[]> {
  for (let from = 0; from < items.length; from += ENTRIES_AT_ONCE) {
    if (from > 0) await yieldToLoop();
    yield items.slice(from, from + ENTRIES_AT_ONCE);
  }
}

export const deletions = (names: Iterable<string>): VaultRecord[] => Array.from(names, (key) => ({ key, value: null }));

export interface Following {
  /** Runs the work alone, on all that has been written of the campaign. */
  withShelf<Result>(campaignId: string, work: (followed: Followed) => Result): Promise<Awaited<Result>>;
  catchUp(followed: Followed): Promise<void>;
  ensureKey(followed: Followed): Promise<CampaignKey>;
  drop(campaignId: string): void;
}

export function followVault(vault: Vault, keyring: Keyring, checkKey: () => Promise<void>): Following {
  const campaigns = new Map<string, Followed>();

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

  return { withShelf, catchUp, ensureKey, drop: (campaignId) => void campaigns.delete(campaignId) };
}
