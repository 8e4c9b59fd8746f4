/** Replays what a user has: a response log with its clinic, or a campaign's own events. */
import { InputError, nameOf, type PastInput, readPast, type Source } from "@empanel/intake";
import { whole } from "../wording.ts";
import { type Export, readExport, replayExport } from "./from-events.ts";
import { type History, replayLog, type Watchers } from "./from-log.ts";
import { scheduleOf } from "./schedule.ts";
import type { Replay } from "./state.ts";
import { type ReplaySummary, summarize } from "./summary.ts";

export interface ReplayInput extends PastInput {
  responses: Source;
  untilMs?: number;
}

export type Replayed = { replay: Replay; summary: ReplaySummary } & (
  | { history: History; exported?: undefined }
  | { exported: Export; history?: undefined }
);

function describeRows({ rows, schedule, menus }: History): string[] {
  const untimed = schedule.order.length - schedule.timed;
  const unknown = menus?.filter((menu) => !menu).length ?? 0;
  const [unreadable] = rows.unreadable.values();
  return [
    schedule.timed > 0 &&
      untimed > 0 &&
      `Rows without a time (${whole(untimed)}) keep their place after the row above.`,
    !menus && "No menus were given, so every allowed pair counts as offered.",
    unknown > 0 &&
      `For the patients whose menu the log does not show (${whole(unknown)}), every allowed pair counts as offered.`,
    unreadable &&
      `Unreadable rows: ${whole(rows.unreadable.size)}. The first is row ${unreadable.row}: ${unreadable.unreadable}.`,
  ].filter((note) => typeof note === "string");
}

function fromExport(exported: Export, input: ReplayInput, { recorder }: Watchers): Replayed {
  const { file, events } = exported;
  const hasInput =
    (input.quality ?? input.patients ?? input.providers ?? input.menus) !== undefined && !input.keepColumns;
  const unused = hasInput ? " The other input files were not read." : "";
  const notes = [`${file} holds a campaign's own events, whose outcomes stand as recorded.${unused}`];
  const replay = replayExport(exported, input.untilMs, recorder);
  if (replay.campaign.ongoing)
    notes.push(
      "The campaign is ongoing, so its rates count each time that a patient was asked, and nobody who never was.",
    );
  if (input.untilMs !== undefined && replay.campaign.patients.length === 0)
    throw new InputError([
      { file, message: `--until is before the campaign was created, at ${events[0].recorded.at}` },
    ]);
  return { replay, summary: summarize(replay, { notes }, input.untilMs), exported };
}

export async function replayFiles(input: ReplayInput, watchers: Watchers = {}): Promise<Replayed> {
  const { responses, untilMs } = input;
  const file = nameOf(responses);
  const notes: string[] = [];
  const exported = await readExport(responses, (row) =>
    notes.push(`The events in ${file} break off at row ${row}, so only their responses are read, and decided anew.`),
  );
  if (exported) return fromExport(exported, input, watchers);
  if (notes.length > 0 && !input.quality && !input.patients)
    throw new InputError([{ file, message: `${notes[0]} That needs the input files too` }]);

  const { clinic, menus, rows, ...past } = await readPast(input);
  const history = { clinic, menus, rows, schedule: scheduleOf(rows) };
  if (untilMs !== undefined && history.schedule.timed === 0 && history.schedule.order.length > 0)
    throw new InputError([{ file, message: "--until needs times, and it has no responded_at" }]);
  const replay = replayLog(history, untilMs, watchers);
  const ofInput = { warnings: past.warnings, notes: [...notes, ...past.notes, ...describeRows(history)] };
  return { replay, summary: summarize(replay, ofInput, untilMs), history };
}
