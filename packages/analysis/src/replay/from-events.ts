/** Folds a campaign's own exported events. What they record is a fact, so nothing is decided again. */
import { createReadStream } from "node:fs";
import { open, stat } from "node:fs/promises";
import { createInterface } from "node:readline";
import { pipeline, type Readable } from "node:stream";
import { createGunzip } from "node:zlib";
import { evolve, type RecordedEvent } from "@empanel/domain";
import { InputError } from "@empanel/intake";
import { BadRecord, parseEvent } from "@empanel/pipeline";
import { type Account, openAccount, record, SKIPPED } from "./account.ts";

export interface Export {
  file: string;
  /** From the campaign's first event on, with no gap, each with its line in the file. */
  events: { row: number; recorded: RecordedEvent }[];
}

/** The bytes of a file that starts as lines of JSON or as gzip. A pipe is left alone, since it can be read only once. */
async function openLines(file: string): Promise<Readable | undefined> {
  if (!(await stat(file)).isFile()) return undefined;
  const handle = await open(file);
  const { buffer } = await handle.read({ buffer: Buffer.alloc(8) }).finally(() => handle.close());
  // A failure reaches the reader through the last stream, so the callback has nothing to do.
  if (buffer.toString("hex", 0, 2) === "1f8b") return pipeline(createReadStream(file), createGunzip(), () => {});
  return buffer.toString().trim().startsWith("{") ? createReadStream(file) : undefined;
}

async function wholeSeries(input: Readable, onBreak: (row: number) => void): Promise<Export["events"] | undefined> {
  const events: Export["events"] = [];
  let row = 0;
  for await (const line of createInterface({ input, crlfDelay: Infinity })) {
    row++;
    if (line.trim() === "") continue;
    const recorded = parseEvent(line.trim());
    const isForeign =
      recorded instanceof BadRecord || recorded.campaignId !== (events[0]?.recorded ?? recorded).campaignId;
    if (isForeign || recorded.sequence > events.length + 1) {
      if (events.length > 0 || !isForeign) onBreak(row);
      return undefined;
    }
    if (recorded.sequence > events.length) events.push({ row, recorded });
  }
  return events.length > 0 ? events : undefined;
}

/**
 * A whole export, or nothing for any other file. Intake reads those, and says what is wrong with them. `onBreak` hears
 * of the row at which a file of events stops being one campaign's whole series.
 */
export async function readExport(file: string, onBreak: (row: number) => void): Promise<Export | undefined> {
  const input = await openLines(file).catch(() => undefined);
  if (!input) return undefined;
  try {
    const events = await wholeSeries(input, onBreak);
    return events && { file, events };
  } catch (error) {
    if (error === input.errored) return undefined;
    throw error;
  } finally {
    input.destroy();
  }
}

export function replayExport({ file, events }: Export, untilMs = Infinity): Account {
  const account = openAccount(events[0].recorded.campaignId, []);
  let latestMs = -Infinity;
  for (const { row, recorded } of events) {
    // Commands are stamped by their senders, whose clocks may differ. The log's order is the true one.
    latestMs = Math.max(latestMs, Date.parse(recorded.at));
    const { type, data } = recorded.event;
    if (type === "response-decided") {
      const { patientId, choices, responseId } = data;
      account.rows.push({ row, patientId, choices, responseId, respondedAtMs: latestMs });
      account.fates.push(latestMs > untilMs ? SKIPPED : data);
    }
    if (latestMs > untilMs) continue;
    try {
      evolve(account.campaign, recorded);
    } catch (error) {
      const message = `the event contradicts those before it (${(error as Error).message})`;
      throw new InputError([{ file, row, message }]);
    }
    record(account, recorded, latestMs);
  }
  return account;
}
