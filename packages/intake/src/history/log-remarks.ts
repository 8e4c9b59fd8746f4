/** What the user is told of how a log's columns were read. */
import type { Warning } from "@empanel/domain";
import type { Table } from "../files/table.ts";
import { headerKey } from "../headers.ts";
import { listed, quote, type Reading } from "../problems.ts";
import type { LogColumns } from "./log-columns.ts";
import type { LogRows } from "./log-rows.ts";

/** With two options for each patient, half of the rows name another provider than the patient's first. */
const SHARE_OF_OTHERS = 0.4;

export function describeColumns(
  { file, header }: Table,
  columns: LogColumns,
  answers: number[],
  { notes }: Reading,
): void {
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
export function doubtMarks({ file, header }: Table, { unreadMarks }: LogColumns, rows: LogRows): Warning[] {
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
