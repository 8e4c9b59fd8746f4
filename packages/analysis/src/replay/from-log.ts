/** Decides a response log anew, with the ledger that decides a live campaign. */

import { type CampaignOptions, creationActions, planActions } from "@empanel/campaigns";
import { type Action, firstCohort, handle, planSettingsSchema, type RecordedEvent } from "@empanel/domain";
import { type Clinic, InputError, type LogRows, type ReadRow } from "@empanel/intake";
import { allowedProviders } from "@empanel/matching";
import type { ChoiceRecorder } from "../learn/recorder.ts";
import { decideRow, type Ledger } from "./deciding.ts";
import { differenceOf } from "./differences.ts";
import type { Schedule } from "./schedule.ts";
import { withSequels } from "./sequels.ts";
import { initialReplay, REPEAT, type Replay, type RowResult, record, SKIPPED } from "./state.ts";

/** A past campaign, as its files tell it. */
export interface History {
  clinic: Clinic;
  /** Where a patient's is not known, every allowed pair counts as offered. */
  menus?: (number[] | undefined)[];
  rows: LogRows;
  schedule: Schedule;
}

/** No decision about a response depends on the time of its command. */
const ANY_TIME = new Date(0).toISOString();

export const REPLAY_CAMPAIGN: CampaignOptions = {
  settings: planSettingsSchema.parse({}),
  menusGiven: true,
  freshMenus: false,
  synthetic: false,
  hold: false,
};

/** The actions that give the campaign its menus. */
export function menuActions({ clinic, menus }: History): Action[] {
  const { patientIds, providerIds, instance } = clinic;
  const offered = patientIds.map((patientId, patient) => {
    const menu = menus?.[patient] ?? [...allowedProviders(instance, patient)];
    return { patientId, providerIds: menu.map((provider) => providerIds[provider]) };
  });
  return planActions(1, offered, { patients: instance.patients, notes: [] });
}

/** A command that a row gave the ledger, and that changed something. */
export interface Sent {
  action: Action;
  position: number;
}

export interface Watchers {
  recorder?: ChoiceRecorder;
  /** Gets the commands of the log's rows, in their order. */
  sent?: Sent[];
}

const ANSWERED_LATER: RowResult = { outcome: "unchanged", reason: "answered-later" };

export function replayLog(history: History, untilMs = Infinity, { recorder, sent }: Watchers = {}): Replay {
  const { rows, schedule } = history;
  const replay = initialReplay("replay", recorder, rows);
  replay.order = schedule.order;
  const { campaign, results } = replay;
  let input = 0;
  let position = -1;
  const ledger: Ledger = {
    campaign,
    send(action) {
      const events: RecordedEvent[] = [];
      handle(campaign, { action, at: ANY_TIME }, input++, events);
      for (const recorded of events) record(replay, recorded, position < 0 ? -Infinity : schedule.timesMs[position]);
      if (position >= 0 && events.length > 0) sent?.push({ action, position });
      return events[0]?.event;
    },
  };

  for (const action of creationActions(history.clinic, REPLAY_CAMPAIGN)) ledger.send(action);
  for (const action of menuActions(history)) ledger.send(action);
  const { failure } = firstCohort(campaign);
  if (failure) throw new InputError([{ file: "the input", message: failure }]);

  const instead = withSequels(rows, schedule.order);
  const isRepeat = repeatFinder(rows);
  function resultAt(): RowResult {
    if (schedule.timesMs[position] > untilMs) return SKIPPED;
    const other = instead.get(position);
    if (other === null) return ANSWERED_LATER;
    const row = other ?? (rows.at(position) as ReadRow);
    if (isRepeat(row, position)) return REPEAT;
    const result = decideRow(ledger, row);
    const difference = differenceOf(campaign, row, result);
    if (difference) replay.differences.set(position, difference);
    return result;
  }
  for (position of schedule.order) results[position] = resultAt();
  return replay;
}

/** All that two rows must share for the later one to repeat the other. */
export const repeatKeyOf = ({ responseId, respondedAtMs, patientId, choices, facts }: ReadRow): string =>
  `${responseId}\n${patientId}\n${facts ? `${facts.kind} ${respondedAtMs}` : ""}\n${choices.join("\n")}`;

/** The ledger knows a choice again by its id. This does the same for the other rows that change something. */
function repeatFinder(rows: LogRows): (row: ReadRow, position: number) => boolean {
  /** Most ids come once, so a row is compared only when its id comes again. */
  const firstWith = new Map<string, number>();
  const seen = new Set<string>();
  return (row, position) => {
    const { kind = "choice", logged } = row.facts ?? {};
    if (row.responseId === undefined || kind === "choice" || kind === "view" || kind === "offer") return false;
    if (logged === "failed" || logged === "refused") return false;
    const first = firstWith.get(row.responseId);
    if (first === undefined) firstWith.set(row.responseId, position);
    else seen.add(repeatKeyOf(rows.at(first) as ReadRow));
    return first !== undefined && seen.size === seen.add(repeatKeyOf(row)).size;
  };
}
