/** Reads the rows of a log that is a table. */
import { counted } from "@empanel/domain";
import { parseStamp } from "../cells/dates.ts";
import { idList, plainId } from "../cells/ids.ts";
import type { Row } from "../files/rows.ts";
import type { Table } from "../files/table.ts";
import type { Reading } from "../problems.ts";
import { choiceReader, type Ids, rankOrTick } from "./choices.ts";
import { checkLogSize } from "./exported-events.ts";
import { answerReader, faultOf } from "./log-answers.ts";
import { logColumns } from "./log-columns.ts";
import { datedKindOf, kindReader, type LogSettings } from "./log-kinds.ts";
import { optionReader } from "./log-options.ts";
import { patientReader } from "./log-patients.ts";
import { describeColumns, doubtMarks } from "./log-remarks.ts";
import { type LogRow, LogRows, type ReadRow, type RowFacts } from "./log-rows.ts";
import { timeReader } from "./log-times.ts";

/** The kinds of row that may be one of a menu's options. */
const OPTION_KINDS: RowFacts["kind"][] = ["choice", "change", "offer", "view"];

const NOBODY: string[] = [];

export async function rowsOfTable(
  table: Table,
  clinic: Ids,
  { timeZone, settings = {} }: { timeZone?: string; settings?: LogSettings },
  reading: Reading,
): Promise<LogRows> {
  const { file, header } = table;
  const patientList = idList(clinic.patientIds);
  const providers = choiceReader(clinic);
  const columns = logColumns(table, patientList, providers, settings, reading);
  const { patient: patientAt, response: responseAt, times: timeColumns, pick } = columns;
  const answers = [...columns.choices, ...columns.grid.map(({ column }) => column)];
  describeColumns(table, columns, answers, reading);
  const rows = new LogRows();
  const patients = patientReader(file, patientList);
  const times = timeReader({ file, column: header[timeColumns[0]] }, columns.timeZone ?? timeZone, reading);
  const kinds = columns.words.length > 0 ? kindReader(table, columns.words, settings, reading) : undefined;
  const options = optionReader(rows, pick?.isRank ?? false);
  const answerOf = answerReader(columns, providers);
  const dated = columns.words.flatMap(({ at, role }) => {
    const kind = role === "mark" && datedKindOf(header[at]);
    return kind ? { at, facts: { kind } } : [];
  });
  // A last cell that is empty may have lost its delimiter, but a row that ends before that was cut short.
  const leastWidth = Math.max(patientAt + 1, Math.min(Math.min(...answers) + 1, header.length - 1));
  const timeOf = (cells: string[]): string =>
    timeColumns.length === 2 ? joinTime(cells, timeColumns) : (cells[timeColumns[0] ?? -1] ?? "");

  function rowOf(source: Row): LogRow {
    const { number: row, cells, broken } = source;
    const patientId = patients.read(cells[patientAt] ?? "", row);
    if (typeof patientId !== "string") return { row, unreadable: broken ?? patientId.fault };
    if (broken) return { row, patientId, unreadable: broken };
    if (cells.length < leastWidth) {
      const unreadable = `the row has ${counted(cells.length, "cell")} but the header has ${header.length}`;
      return { row, patientId, unreadable };
    }
    const responseId = responseAt === undefined ? undefined : plainId(cells[responseAt] ?? "") || undefined;
    const read = {
      row,
      patientId,
      choices: NOBODY,
      responseId,
      respondedAtMs: undefined,
      facts: kinds?.read(
        source,
        answers.some((at) => cells[at]),
      ),
    };
    answerOf(read, cells);
    const time = timeOf(cells);
    const unreadable = faultOf(read, cells, columns) ?? (time ? times.read(read, rows.length, time) : undefined);
    return unreadable ? { row, patientId, unreadable } : read;
  }

  /** A time in a column such as `cancelled_at` is a second thing that happened. */
  function pushLater({ row, patientId, choices }: ReadRow, time: string, facts: RowFacts): void {
    const later = { row, patientId, choices, facts };
    const unreadable = timeColumns.length > 0 && times.read(later, rows.length, time);
    rows.push(unreadable ? { row, patientId, unreadable } : later);
  }

  for await (const batch of table.batches) {
    for (const source of batch) {
      if (source.number <= columns.lastHeaderRow) continue;
      const [row, { cells }] = [rowOf(source), source];
      rows.push(row);
      if ("unreadable" in row) continue;
      if (pick && OPTION_KINDS.includes(row.facts?.kind ?? "choice"))
        options.add(row, rankOrTick(cells[pick.at] ?? "") ?? 0, timeOf(cells), cells[pick.occasion ?? -1]);
      const updated = row.facts?.logged === "undone" && cells[columns.updated ?? -1];
      if (updated && dated.length === 0) pushLater(row, updated, { kind: "cancellation" });
      for (const { at, facts } of dated) if (parseStamp(cells[at] ?? "")) pushLater(row, cells[at], facts);
    }
    checkLogSize(file, rows);
  }
  kinds?.finish();
  options.finish();
  times.finish(rows);
  reading.warnings.push(...patients.warnings(), ...doubtMarks(table, columns, rows));
  return rows;
}

/** A workbook gives a time of day as a time on the day at which its calendar starts. */
function joinTime(cells: string[], [dateAt, timeAt]: number[]): string {
  return `${cells[dateAt] ?? ""} ${(cells[timeAt] ?? "").replace(/^1899-12-3\dT?/, "")}`.trim();
}
