/** Decides a response log anew, with the ledger that decides a live campaign. */

import { type CampaignOptions, creationActions, planActions } from "@empanel/campaigns";
import {
  type Action,
  type Decision,
  firstCohort,
  handle,
  type PatientResponse,
  planSettingsSchema,
  type RecordedEvent,
} from "@empanel/domain";
import { type Clinic, InputError, type LogRows } from "@empanel/intake";
import { allowedProviders, type Menus } from "@empanel/matching";
import type { ChoiceRecorder } from "../learn/recorder.ts";
import type { Schedule } from "./schedule.ts";
import { initialReplay, REPEAT, type Replay, type ResponseRow, record, SKIPPED } from "./state.ts";

/** A past campaign, as its files tell it. */
export interface History {
  clinic: Clinic;
  /** Without them, every allowed pair counts as offered. */
  menus?: Menus;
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

/** A row without an id is known by its number. */
export function responseOf({ row, responseId, patientId, choices }: ResponseRow): PatientResponse {
  return { responseId: responseId ?? `(row ${row})`, patientId, choices };
}

export function replayLog(history: History, untilMs = Infinity, recorder?: ChoiceRecorder): Replay {
  const { rows, schedule } = history;
  const replay = initialReplay("replay", recorder, rows);
  replay.order = schedule.order;
  const { campaign, results } = replay;
  let input = 0;

  function send(action: Action, atMs: number): RecordedEvent | undefined {
    const events: RecordedEvent[] = [];
    handle(campaign, { action, at: ANY_TIME }, input++, events);
    for (const recorded of events) record(replay, recorded, atMs);
    return events[0];
  }

  for (const action of creationActions(history.clinic, REPLAY_CAMPAIGN)) send(action, -Infinity);
  for (const action of menuActions(history)) send(action, -Infinity);
  const { failure } = firstCohort(campaign);
  if (failure) throw new InputError([{ file: "the input", message: failure }]);
  const unmatched = new Map<string, Decision>();
  /** Rows that end alike share one object, so that the events need not be kept. */
  function resultOf({ outcome, providerId, reason }: Decision): Decision {
    if (providerId !== undefined) return { outcome, providerId };
    if (!unmatched.has(reason ?? outcome)) unmatched.set(reason ?? outcome, { outcome, reason });
    return unmatched.get(reason ?? outcome) as Decision;
  }
  for (const position of schedule.order) {
    const atMs = schedule.timesMs[position];
    if (atMs > untilMs) {
      results[position] = SKIPPED;
      continue;
    }
    const event = send({ type: "respond", response: responseOf(rows.at(position) as ResponseRow) }, atMs)?.event;
    results[position] = event?.type === "response-decided" ? resultOf(event.data) : REPEAT;
  }
  return replay;
}
