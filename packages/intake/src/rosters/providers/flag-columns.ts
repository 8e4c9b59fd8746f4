import { parseLanguages } from "../../cells/languages.ts";
import { parsePlans } from "../../cells/plans.ts";
import { isBlank, parseFlag } from "../../cells/words.ts";
import type { Row } from "../../files/rows.ts";
import type { Table } from "../../files/table.ts";
import { headerKey } from "../../headers.ts";
import { quote, type Reading, report } from "../../problems.ts";
import { type Layout, spareColumns } from "../layout.ts";
import type { ProviderField } from "./fields.ts";

const VERB = /^(speaks?|accepts?|accepting|takes?)[\W_]*|[\W_]*(speaking|speaker|accepted)\W*$|\W+$/gi;
const LANGUAGE = /^(speaks?.+|spanish|.+speak(ing|er))$/;
const PLAN =
  /^(accepts?|accepting|takes?)?(medicaid|medicare|medical|tricare|aetna|cigna|humana|bcbs|bluecross(blueshield)?|uhc|unitedhealthcare|commercial|selfpay|uninsured)(accepted)?$/;

/** Finds the columns of yes and no that each stand for one language or plan, such as `accepts_medicaid`. */
export function findFlagColumns({ firstRows }: Table, layout: Layout<ProviderField>): void {
  const { columns } = layout;
  const holdsFlags = (column: number): boolean =>
    firstRows.some(({ cells }) => parseFlag(cells[column] ?? "") !== undefined);
  const like = (pattern: RegExp): number[] =>
    spareColumns(layout, (name, column) => pattern.test(headerKey(name)) && holdsFlags(column));
  columns.speaks_language = [...(columns.speaks_language ?? []), ...like(LANGUAGE)];
  columns.accepts_plan = [...(columns.accepts_plan ?? []), ...like(PLAN)];
}

/** Reads the languages that a row says yes to, and its answer for each plan. */
export function flagReader(
  { file, header, columns }: Layout<ProviderField>,
  reading: Reading,
): (row: Row) => { languages: string[]; planAnswers: Map<string, boolean> } {
  const reader = (field: ProviderField, parse: (text: string) => string[]): ((row: Row) => [string, boolean][]) => {
    const subjects = (columns[field] ?? []).map((column) => ({
      column,
      names: parse(header[column].replace(VERB, "").replaceAll("_", " ")),
    }));
    return ({ number, cells }) =>
      subjects.flatMap(({ column, names }) => {
        const cell = cells[column] ?? "";
        if (isBlank(cell)) return [];
        const answer =
          parseFlag(cell) ??
          report(reading, { file, row: number, column: header[column] }, `${quote(cell)} is not yes or no`);
        return names.map((name): [string, boolean] => [name, answer === true]);
      });
  };
  const languagesOf = reader("speaks_language", parseLanguages);
  const plansOf = reader("accepts_plan", parsePlans);
  return (row) => ({
    languages: languagesOf(row).flatMap(([language, speaks]) => (speaks ? [language] : [])),
    planAnswers: new Map(plansOf(row)),
  });
}
