/** What a replay keeps while a campaign's events go by. */
import {
  type Campaign,
  type Decision,
  evolveTally,
  initialCampaign,
  initialTally,
  type RecordedEvent,
  type Tally,
} from "@empanel/domain";
import type { LogRow } from "@empanel/intake";
import { type Behavior, initialBehavior, observeAnswer } from "./behavior.ts";

export type Readable = Extract<LogRow, { choices: string[] }>;

/** What became of a row that could be read: the ledger's decision, or why it made none. */
export type RowResult = Decision | { outcome: "repeat"; firstRow: number } | { outcome: "skipped" };

export const SKIPPED: RowResult = { outcome: "skipped" };

export interface Replay {
  campaign: Campaign;
  tally: Tally;
  behavior: Behavior;
  /** The log, in the file's order. `results` runs parallel to it, with a gap at each unreadable row. */
  rows: LogRow[];
  results: (RowResult | undefined)[];
  /** The time of each response that the ledger decided, in its order. -Infinity where there is none. */
  decidedAtMs: number[];
}

export function initialReplay(campaignId: string, rows: LogRow[]): Replay {
  return {
    campaign: initialCampaign(campaignId),
    tally: initialTally(campaignId),
    behavior: initialBehavior(),
    rows,
    results: new Array(rows.length).fill(undefined),
    decidedAtMs: [],
  };
}

/** Takes in an event that has just been applied to the campaign. */
export function record(replay: Replay, recorded: RecordedEvent, atMs: number): void {
  evolveTally(replay.tally, recorded);
  const { type, data } = recorded.event;
  if (type !== "response-decided") return;
  replay.decidedAtMs.push(atMs);
  if (data.outcome !== "rejected") observeAnswer(replay.behavior, replay.campaign, data);
}
