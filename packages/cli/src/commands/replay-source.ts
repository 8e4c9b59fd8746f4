/** Reads what `replay` is given, a response log or a campaign's own events, and replays it in memory. */
import {
  type ChoiceRecorder,
  type Export,
  type Replay,
  type ReplaySummary,
  readExport,
  replayExport,
  replayLog,
  scheduleOf,
  summarize,
} from "@empanel/analysis";
import { type Clinic, parseMoment, readMenus, readResponseLog } from "@empanel/intake";
import type { Policy } from "@empanel/matching";
import type { Pipeline } from "../hosting.ts";
import { type InputOptions, readAndWarn } from "../options/input.ts";
import { type ModelOptions, settingsOf } from "../options/model.ts";
import { note, showProgress, warn, whole } from "../output.ts";
import { UsageError } from "../usage.ts";
import { deliverExport, deliverLog } from "./replay-pipeline.ts";

export interface ReplayOptions extends InputOptions, ModelOptions {
  responses: string;
  menus?: string;
  timeZone?: string;
  until?: string;
  whatIf?: Policy;
  learn?: string;
  groupBy?: string[];
  speed?: number;
  external?: boolean;
  out?: string;
  report?: string;
  json?: boolean;
}

interface Replayed {
  replay: Replay;
  summary: ReplaySummary;
  /** Absent where events stand in for the input. */
  clinic?: Clinic;
  hasMenus: boolean;
  /** Brings a pipeline to the same state, and gives the campaign's id there. */
  deliver: (pipeline: Pipeline) => Promise<string>;
}

async function fromLog(options: ReplayOptions, untilMs?: number, recorder?: ChoiceRecorder): Promise<Replayed> {
  const clinic = await readAndWarn({ ...options, ...settingsOf(options) }, { keepColumns: options.groupBy });
  const menus = options.menus === undefined ? undefined : await readMenus(options.menus, clinic, options);
  showProgress("Reading the log");
  const { rows, notes, warnings } = await readResponseLog(options.responses, clinic, options);
  warn(warnings, options);
  const schedule = scheduleOf(rows);
  const untimed = schedule.order.length - schedule.timed;
  if (schedule.timed === 0 && untimed > 0 && (untilMs ?? options.speed) !== undefined) {
    const flag = untilMs === undefined ? "--speed" : "--until";
    throw new UsageError(`${flag} needs times, and ${options.responses} has no responded_at.`);
  }
  if (schedule.timed > 0 && untimed > 0) {
    notes.push(`Rows without a time (${whole(untimed)}) keep their place after the row above.`);
  }
  if (!menus) notes.push("No menus were given, so every allowed pair counts as offered.");
  const unreadable = [...rows.unreadable.values()];
  if (unreadable.length > 0) {
    const [{ row, unreadable: cause }] = unreadable;
    notes.push(`Unreadable rows: ${whole(unreadable.length)}. The first is row ${row}: ${cause}.`);
  }
  [...clinic.notes, ...notes].forEach(note);

  const history = { clinic, menus, rows, schedule };
  const replay = replayLog(history, untilMs, recorder);
  return {
    replay,
    summary: summarize(replay, [...clinic.notes, ...notes], untilMs),
    clinic,
    hasMenus: menus !== undefined,
    deliver: (pipeline) => deliverLog(pipeline, history, replay, options.speed),
  };
}

function fromExport(exported: Export, options: ReplayOptions, untilMs?: number, recorder?: ChoiceRecorder): Replayed {
  const hasInput =
    (options.quality ?? options.patients ?? options.providers ?? options.menus) !== undefined && !options.groupBy;
  const unused = hasInput ? " The other input files were not read." : "";
  const notes = [`${exported.file} holds a campaign's own events, whose outcomes stand as recorded.${unused}`];
  notes.forEach(note);
  const replay = replayExport(exported, untilMs, recorder);
  if (untilMs !== undefined && replay.campaign.patients.length === 0) {
    throw new UsageError(`--until is before the campaign was created, at ${exported.events[0].recorded.at}.`);
  }
  return {
    replay,
    summary: summarize(replay, notes, untilMs),
    hasMenus: true,
    deliver: (pipeline) => deliverExport(pipeline, exported, options.speed),
  };
}

export async function replaySource(
  options: ReplayOptions,
  isLive: boolean,
  recorder?: ChoiceRecorder,
): Promise<Replayed> {
  const untilMs = options.until === undefined ? undefined : parseMoment(options.until, { ...options, name: "--until" });
  const exported = await readExport(options.responses, (row) =>
    note(
      `The events in ${options.responses} break off at row ${row}, so only their responses are read, and decided anew.`,
    ),
  );
  if (!exported) return fromLog(options, untilMs, recorder);
  if (isLive && untilMs !== undefined) {
    throw new UsageError("Exported events go into a pipeline whole. Leave out --until, or replay them in memory.");
  }
  return fromExport(exported, options, untilMs, recorder);
}
