/** Folds the events into each campaign's metrics, and keeps a summary of them in the store. */
import { lifeAt, STAGES, type Tally } from "@empanel/domain";
import {
  eachPartition,
  type Fold,
  followView,
  type Runtime,
  recentlyUncreated,
  type Summary,
  sendDeadLetters,
  storedSummary,
  summaryOf,
  TALLIES,
  writeSummary,
} from "@empanel/pipeline";
import type { Claim } from "@empanel/transport";
import { openListing } from "./listing.ts";

const CAMPAIGNS_PER_REVIEW = 4;

export function runMetrics(runtime: Runtime, signal: AbortSignal): Promise<void> {
  return eachPartition(runtime, "metrics", "events", signal, (claim) => summarize(runtime, claim));
}

async function summarize(runtime: Runtime, claim: Claim): Promise<void> {
  const { store, telemetry } = runtime;
  const { partition } = claim;
  const listing = openListing(store, partition);
  const gauged = new Set<string>();
  let isListed = false;
  let reviews = 0;

  function dropGauges(campaign: string): void {
    telemetry.matchRate.remove({ campaign });
    telemetry.matchQuality.remove({ campaign });
    gauged.delete(campaign);
  }

  function note(summary: Summary): Summary {
    const { id: campaign, synthetic, stage, metrics } = summary;
    listing.note(summary);
    if (synthetic || lifeAt(stage) !== "active") {
      dropGauges(campaign);
    } else {
      telemetry.matchRate.set({ campaign }, metrics.matchRate);
      telemetry.matchQuality.set({ campaign }, metrics.matchQuality);
      gauged.add(campaign);
    }
    return summary;
  }

  /** Takes in the campaigns that have not changed since the start. A stored summary may be from a log that was longer. */
  async function listTheRest({ catalog, load }: Fold<Tally>): Promise<void> {
    for (const [id, { sequence, life }] of catalog.campaigns) {
      if (life === "unknown" || listing.has(id)) continue;
      const stored = await storedSummary(store, id);
      // An earlier release may have named the stage otherwise, or not have noted when the campaign closed.
      const isCurrent =
        stored?.sequence === sequence && STAGES.includes(stored.stage) && (life !== "closed" || stored.closedAt);
      const summary = isCurrent ? stored : summaryOf(await load(id));
      if (summary !== stored) await writeSummary(store, summary);
      note(summary);
    }
    isListed = true;
  }

  /** The list goes first, so that whoever has seen a campaign's summary finds it listed. */
  async function publish(tallies: Tally[], fold: Fold<Tally>): Promise<void> {
    const summaries = tallies.filter(({ stage }) => stage !== "unknown").map((tally) => note(summaryOf(tally)));
    if (!isListed) await listTheRest(fold);
    await listing.save(fold.catalog);
    for (const summary of summaries) await writeSummary(store, summary);
  }

  /**
   * A flush loses summaries, and a process that had been frozen may write older ones over them. Each review samples a
   * few in turn, and goes through them all if one is amiss.
   */
  async function review(fold: Fold<Tally>): Promise<void> {
    const { catalog, load } = fold;
    if (!isListed) await listTheRest(fold);
    const campaigns = [...catalog.campaigns].filter(([, { life }]) => life !== "unknown");
    const isStored = async (id: string, sequence: number): Promise<boolean> =>
      ((await storedSummary(store, id))?.sequence ?? 0) >= sequence;
    const from = CAMPAIGNS_PER_REVIEW * (reviews++ % Math.ceil(campaigns.length / CAMPAIGNS_PER_REVIEW));
    const sample = campaigns
      .slice(from, from + CAMPAIGNS_PER_REVIEW)
      .map(([id, { sequence }]) => isStored(id, sequence));
    if ((await Promise.all(sample)).includes(false)) {
      for (const [id, { sequence }] of campaigns) {
        if (!(await isStored(id, sequence))) await writeSummary(store, summaryOf(await load(id)));
      }
    }
    await listing.mend(catalog);
    telemetry.uncreated.set({ partition }, recentlyUncreated(catalog, new Date().toISOString()).responses);
  }

  await followView(runtime, TALLIES, claim, {
    onRejected: (rejected) => sendDeadLetters(runtime, "events", partition, rejected),
    onChanged: publish,
    review,
  }).finally(() => {
    gauged.forEach(dropGauges);
    telemetry.uncreated.remove({ partition });
  });
}
