/** Folds the events into each campaign's metrics, and keeps a summary of them in the store. */
import { isRunning, type Tally } from "@empanel/domain";
import {
  eachPartition,
  type Fold,
  followView,
  type Runtime,
  sendDeadLetters,
  TALLIES,
  writeSummary,
} from "@empanel/pipeline";
import type { Claim } from "@empanel/transport";

export function runMetrics(runtime: Runtime, signal: AbortSignal): Promise<void> {
  return eachPartition(runtime, "metrics", "events", signal, (claim) => summarize(runtime, claim));
}

async function summarize(runtime: Runtime, claim: Claim): Promise<void> {
  const { store, telemetry } = runtime;
  const gauged = new Set<string>();
  // The mark is the offset up to which summaries were last written. If it is gone the store was flushed, and if it has
  // moved back then a process that had been frozen wrote older summaries over these.
  const markKey = `summaries-written-1/${claim.partition}`;
  let marked: number | undefined;

  function dropGauges(campaign: string): void {
    telemetry.matchRate.remove({ campaign });
    telemetry.matchQuality.remove({ campaign });
    gauged.delete(campaign);
  }

  async function publish(tally: Tally): Promise<void> {
    const { matchRate, matchQuality } = (await writeSummary(store, tally)).metrics;
    if (tally.synthetic || !isRunning(tally.stage)) return dropGauges(tally.id);
    telemetry.matchRate.set({ campaign: tally.id }, matchRate);
    telemetry.matchQuality.set({ campaign: tally.id }, matchQuality);
    gauged.add(tally.id);
  }

  async function update(changed: Tally[], { catalog, load }: Fold<Tally>): Promise<void> {
    const mark = Number((await store.get(markKey))?.toString() ?? -1);
    const isIntact = marked !== undefined && mark >= marked;
    if (isIntact && changed.length === 0) return;
    // The mark goes first, so that a flush during the writes is noticed.
    marked = undefined;
    await store.set(markKey, Buffer.from(`${catalog.next}`));
    if (isIntact) for (const tally of changed) await publish(tally);
    else for (const id of catalog.campaigns.keys()) await publish(await load(id));
    marked = catalog.next;
  }

  await followView(runtime, TALLIES, claim, {
    onRejected: (rejected) => sendDeadLetters(runtime, "events", claim.partition, rejected),
    onChanged: update,
    review: (fold) => update([], fold),
  }).finally(() => gauged.forEach(dropGauges));
}
