/** The warnings that no file gives by itself: who cannot be placed, and places that another campaign hands out too. */

import { counted, formats, lifeAt, type Warning } from "@empanel/domain";
import { listCampaigns, partitionOf, storedSummary, summariesOf } from "@empanel/pipeline";
import type { Backend, Store } from "@empanel/transport";
import type { Shortfall } from "../placing/shortfalls.ts";

const SHORTFALLS_NAMED = 5;
const CAMPAIGNS_NAMED = 5;
const CAMPAIGNS_COMPARED = 500;
const IDS_NAMED = 3;

export const someOf = (ids: string[]): string =>
  ids.slice(0, IDS_NAMED).join(", ") + (ids.length > IDS_NAMED ? ", …" : "");

export function shortfallWarnings(shortfalls: Shortfall[]): Warning[] {
  const named = shortfalls.slice(0, SHORTFALLS_NAMED).map(({ message, unplaced }) => ({ message, count: unplaced }));
  const count = shortfalls.slice(SHORTFALLS_NAMED).reduce((sum, { unplaced }) => sum + unplaced, 0);
  if (count > 0)
    named.push({ message: `In smaller groups, ${counted(count, "more patient")} cannot be placed.`, count });
  return named.map((warning) => ({ code: "cannot-place", ...warning }));
}

/** Names each of the newest running campaigns that has any of these providers. Test campaigns take no real places. */
export async function sharedProviderWarnings(backend: Backend, id: string, providerIds: string[]): Promise<Warning[]> {
  const mine = new Set(providerIds);
  const warnings: Warning[] = [];
  const running = (await listCampaigns(backend)).filter(
    (other) => other.id !== id && !other.synthetic && lifeAt(other.stage) === "active",
  );
  for (const other of await summariesOf(backend.store, running.slice(0, CAMPAIGNS_COMPARED))) {
    const shared = other.metrics.fill.filter(({ providerId, capacity }) => capacity > 0 && mine.has(providerId));
    if (shared.length === 0) continue;
    const ids = someOf(shared.map(({ providerId }) => providerId));
    warnings.push({
      code: "providers-in-running-campaign",
      message: `The running campaign ${other.id} has ${formats.whole(shared.length)} of these providers too (${ids}). Each campaign would give away the same places.`,
      count: shared.length,
      remedy: `Add these patients to ${other.id} as a cohort, or close one of the two campaigns.`,
      campaignId: other.id,
    });
    if (warnings.length === CAMPAIGNS_NAMED) break;
  }
  return warnings;
}

/** Kafka removes records only from the front of a partition, so an endless campaign would keep erased ones behind it. */
async function partitionWarnings(backend: Backend, id: string, isOngoing: boolean): Promise<Warning[]> {
  const { rewrite, partitions } = backend.log;
  if (rewrite) return [];
  const listed = (await listCampaigns(backend)).filter((other) => other.id !== id && lifeAt(other.stage) === "active");
  const isBeside = (one: string, other: string): boolean =>
    partitionOf(one, partitions) === partitionOf(other, partitions);
  const clashing = (await summariesOf(backend.store, listed.slice(0, CAMPAIGNS_COMPARED))).filter(
    ({ metrics }) => isOngoing || metrics.panels,
  );
  const other = clashing.find((one) => isBeside(one.id, id));
  if (!other) return [];
  const ids = Array.from({ length: 4 * partitions }, (_, turn) => `${id.slice(0, 58)}-${turn + 2}`);
  const apart = ids.find((one) => !clashing.some((taken) => isBeside(taken.id, one)));
  return [
    {
      code: "shares-partition",
      message: `This campaign shares a Kafka partition with ${other.id}. If either is erased, its records stay in the log for as long as the ongoing one lasts.`,
      remedy: apart ? `To keep them apart, use an id such as ${apart}.` : "Every partition has such a campaign.",
      campaignId: other.id,
    },
  ];
}

/** What a new campaign should know of those that are running. */
export async function neighborWarnings(
  backend: Backend,
  id: string,
  providerIds: string[],
  isOngoing: boolean,
): Promise<Warning[]> {
  return [
    ...(await sharedProviderWarnings(backend, id, providerIds)),
    ...(await partitionWarnings(backend, id, isOngoing)),
  ];
}

/** Leaves out the warnings about a campaign that has since been closed. A store that is down leaves them all in. */
export async function standingWarnings(store: Store, warnings: Warning[] = []): Promise<Warning[]> {
  const stands = async ({ campaignId }: Warning): Promise<boolean> =>
    campaignId === undefined ||
    storedSummary(store, campaignId).then(
      (summary) => summary !== undefined && lifeAt(summary.stage) === "active",
      () => true,
    );
  const standing = await Promise.all(warnings.map(stands));
  return warnings.filter((_, index) => standing[index]);
}
