import { counted, LIMITS, type Warning } from "@empanel/domain";
import { idFault, idList, isSimpleId, plainId } from "../cells/ids.ts";
import { parseFlag } from "../cells/words.ts";
import { nameOf, type Source } from "../files/bytes.ts";
import { withContent } from "../files/content.ts";
import type { Row } from "../files/rows.ts";
import { peek } from "../files/streams.ts";
import { type Table, tableOf } from "../files/table.ts";
import { headerKey } from "../headers.ts";
import { listed, quote, type Reading, type ReadOptions, readChecked } from "../problems.ts";
import type { Clinic, ResponseLog, TimeOptions } from "../types.ts";
import { addTo, describeValues, newTally, warningOf } from "../warnings.ts";
import { choiceReader, type Providers } from "./choices.ts";
import { checkLogSize, isCloudEvent, responsesOfEvents } from "./exported-events.ts";
import { LOG_KIND, logColumns, rankOrTick } from "./log-columns.ts";
import { type LogRow, LogRows } from "./log-rows.ts";
import { timeReader } from "./log-times.ts";

type Ids = Pick<Clinic, "patientIds"> & Providers;

/**
 * Every row of a response log, in the file's order. A row that cannot be read is returned as such. Only a fault of the
 * whole file, such as a missing column or an ambiguous order of day and month, throws an `InputError`.
 */
export function readResponseLog(
  source: Source,
  clinic: Ids,
  options: ReadOptions & TimeOptions = {},
): Promise<ResponseLog> {
  return readChecked(options, async (reading) => {
    const rows = await withContent(source, LOG_KIND, reading, async (content) => {
      if (content.format === "json") {
        const { head, all } = await peek(content.records, (batches) => batches.length > 0);
        if (head.flat().length === 0) return new LogRows();
        if (head[0].some(({ value }) => isCloudEvent(value))) return responsesOfEvents(content.file, all);
        content.records = all;
      }
      return responsesOfTable(await tableOf(content, LOG_KIND, reading), clinic, options.timeZone, reading);
    });
    return { rows, notes: reading.notes, warnings: doubtRows(nameOf(source), rows, clinic) };
  });
}

async function responsesOfTable(
  table: Table,
  clinic: Ids,
  timeZone: string | undefined,
  reading: Reading,
): Promise<LogRows> {
  const { file, header } = table;
  const patients = idList(clinic.patientIds);
  const providers = choiceReader(clinic);
  const columns = logColumns(table, patients, providers, reading);
  const { patient: patientAt, response: responseAt, choices: choiceColumns, grid, times: timeColumns } = columns;
  const answers = [...choiceColumns, ...grid.map(({ column }) => column)];
  const used = [patientAt, responseAt, columns.finished, ...answers, ...timeColumns];
  const ignored = header.filter((name, column) => name !== "" && !used.includes(column));
  if (ignored.length > 0) reading.notes.push(`${file}: ignored ${listed(ignored)}.`);
  if (headerKey(header[answers[0]]) !== "providerid") {
    const named = (some: number[]): string =>
      listed(
        some.map((at) => quote(columns.names[at])),
        6,
      );
    reading.notes.push(`${file}: the patient is in ${named([patientAt])}, and the choice in ${named(answers)}.`);
  }
  const responses = new LogRows();
  const times = timeReader({ file, column: header[timeColumns[0]] }, columns.timeZone ?? timeZone, reading);
  // A last cell that is empty may have lost its delimiter, but a row that ends before that was cut short.
  const leastWidth = Math.max(patientAt + 1, Math.min(Math.min(...answers) + 1, header.length - 1));

  function choicesOf(cells: string[]): string[] {
    // Rows with the same cell share one list.
    if (choiceColumns.length === 1) return providers.read(cells[choiceColumns[0]] ?? "");
    const ranked = grid
      .map(({ column, providerId }) => ({
        providerId,
        rank: rankOrTick(cells[column] ?? "") ?? Number(providers.find(cells[column]) === providerId),
      }))
      .filter(({ rank }) => rank > 0)
      .sort((a, b) => a.rank - b.rank);
    return [
      ...new Set([
        ...ranked.map(({ providerId }) => providerId),
        ...choiceColumns.flatMap((column) => providers.read(cells[column] ?? "")),
      ]),
    ];
  }

  function responseOf({ number: row, cells, broken }: Row): LogRow {
    const text = cells[patientAt] ?? "";
    const isAsWritten = isSimpleId(text) || patients.indexOf.has(text);
    const patientId = isAsWritten ? text : plainId(text);
    const fault = isAsWritten || patients.indexOf.has(patientId) ? undefined : idFault(patientId, "patient");
    if (fault) return { row, unreadable: broken ?? fault };
    if (broken) return { row, patientId, unreadable: broken };
    if (cells.length < leastWidth)
      return {
        row,
        patientId,
        unreadable: `the row has ${counted(cells.length, "cell")} but the header has ${header.length}`,
      };

    const choices = choicesOf(cells);
    const isUnfinished = columns.finished !== undefined && parseFlag(cells[columns.finished] ?? "") === false;
    if (isUnfinished && choices.length === 0) return { row, patientId, unreadable: "the form was not finished" };
    if (columns.kind !== undefined && /preview|test|spam|^(1|2|8|9|12|17)$/i.test(cells[columns.kind] ?? ""))
      return { row, patientId, unreadable: "the form tool marks it as a preview, a test or spam" };
    const responseId = responseAt === undefined ? undefined : plainId(cells[responseAt] ?? "") || undefined;
    const response = { row, patientId, choices, responseId, respondedAtMs: undefined };
    const time = timeColumns.length === 2 ? joinTime(cells, timeColumns) : cells[timeColumns[0] ?? -1];
    const unreadable =
      faultOf(choices, responseId) ?? (time ? times.read(response, responses.length, time) : undefined);
    return unreadable ? { row, patientId, unreadable } : response;
  }

  for await (const rows of table.batches) {
    for (const row of rows) if (row.number > columns.lastHeaderRow) responses.push(responseOf(row));
    checkLogSize(file, responses);
  }
  times.finish(responses);
  return responses;
}

/** Rows that will be rejected for how the log is written, and not for what a patient did. */
function doubtRows(file: string, rows: LogRows, { providerIds }: Ids): Warning[] {
  const known = new Set(providerIds);
  const [unreadable, strangers] = [newTally(), newTally()];
  for (const { row, unreadable: cause } of rows.unreadable.values()) addTo(unreadable, { file, row }, cause);
  const isStranger = (id: string): boolean => !known.has(id);
  for (let position = 0; position < rows.length; position++) {
    const choices = rows.choicesAt(position);
    if (choices.some(isStranger)) addTo(strangers, { file, row: rows.at(position).row }, ...choices.filter(isStranger));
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

/** A workbook gives a time of day as a time on the day at which its calendar starts. */
function joinTime(cells: string[], [dateAt, timeAt]: number[]): string {
  return `${cells[dateAt] ?? ""} ${(cells[timeAt] ?? "").replace(/^1899-12-3\dT?/, "")}`.trim();
}

function faultOf(choices: string[], responseId = ""): string | undefined {
  if (choices.length > LIMITS.choices) return `it has more than the limit of ${counted(LIMITS.choices, "choice")}`;
  if (responseId.length > LIMITS.idLength || choices.some((id) => id.length > LIMITS.idLength))
    return `an id is longer than the limit of ${LIMITS.idLength} characters`;
  return undefined;
}
