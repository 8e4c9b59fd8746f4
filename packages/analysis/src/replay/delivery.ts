/** What a live pipeline needs to be sent so as to reach a replay's state, and when. */
import { createHash } from "node:crypto";
import { uploadIdOf } from "@empanel/campaigns";
import { outcomeOf, type PatientResponse, type ReadonlyCampaign } from "@empanel/domain";
import { MAX_DELAY_MS, sleep } from "@empanel/transport";
import { type History, REPLAY_CAMPAIGN, responseOf } from "./from-log.ts";
import type { Replay, ResponseRow } from "./state.ts";

export interface Timed<Item> {
  item: Item;
  atMs: number;
}

const BATCH = 5000;

/** The same content gives the same id, whatever the files' names and however much of the log is replayed. */
export function campaignIdOf({ clinic, menus, rows, schedule }: History): string {
  const hash = createHash("sha256").update(JSON.stringify([uploadIdOf(clinic, REPLAY_CAMPAIGN), menus]));
  for (const position of schedule.order) hash.update(JSON.stringify(responseOf(rows.at(position) as ResponseRow)));
  return `replay-${hash.digest("hex").slice(0, 12)}`;
}

/** The responses that the replay decided and a live campaign has not seen, in their order. */
export function unsentResponses(
  { rows, schedule }: History,
  { results }: Replay,
  live: ReadonlyCampaign,
): Timed<PatientResponse>[] {
  return schedule.order.flatMap((position) => {
    const row = rows.at(position) as ResponseRow;
    const outcome = results[position]?.outcome;
    if (outcome === "skipped" || outcome === "repeat" || outcomeOf(live, responseOf(row))) return [];
    const respondedAt = row.respondedAtMs === undefined ? undefined : new Date(row.respondedAtMs).toISOString();
    return { item: { ...responseOf(row), respondedAt }, atMs: schedule.timesMs[position] };
  });
}

/** The number of the first row to which a live campaign gave another outcome than the replay did. */
export function firstDifference({ rows, results }: Replay, live: ReadonlyCampaign): number | undefined {
  const differing = results.findIndex((result, position) => {
    if (!result || result.outcome === "repeat" || result.outcome === "skipped") return false;
    const decision = outcomeOf(live, responseOf(rows.at(position) as ResponseRow));
    return (
      typeof decision !== "object" || decision.outcome !== result.outcome || decision.providerId !== result.providerId
    );
  });
  return differing < 0 ? undefined : rows.at(differing).row;
}

/** How long `paced` takes over the items. */
export function pacedSeconds(items: Timed<unknown>[], speed: number): number {
  const timed = items.filter(({ atMs }) => Number.isFinite(atMs));
  return timed.length && (timed[timed.length - 1].atMs - timed[0].atMs) / speed / 1000;
}

/** Gives the items in batches as they fall due, with their time passing `speed` times as fast as the clock's. */
export async function* paced<Item>(items: Timed<Item>[], speed?: number): AsyncIterable<Item[]> {
  const startMs = performance.now();
  const firstMs = items.find(({ atMs }) => Number.isFinite(atMs))?.atMs ?? 0;
  const waitFor = ({ atMs }: Timed<Item>): number =>
    speed ? (atMs - firstMs) / speed - (performance.now() - startMs) : 0;
  for (let next = 0; next < items.length; ) {
    while (waitFor(items[next]) > 0) await sleep(Math.min(waitFor(items[next]), MAX_DELAY_MS));
    const batch: Item[] = [];
    while (next < items.length && batch.length < BATCH && waitFor(items[next]) <= 0) batch.push(items[next++].item);
    yield batch;
  }
}
