/** Folds a campaign's own exported events. What they record is a fact, so nothing is decided again. */
import { stat } from "node:fs/promises";
import type { RecordedEvent } from "@empanel/domain";
import { InputError, nameOf, readLines, type Source } from "@empanel/intake";
import { BadRecord, parseEvent, SeriesError, seriesReader } from "@empanel/pipeline";
import type { ChoiceRecorder } from "../learn/recorder.ts";
import { applyEvent, initialReplay, type Replay, SKIPPED } from "./state.ts";

export interface Export {
  file: string;
  /** From the campaign's first event on, with no gap, each with its line in the file. */
  events: { row: number; recorded: RecordedEvent }[];
}

async function wholeSeries(file: Source, onBreak: (row: number) => void): Promise<Export | undefined> {
  const events: Export["events"] = [];
  const read = seriesReader();
  for await (const { row, line } of readLines(file)) {
    try {
      const recorded = read(line);
      if (recorded) events.push({ row, recorded });
    } catch (error) {
      if (!(error instanceof SeriesError)) throw error;
      if (events.length > 0 || !(parseEvent(line) instanceof BadRecord)) onBreak(row);
      return undefined;
    }
  }
  return events.length > 0 ? { file: nameOf(file), events } : undefined;
}

/**
 * A whole export, or nothing for any other file. Intake reads those, and says what is wrong with them. `onBreak` hears
 * of the row at which a file of events stops being one campaign's whole series.
 */
export async function readExport(file: Source, onBreak: (row: number) => void): Promise<Export | undefined> {
  // A pipe is left alone, since it can be read only once.
  if (typeof file === "string" && !(await stat(file).catch(() => undefined))?.isFile()) return undefined;
  return wholeSeries(file, onBreak).catch((error: unknown) => {
    if (error instanceof InputError) return undefined;
    throw error;
  });
}

export function replayExport({ file, events }: Export, untilMs = Infinity, recorder?: ChoiceRecorder): Replay {
  const replay = initialReplay(events[0].recorded.campaignId, recorder);
  let latestMs = -Infinity;
  for (const { row, recorded } of events) {
    // Commands are stamped by their senders, whose clocks may differ. The log's order is the true one.
    latestMs = Math.max(latestMs, Date.parse(recorded.at));
    const { type, data } = recorded.event;
    if (type === "response-decided") {
      const { patientId, choices, responseId } = data;
      replay.rows.push({ row, patientId, choices, responseId, respondedAtMs: latestMs });
      replay.results.push(latestMs > untilMs ? SKIPPED : data);
    }
    if (latestMs > untilMs) continue;
    try {
      applyEvent(replay, recorded, latestMs);
    } catch (error) {
      const message = `the event contradicts those before it (${(error as Error).message})`;
      throw new InputError([{ file, row, message }]);
    }
  }
  return replay;
}
