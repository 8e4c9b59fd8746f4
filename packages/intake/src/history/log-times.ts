import { contradicts, inOrder, type OrderEvidence, parseStamp, type Stamp, settleOrder } from "../cells/dates.ts";
import { isBlank } from "../cells/words.ts";
import { type Place, type Reading, report } from "../problems.ts";
import type { LogRows } from "./log-rows.ts";
import { clockOf } from "./moments.ts";

interface Timed {
  row: number;
  respondedAtMs?: number;
}

/** Reads a log's column of times. One that could be day first or month first waits for the end of the column. */
export interface TimeReader {
  /** Gives the response its time, or says why the text is not one. */
  read(response: Timed, position: number, text: string): string | undefined;
  /** Gives those that waited their time, by their positions. */
  finish(rows: LogRows): void;
}

export function timeReader(column: Place, timeZone: string | undefined, reading: Reading): TimeReader {
  const clock = clockOf(timeZone);
  const given = reading.options.dateOrder;
  const evidence: OrderEvidence = {};
  const waiting: { position: number; stamp: Stamp }[] = [];
  const firstRow: { zoned?: number; local?: number } = {};
  return {
    read(response, position, text) {
      const stamp = parseStamp(text);
      if (!stamp) return isBlank(text) ? undefined : `${column.column} is not a date and time`;
      if (contradicts(stamp, given)) return `${column.column} does not fit --date-order ${given}`;
      if (stamp.offsetMinutes === undefined) firstRow.local ??= response.row;
      else firstRow.zoned ??= response.row;
      if (stamp.order) evidence[stamp.order] ??= { ...column, row: response.row };
      if (stamp.order === "either") waiting.push({ position, stamp });
      else response.respondedAtMs = clock(stamp);
      return undefined;
    },
    finish(rows) {
      const order = settleOrder(evidence, reading);
      for (const { position, stamp } of waiting) rows.setTime(position, clock(inOrder(stamp, order)));
      if (timeZone || firstRow.local === undefined) return;
      if (firstRow.zoned === undefined) {
        reading.notes.push(
          `The times in ${column.file} have no zone and were read as UTC; --time-zone NAME changes that.`,
        );
        return;
      }
      const cause = `the time has no zone but that in row ${firstRow.zoned} has one, so their order is ambiguous`;
      report(
        reading,
        { ...column, row: firstRow.local },
        `${cause}; name the zone with --time-zone, such as UTC or America/New_York`,
      );
    },
  };
}
