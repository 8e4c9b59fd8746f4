import type { Table } from "../files/table.ts";
import { headerKey, type Recognizer } from "../headers.ts";
import { listed, quote, type Reading, refuse } from "../problems.ts";
import { isRaceOrEthnicity } from "./fields.ts";

/** Which columns of one file hold each field. */
export interface Layout<Field extends string> {
  file: string;
  header: string[];
  columns: Partial<Record<Field, number[]>>;
}

/** Headers that the scoring file gives to fields. An empty list says to read no column for the field. */
export type ColumnNames<Field extends string> = Partial<Record<Field, string[]>>;

export function findColumn(header: string[], name: string): number {
  const exact = header.indexOf(name);
  return exact >= 0 ? exact : header.findIndex((other) => other !== "" && headerKey(other) === headerKey(name));
}

/** Counts the headers that the scoring file names along with those that are recognized. */
export function knownOrNamed<Field extends string>(
  headers: Recognizer<Field>,
  names: ColumnNames<Field>,
): (cells: string[]) => number {
  const named = Object.values<string[] | undefined>(names).flatMap((some) => some ?? []);
  return (cells) => headers.knownHeaders(cells) + named.filter((name) => findColumn(cells, name) >= 0).length;
}

export function layoutOf<Field extends string>(
  table: Table,
  headers: Recognizer<Field>,
  names: ColumnNames<Field>,
  reading: Reading,
): Layout<Field> {
  const { file, header, headerRow } = table;
  const named: Layout<Field>["columns"] = {};
  for (const field of Object.keys(names) as Field[]) {
    named[field] = names[field]?.map((name) => {
      const column = findColumn(header, name);
      if (column < 0)
        refuse({ file, row: headerRow }, `it has no column ${quote(name)}, which --scoring names for ${field}`);
      return column;
    });
  }
  const taken = Object.values<number[] | undefined>(named).flat();
  const others = header.map((name, column) => {
    const field = headers.fieldOf(name);
    return taken.includes(column) || isRaceOrEthnicity(name) || (field && field in names) ? "" : name;
  });
  const columns = headers.columnsOf({ ...table, header: others }, reading);
  for (const field of Object.keys(named) as Field[]) columns[field] = named[field]?.length ? named[field] : undefined;
  return { file, header, columns };
}

/** The first column whose header fits and that no field has taken, as a list of one. */
export function spareColumn<Field extends string>(
  { header, columns }: Layout<Field>,
  fits: (name: string, column: number) => boolean,
): number[] | undefined {
  const taken = Object.values<number[] | undefined>(columns).flat();
  const at = header.findIndex((name, column) => !taken.includes(column) && fits(name, column));
  return at < 0 ? undefined : [at];
}

export function keepFields<Field extends string>({ columns }: Layout<Field>, fields: Field[]): void {
  for (const field of Object.keys(columns) as Field[]) if (!fields.includes(field)) delete columns[field];
}

/** Says which columns were used, as what, and which were ignored. */
export function describeLayout<Field extends string>(
  { file, header, columns }: Layout<Field>,
  unused: string[],
): string {
  const fieldOf = new Map<number, string>();
  for (const field of Object.keys(columns) as Field[]) {
    if (unused.includes(field)) continue;
    for (const column of columns[field] ?? []) if (!fieldOf.has(column)) fieldOf.set(column, field);
  }
  const used = [...fieldOf]
    .sort(([a], [b]) => a - b)
    .map(([column, field]) => {
      const name = header[column] || `column ${column + 1}`;
      return headerKey(name).endsWith(headerKey(field)) ? name : `${name} (as ${field})`;
    });
  const ignored = header.filter((name, column) => name !== "" && !fieldOf.has(column));
  return [
    `${file}: used ${listed(used)}.`,
    ...(ignored.length > 0 ? [`Ignored: ${listed(ignored)}.`] : []),
    ...(ignored.some(isRaceOrEthnicity) ? ["Race and ethnicity are never scored."] : []),
  ].join(" ");
}
