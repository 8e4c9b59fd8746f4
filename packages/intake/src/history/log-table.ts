/** Reads the rows of a log that is a table. */
import { counted, LIMITS, type Warning } from "@empanel/domain";
import { parseStamp } from "../cells/dates.ts";
import { idList, plainId } from "../cells/ids.ts";
import { parseFlag } from "../cells/words.ts";
import type { Row } from "../files/rows.ts";
import type { Table } from "../files/table.ts";
import { headerKey } from "../headers.ts";
import { listed, quote, type Reading } from "../problems.ts";
import { type ChoiceReader, choiceReader, type Ids, rankOrTick } from "./choices.ts";
import { checkLogSize } from "./exported-events.ts";
import { type LogColumns, logColumns } from "./log-columns.ts";
import { gridChoices } from "./log-grid.ts";
import { datedKindOf, kindReader, type LogSettings } from "./log-kinds.ts";
import { optionReader } from "./log-options.ts";
import { patientReader } from "./log-patients.ts";
import { type LogRow, LogRows, type ReadRow, type RowFacts } from "./log-rows.ts";
import { timeReader } from "./log-times.ts";

/** The kinds of row that may be one of a menu's options. */
const OPTION_KINDS: RowFacts["kind"][] = ["choice", "change", "offer", "view"];

const NOBODY: string[] = [];
/** With two options for each patient, half of the rows name another provider than the patient's first. */
const SHARE_OF_OTHERS = 0.4;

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

/** Gives a row the providers whom it names. */
function answerReader(columns: LogColumns, providers: ChoiceReader): (row: ReadRow, cells: string[]) => void {
  const { choices: lists, grid } = columns;
  const inGrid = [...new Set(grid.map(({ providerId }) => providerId))];
  const ofGrid: RowFacts = { kind: "choice", shown: inGrid };
  const hasMore = grid.length > 0 || (columns.shown ?? columns.given ?? columns.changedTo) !== undefined;
  return (row, cells) => {
    const named = (at = -1): string[] => providers.read(cells[at] ?? "");
    // Rows with the same cell share one list.
    row.choices =
      lists.length === 1
        ? named(lists[0])
        : [...new Set([...gridChoices(grid, cells, providers), ...lists.flatMap((at) => named(at))])];
    if (!hasMore) return;
    const [changedTo, given, shown] = [columns.changedTo, columns.given, columns.shown].map((at) => named(at));
    const { facts = { kind: "choice" } as RowFacts } = row;
    if (changedTo.length > 0 && facts.kind !== "cancellation") row.choices = changedTo;
    if (grid.length > 0) row.facts = row.facts ? { ...row.facts, shown: inGrid } : ofGrid;
    if (shown.length > 0) row.facts = { ...facts, shown };
    if (given.length === 0) return;
    const isUnasked = row.choices.length === 0 && facts.kind === "choice";
    row.facts = {
      ...row.facts,
      kind: isUnasked ? "placing" : facts.kind,
      logged: facts.logged ?? "done",
      given: given[0],
    };
    if (row.choices.length === 0 || facts.kind === "placing") row.choices = given;
  };
}

function faultOf(
  { choices, responseId = "", facts }: ReadRow,
  cells: string[],
  columns: LogColumns,
): string | undefined {
  const { finished, trial, pick } = columns;
  if (finished !== undefined && choices.length === 0 && parseFlag(cells[finished] ?? "") === false)
    return "the form was not finished";
  if (trial !== undefined && /preview|test|spam|^(1|2|8|9|12|17)$/i.test(cells[trial] ?? ""))
    return "the form tool marks it as a preview, a test or spam";
  if (pick && rankOrTick(cells[pick.at] ?? "") === undefined)
    return `${columns.names[pick.at]} is ${pick.isRank ? "not a rank" : "neither a yes nor a no"}`;
  if (Math.max(choices.length, facts?.shown?.length ?? 0) > LIMITS.choices)
    return `it has more than the limit of ${counted(LIMITS.choices, "choice")}`;
  if (responseId.length > LIMITS.idLength || choices.some((id) => id.length > LIMITS.idLength))
    return `an id is longer than the limit of ${LIMITS.idLength} characters`;
  return undefined;
}

function describeColumns({ file, header }: Table, columns: LogColumns, answers: number[], { notes }: Reading): void {
  const { patient, response, finished, shown, given, changedTo, pick, times, updated, words } = columns;
  const used = [
    patient,
    response,
    finished,
    shown,
    given,
    changedTo,
    pick?.at,
    pick?.occasion,
    ...answers,
    updated,
    ...times,
    ...words.map(({ at }) => at),
  ];
  const ignored = header.filter((name, column) => name !== "" && !used.includes(column));
  const named = (...some: number[]): string =>
    listed(
      some.map((at) => quote(columns.names[at])),
      6,
    );
  if (ignored.length > 0) notes.push(`${file}: ignored ${listed(ignored)}.`);
  if (headerKey(header[answers[0]]) !== "providerid")
    notes.push(`${file}: the patient is in ${named(patient)}, and the choice in ${named(...answers)}.`);
  if (pick)
    notes.push(
      `${file}: each row is an option, and ${named(pick.at)} ${pick.isRank ? "has the patient's ranking" : "marks the chosen one"}.`,
    );
}

/** Where most patients have rows for several providers, a column of small numbers may say which was chosen. */
function doubtMarks({ file, header }: Table, { unreadMarks }: LogColumns, rows: LogRows): Warning[] {
  if (unreadMarks.length === 0) return [];
  const marks = unreadMarks.map((at) => quote(header[at]));
  const firstChoices = new Map<string, string>();
  let others = 0;
  for (const row of rows) {
    if ("unreadable" in row || (row.facts && (row.facts.kind !== "choice" || row.facts.logged))) continue;
    const first = firstChoices.get(row.patientId);
    if (first === undefined) firstChoices.set(row.patientId, row.choices[0] ?? "");
    else if (first !== row.choices[0]) others++;
  }
  if (others < SHARE_OF_OTHERS * rows.length) return [];
  return [
    {
      code: "unread-mark",
      message: `Most patients have rows for several providers, and each was matched by their first. If those are the options that they were shown, ${listed(marks)} may say which they chose.`,
      file,
      remedy: `Say so in a scoring file, as log: {${marks[0]}: chosen}, or with rank or ignore in place of chosen.`,
    },
  ];
}

/** A workbook gives a time of day as a time on the day at which its calendar starts. */
function joinTime(cells: string[], [dateAt, timeAt]: number[]): string {
  return `${cells[dateAt] ?? ""} ${(cells[timeAt] ?? "").replace(/^1899-12-3\dT?/, "")}`.trim();
}
