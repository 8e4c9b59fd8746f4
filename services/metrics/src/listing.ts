/** Keeps one partition's part of the list of campaigns, and its totals, in the store. */
import { isDeepStrictEqual } from "node:util";
import {
  type Catalog,
  type Listed,
  largestOf,
  listingKey,
  readModel,
  type Summary,
  type Totals,
  totalsKey,
  writeModel,
} from "@empanel/pipeline";
import type { Store } from "@empanel/transport";

export interface Listing {
  has(id: string): boolean;
  note(summary: Summary): void;
  /** Writes the totals, and the list if it has changed. */
  save(catalog: Catalog): Promise<void>;
  /** Writes both again if the store has lost them, or has others. */
  mend(catalog: Catalog): Promise<void>;
}

function uncreatedIn({ uncreated }: Catalog): Totals["uncreated"] {
  const strays = [...uncreated].flatMap(([campaignId, { responses, atMs }]) =>
    responses > 0 ? [{ campaignId, responses, atMs }] : [],
  );
  return {
    ids: strays.length,
    responses: strays.reduce((sum, { responses }) => sum + responses, 0),
    largest: largestOf(strays).map(({ atMs, ...stray }) => ({ ...stray, lastAt: new Date(atMs).toISOString() })),
  };
}

export function openListing(store: Store, partition: number): Listing {
  const campaigns = new Map<string, { listed: Listed; patients: number; matched: number }>();
  let isChanged = true;

  function totalsOf(catalog: Catalog): Totals {
    const totals = { real: { patients: 0, matched: 0 }, synthetic: { patients: 0, matched: 0 } };
    for (const { listed, patients, matched } of campaigns.values()) {
      const figures = listed.synthetic ? totals.synthetic : totals.real;
      figures.patients += patients;
      figures.matched += matched;
    }
    return { ...totals, uncreated: uncreatedIn(catalog) };
  }

  const list = (): Listed[] => [...campaigns.values()].map(({ listed }) => listed);

  async function save(catalog: Catalog): Promise<void> {
    if (isChanged) await writeModel(store, listingKey(partition), list());
    isChanged = false;
    await writeModel(store, totalsKey(partition), totalsOf(catalog));
  }

  return {
    has: (id) => campaigns.has(id),
    note({ id, stage, synthetic, createdAt = "", closedAt, isCleared, metrics: { patients, matched } }): void {
      const before = campaigns.get(id)?.listed;
      isChanged ||= before?.stage !== stage || before.isCleared !== isCleared;
      campaigns.set(id, { listed: { id, stage, synthetic, createdAt, closedAt, isCleared }, patients, matched });
    },
    save,
    async mend(catalog): Promise<void> {
      const [stored, totals] = await Promise.all(
        [listingKey, totalsKey].map((key) => readModel(store, key(partition))),
      );
      isChanged ||= JSON.stringify(stored) !== JSON.stringify(list());
      if (isChanged || !isDeepStrictEqual(totals, totalsOf(catalog))) await save(catalog);
    },
  };
}
