/** The ids of one partition's campaigns, by the log itself, so that they are known while the store is down or empty. */
import { type Backend, oneAtATime } from "@empanel/transport";
import type { Catalog } from "./catalog.ts";
import { readSnapshot } from "./snapshots.ts";
import { CAMPAIGNS, catalogKey } from "./views.ts";

/** Each call of the result gives the ids that have appeared since the last. */
export function newCampaignIds(backend: Backend, partition: number): () => Promise<Set<string>> {
  const inTurn = oneAtATime();
  let next: number | undefined;
  return () =>
    inTurn(async () => {
      const key = catalogKey(CAMPAIGNS, partition);
      const catalog = next === undefined ? await readSnapshot<Catalog>(backend, key, partition) : undefined;
      const ids = new Set(catalog?.campaigns.keys());
      const [start, to] = await Promise.all([
        backend.log.start("events", partition),
        backend.log.end("events", partition),
      ]);
      const from = Math.max(start, next ?? catalog?.next ?? 0);
      for await (const { records } of backend.log.read("events", partition, { from, to }))
        for (const { key: id } of records) if (id !== null) ids.add(id);
      next = to;
      return ids;
    });
}
