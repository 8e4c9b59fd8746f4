import { ownCopy } from "../cells/ids.ts";
import type { Table } from "../files/table.ts";
import { headerKey, type Recognizer } from "../headers.ts";
import { listed, quote, type Reading, ROWS_SHOWN, refuse } from "../problems.ts";
import { isRaceOrEthnicity } from "./spellings.ts";

/** Which columns of one file hold each field. */
export interface Layout<Field extends string> {
  file: string;
  /** What notes call the file, where that is not its name. */
  title?: string;
  header: string[];
  columns: Partial<Record<Field, number[]>>;
  /** Each column's values in the first rows, without the empty ones. */
  samples: string[][];
  /** The first rows in which each column has a value. */
  sampledRows: number[][];
  /** The columns that were recognized or named, also if nothing then had a use for them. */
  accounted: Set<number>;
  /** The columns that the user chose to ignore. */
  ignored: number[];
  /** The columns of names and contact details that are not kept. */
  contacts?: number[];
  /** The columns for whose values the user has given meanings. */
  answered?: number[];
}

export const SAMPLED_ROWS = 100;

/** Headers that the scoring file gives to fields. An empty list says to read no column for the field. */
export type ColumnNames<Field extends string> = Partial<Record<Field | "ignored", string[]>>;

export function findColumn(header: string[], name: string): number {
  const exact = header.indexOf(name);
  return exact >= 0 ? exact : header.findIndex((other) => other !== "" && headerKey(other) === headerKey(name));
}

/** Counts the headers that the scoring file names along with those that are recognized. */
export function knownOrNamed<Field extends string>(
  headers: Recognizer<Field>,
  names: ColumnNames<Field>,
  earlier: Record<string, string[]> = {},
): (cells: string[]) => number {
  const named = Object.values<string[] | undefined>({ ...earlier, ...names }).flatMap((some) => some ?? []);
  return (cells) => headers.knownHeaders(cells) + named.filter((name) => findColumn(cells, name) >= 0).length;
}

/** Columns go to the fields that name them, then to those that had them in an `earlier` file, then by their headers. */
export function layoutOf<Field extends string>(
  table: Table,
  headers: Recognizer<Field>,
  { ignored = [], ...names }: ColumnNames<Field>,
  earlier: Record<string, string[]> | undefined,
  reading: Reading,
): Layout<Field> {
  const { file, header, headerRow } = table;
  const present = (some: string[]): number[] => some.map((name) => findColumn(header, name)).filter((at) => at >= 0);
  const named = Object.entries(names as Record<string, string[]>).map(([field, some]) => {
    const absent = some.find((name) => findColumn(header, name) < 0);
    if (absent !== undefined)
      refuse({ file, row: headerRow }, `it has no column ${quote(absent)}, which was chosen for ${field}`);
    return { field: field as Field, at: present(some) };
  });
  const chosen = [...present(ignored), ...named.flatMap(({ at }) => at)];
  const usual = Object.entries(earlier ?? {})
    .map(([field, some]) => ({ field: field as Field, at: present(some).filter((at) => !chosen.includes(at)) }))
    .filter(({ field, at }) => at.length > 0 && !(field in names));
  const accounted = new Set([...chosen, ...usual.flatMap(({ at }) => at)]);
  const others = header.map((name, column) => {
    const field = headers.fieldOf(name);
    if (field && field in names) accounted.add(column);
    return accounted.has(column) || isRaceOrEthnicity(name) ? "" : name;
  });
  const columns = headers.columnsOf({ ...table, header: others }, reading);
  for (const { field, at } of usual) columns[field] = [...at, ...(columns[field] ?? [])];
  for (const { field, at } of named) columns[field] = at.length > 0 ? at : undefined;
  for (const column of Object.values<number[] | undefined>(columns).flatMap((at) => at ?? [])) accounted.add(column);
  const top = table.firstRows.slice(0, SAMPLED_ROWS);
  const samples = header.map((_, at) => top.flatMap(({ cells }) => (cells[at] ? [ownCopy(cells[at])] : [])));
  const sampledRows = header.map((_, at) =>
    top.flatMap(({ cells, number }) => (cells[at] ? number : [])).slice(0, ROWS_SHOWN),
  );
  return { file, header, columns, samples, sampledRows, accounted, ignored: present(ignored) };
}

/** Whether more than half of a column's samples pass a test. */
export function mostly(samples: string[], test: (text: string) => unknown): boolean {
  return samples.filter((text) => test(text)).length * 2 > samples.length;
}

type ColumnTest = (name: string, column: number) => boolean;

/** The columns that fit, of those that no field has taken and that the user has not chosen to ignore. */
export function spareColumns<Field extends string>(
  { header, columns, ignored }: Layout<Field>,
  fits: ColumnTest,
): number[] {
  const taken = [...Object.values<number[] | undefined>(columns).flat(), ...ignored];
  return [...header.keys()].filter((column) => !taken.includes(column) && fits(header[column], column));
}

/** The first of the spare columns that fit, as a list of one. */
export function spareColumn<Field extends string>(layout: Layout<Field>, fits: ColumnTest): number[] | undefined {
  const [first] = spareColumns(layout, fits);
  return first === undefined ? undefined : [first];
}

export function keepFields<Field extends string>({ columns }: Layout<Field>, fields: Field[]): void {
  for (const field of Object.keys(columns) as Field[]) if (!fields.includes(field)) delete columns[field];
}

/** Says which columns were used, as what, and which were ignored. */
export function describeLayout<Field extends string>(
  { file, title = file, header, columns, contacts = [], answered = [] }: Layout<Field>,
  unused: string[],
  called: Record<string, string> = {},
): string {
  const fieldOf = new Map<number, string>();
  for (const field of Object.keys(columns) as Field[]) {
    if (unused.includes(field)) continue;
    for (const column of columns[field] ?? []) if (!fieldOf.has(column)) fieldOf.set(column, called[field] ?? field);
  }
  for (const column of answered) if (!fieldOf.has(column)) fieldOf.set(column, "explained");
  const used = [...fieldOf]
    .sort(([a], [b]) => a - b)
    .map(([column, field]) => {
      const name = header[column] || `column ${column + 1}`;
      return headerKey(name).endsWith(headerKey(field)) ? name : `${name} (as ${field})`;
    });
  const ignored = header.filter((name, column) => name !== "" && !fieldOf.has(column) && !contacts.includes(column));
  return [
    `${title}: used ${listed(used)}.`,
    ...(contacts.length > 0 ? [`Kept only with --keep-contacts: ${listed(contacts.map((at) => header[at]))}.`] : []),
    ...(ignored.length > 0 ? [`Ignored: ${listed(ignored)}.`] : []),
    ...(ignored.some(isRaceOrEthnicity) ? ["Race and ethnicity are never scored."] : []),
  ].join(" ");
}
