/** Folds the events into each campaign's metrics, and keeps a summary of them in the store. */
import { isRunning, type Tally } from "@empanel/domain";
import {
  eachPartition,
  type Fold,
  followView,
  type Runtime,
  sendDeadLetters,
  storedSummary,
  TALLIES,
  writeSummary,
} from "@empanel/pipeline";
import type { Claim } from "@empanel/transport";

const SAMPLE = 4;

export function runMetrics(runtime: Runtime, signal: AbortSignal): Promise<void> {
  return eachPartition(runtime, "metrics", "events", signal, (claim) => summarize(runtime, claim));
}

async function summarize(runtime: Runtime, claim: Claim): Promise<void> {
  const { store, telemetry } = runtime;
  const gauged = new Set<string>();
  let reviews = 0;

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

  /**
   * A flush loses summaries, and a process that had been frozen may write older ones over them. Each review samples a
   * few in turn, and goes through them all if one is amiss.
   */
  async function review({ catalog, load }: Fold<Tally>): Promise<void> {
    const campaigns = [...catalog.campaigns];
    const isStored = async (id: string, sequence: number): Promise<boolean> =>
      ((await storedSummary(store, id))?.sequence ?? 0) >= sequence;
    const from = SAMPLE * (reviews % Math.ceil(campaigns.length / SAMPLE));
    const sample = campaigns.slice(from, from + SAMPLE).map(([id, { sequence }]) => isStored(id, sequence));
    const isFirst = reviews === 0;
    if ((await Promise.all(sample)).includes(false) || isFirst) {
      for (const [id, { sequence, stage }] of campaigns) {
        const needsGauges = isFirst && isRunning(stage);
        if (needsGauges || !(await isStored(id, sequence))) await publish(await load(id));
      }
    }
    reviews++;
  }

  await followView(runtime, TALLIES, claim, {
    onRejected: (rejected) => sendDeadLetters(runtime, "events", claim.partition, rejected),
    async onChanged(tallies) {
      for (const tally of tallies) await publish(tally);
    },
    review,
  }).finally(() => gauged.forEach(dropGauges));
}
