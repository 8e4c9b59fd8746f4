/** What a live pipeline needs to be sent so as to reach a replay's state, and when. */
import { createHash } from "node:crypto";
import { isDeepStrictEqual } from "node:util";
import { uploadIdOf } from "@empanel/campaigns";
import { type Action, outcomeOf, type ReadonlyCampaign } from "@empanel/domain";
import type { ReadRow } from "@empanel/intake";
import { MAX_DELAY_MS, sleep } from "@empanel/transport";
import { responseOf } from "./deciding.ts";
import { type History, REPLAY_CAMPAIGN, type Sent } from "./from-log.ts";
import type { Replay } from "./state.ts";

export interface Timed<Item> {
  item: Item;
  atMs: number;
}

const BATCH = 5000;

/** The same content gives the same id, whatever the files' names and however much of the log is replayed. */
export function campaignIdOf({ clinic, menus, rows, schedule }: History): string {
  const hash = createHash("sha256").update(JSON.stringify([uploadIdOf(clinic, REPLAY_CAMPAIGN), menus]));
  for (const position of schedule.order) {
    const row = rows.at(position) as ReadRow;
    hash.update(JSON.stringify(responseOf(row))).update(JSON.stringify(row.facts) ?? "");
  }
  return `replay-${hash.digest("hex").slice(0, 12)}`;
}

/** A response is known again by its own id, and any other command by its place in the series. */
export interface RowCommand {
  action: Action;
  commandId?: string;
}

const commandIdAt = (index: number): string => `replayed-${index}`;

export function commandsOf({ rows, schedule }: History, sent: Sent[]): Timed<RowCommand>[] {
  return sent.map(({ action, position }, index) => {
    const [atMs, ownMs] = [schedule.timesMs[position], rows.timeAt(position)];
    if (action.type !== "respond") return { item: { action, commandId: commandIdAt(index) }, atMs };
    const respondedAt = Number.isNaN(ownMs) ? undefined : new Date(ownMs).toISOString();
    return { item: { action: { ...action, response: { ...action.response, respondedAt } } }, atMs };
  });
}

export function isAnswered(live: ReadonlyCampaign, { action, commandId = "" }: RowCommand): boolean {
  return action.type === "respond" ? outcomeOf(live, action.response) !== undefined : live.answers.has(commandId);
}

/** The number of the first row to which a live campaign gave another outcome than the replay did. */
export function firstDifference({ rows, campaign }: Replay, sent: Sent[], live: ReadonlyCampaign): number | undefined {
  const differing = sent.find(({ action }, index) =>
    action.type === "respond"
      ? !isDeepStrictEqual(outcomeOf(live, action.response), outcomeOf(campaign, action.response))
      : live.answers.get(commandIdAt(index))?.refusal,
  );
  return differing && rows.at(differing.position).row;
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
