import { counted, type Warning } from "@empanel/domain";
import { nameOf, type Source } from "../files/bytes.ts";
import { withContent } from "../files/content.ts";
import { peek } from "../files/streams.ts";
import { tableOf } from "../files/table.ts";
import { type ReadOptions, readChecked } from "../problems.ts";
import { readScoring } from "../scoring/settings.ts";
import type { ResponseLog, TimeOptions } from "../types.ts";
import { addTo, describeValues, newTally, warningOf } from "../warnings.ts";
import type { Ids } from "./choices.ts";
import { isCloudEvent, responsesOfEvents } from "./exported-events.ts";
import { LOG_KIND } from "./log-header.ts";
import { isRequest, LogRows } from "./log-rows.ts";
import { rowsOfTable } from "./log-table.ts";

/**
 * Every row of a response log, in the file's order. A row that cannot be read is returned as such. Only a fault of the
 * whole file, such as a missing column, an unknown word or an ambiguous order of day and month, throws an `InputError`.
 */
export function readResponseLog(
  source: Source,
  clinic: Ids,
  options: ReadOptions & TimeOptions & { scoring?: Source } = {},
): Promise<ResponseLog> {
  return readChecked(options, async (reading) => {
    const scoring = options.scoring && (await readScoring(options.scoring, reading));
    const rows = await withContent(source, LOG_KIND, reading, async (content) => {
      if (content.format === "json") {
        const { head, all } = await peek(content.records, (batches) => batches.length > 0);
        if (head.flat().length === 0) return new LogRows();
        if (head[0].some(({ value }) => isCloudEvent(value))) return responsesOfEvents(content.file, all);
        content.records = all;
      }
      const how = { timeZone: options.timeZone, settings: scoring ? scoring.log : undefined };
      return rowsOfTable(await tableOf(content, LOG_KIND, reading), clinic, how, reading);
    });
    return { rows, notes: reading.notes, warnings: [...reading.warnings, ...doubtRows(nameOf(source), rows, clinic)] };
  });
}

/** Rows that will be rejected for how the log is written, and not for what a patient did. */
function doubtRows(file: string, rows: LogRows, { providerIds }: Ids): Warning[] {
  const known = new Set(providerIds);
  const [unreadable, strangers] = [newTally(), newTally()];
  for (const { row, unreadable: cause } of rows.unreadable.values()) addTo(unreadable, { file, row }, cause);
  const isStranger = (id: string): boolean => !known.has(id);
  for (let position = 0; position < rows.length; position++) {
    const choices = rows.choicesAt(position);
    if (choices.some(isStranger) && isRequest(rows.factsAt(position)))
      addTo(strangers, { file, row: rows.at(position).row }, ...choices.filter(isStranger));
  }
  return [
    ...warningOf(
      strangers,
      "unknown-choice",
      `The choice in ${counted(strangers.count, "row")} names no one provider: ${describeValues(strangers)}.`,
      "Write the provider's id, or the name that the provider roster has.",
    ),
    ...warningOf(
      unreadable,
      "unreadable-rows",
      `The log has ${counted(unreadable.count, "row")} that cannot be used: ${describeValues(unreadable)}.`,
      "Correct these rows, or remove them.",
    ),
  ];
}
