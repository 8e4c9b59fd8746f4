/** What a replay keeps while a campaign's events go by. */
import {
  type Campaign,
  type Decision,
  evolve,
  evolveTally,
  initialCampaign,
  initialTally,
  type RecordedEvent,
  type Tally,
} from "@empanel/domain";
import { LogRows, type RowFacts } from "@empanel/intake";
import type { ChoiceRecorder } from "../learn/recorder.ts";
import { type Behavior, initialBehavior, liveMenuBefore, observeMatch } from "./behavior.ts";
import { type Askings, initialAskings, observeAsking, wavesOfAskings } from "./rates/askings.ts";
import { type Exposures, initialExposures, observeExposure } from "./rates/exposure.ts";
import { type ObservedWave, observedWaves } from "./rates/rates.ts";

/** What the ledger may make of a row that is no response, and why a row may not reach it. */
export const OTHER_OUTCOMES = [
  "changed",
  "cancelled",
  "placed",
  "withdrawn",
  "reinstated",
  "viewed",
  "offered",
  "failed",
  "unchanged",
] as const;

export type Rejection =
  NonNullable<Decision["reason"]> | "unknown-provider" | "no-provider" | "no-such-match" | "takes-nobody";

/** What became of a row that could be read. */
export interface RowResult {
  outcome: Decision["outcome"] | (typeof OTHER_OUTCOMES)[number] | "repeat" | "skipped";
  providerId?: string;
  reason?: Rejection | "refused" | "taken-back" | "answered-later" | "already-so";
}

/** A row that the system which wrote the log decided otherwise than the ledger does. */
export interface Difference extends RowResult {
  row: number;
  patientId: string;
  /** The providers whom the row names. */
  choices: string[];
  logged: NonNullable<RowFacts["logged"]>;
  /** The provider whom that system gave, where its log says so. */
  given?: string;
}

export const REPEAT: RowResult = { outcome: "repeat" };
export const SKIPPED: RowResult = { outcome: "skipped" };

export interface Replay {
  campaign: Campaign;
  tally: Tally;
  behavior: Behavior;
  exposures: Exposures;
  /** They take the place of the exposures in an ongoing campaign. */
  askings: Askings;
  waves?: ObservedWave[];
  /** The log, in the file's order. `results` runs parallel to it, with a gap at each unreadable row. */
  rows: LogRows;
  results: (RowResult | undefined)[];
  /** The positions of the rows as the ledger got them. Absent for a campaign's own events, among which is no repeat. */
  order?: number[];
  /** By the position of the row, in the order of the rows' times. */
  differences: Map<number, Difference>;
  /** The time of each response that the ledger decided, in its order. -Infinity where there is none. */
  decidedAtMs: number[];
}

export function initialReplay(campaignId: string, recorder?: ChoiceRecorder, rows = new LogRows()): Replay {
  return {
    campaign: initialCampaign(campaignId),
    tally: initialTally(campaignId),
    behavior: initialBehavior(recorder),
    exposures: initialExposures(),
    askings: initialAskings(),
    rows,
    results: new Array(rows.length).fill(undefined),
    differences: new Map(),
    decidedAtMs: [],
  };
}

/** Takes in an event that has just been applied to the campaign. */
export function record(replay: Replay, recorded: RecordedEvent, atMs: number, menuBefore?: number[]): void {
  evolveTally(replay.tally, recorded);
  if (replay.campaign.ongoing) observeAsking(replay.askings, replay.campaign, recorded.event);
  else observeExposure(replay.exposures, replay.campaign, recorded.event);
  const { type, data } = recorded.event;
  const isMistake = type === "match-released" ? data.cause === "mistake" : type === "patient-placed" && data.mistake;
  if (isMistake && "patientId" in data) replay.behavior.recorder?.takeBack(data.patientId);
  if (type !== "response-decided") return;
  if (data.sentBy === undefined) replay.decidedAtMs.push(atMs);
  observeMatch(replay.behavior, replay.campaign, data, menuBefore);
}

export function applyEvent(replay: Replay, recorded: RecordedEvent, atMs: number): void {
  const { type, data } = recorded.event;
  const menuBefore = type === "response-decided" ? liveMenuBefore(replay.campaign, data) : undefined;
  evolve(replay.campaign, recorded);
  record(replay, recorded, atMs, menuBefore);
}

/** For a replay that has ended. */
export function wavesOf(replay: Replay): ObservedWave[] {
  const { campaign, askings, exposures } = replay;
  replay.waves ??= campaign.ongoing ? wavesOfAskings(askings, campaign) : observedWaves(exposures, campaign);
  return replay.waves;
}
