import { ageIn } from "../cells/ages.ts";
import { ownCopy } from "../cells/ids.ts";
import { isWithin, numberReader, type Range } from "../cells/numbers.ts";
import { isBlank, parseFlag, withoutUnit } from "../cells/words.ts";
import { isAbroad, type Point, parseZip, zipOfAddress } from "../cells/zips.ts";
import type { Row } from "../files/rows.ts";
import type { Table } from "../files/table.ts";
import { remembered } from "../maps.ts";
import { type Place, quote, type Reading, report } from "../problems.ts";
import { RANGES } from "../ranges.ts";
import type { Layout } from "./layout.ts";
import type { Unread } from "./unread.ts";

/** Where someone lives or works. Coordinates count before a ZIP code. */
export interface Site {
  point?: Point;
  zip?: string;
  /** It has a postal code that gives no location. */
  isLost?: boolean;
}

type SiteField = "latitude" | "longitude" | "zip" | "address" | "state" | "country";

/** Reads the cells of a roster by field. A blank cell gives nothing, and so does a bad one, which is reported. */
export interface CellReader<Field extends string> {
  isWhole(row: Row): boolean;
  place(row: Row, field: Field): Place;
  /** The cell as it stands, even if it says that nothing is known. */
  raw(row: Row, field: Field): string;
  text(row: Row, field: Field): string;
  number(row: Row, field: Field, range: Range): number | undefined;
  value<T>(row: Row, field: Field, parse: (text: string) => T | undefined, expected: string): T | undefined;
  reject(row: Row, field: Field, expected: string): undefined;
  /** The items of all the field's columns. Rows with the same cells share one list. */
  list(row: Row, field: Field, parse: (text: string) => string[]): string[];
  /** The cells of all the field's columns that say something. */
  all(row: Row, field: Field): string[];
  site(row: Row): Site;
  /** Several where a cell lists ZIP codes, as one from a list in JSON does. */
  sites(row: Row): Site[];
  /** Whether the first site is outside the United States. */
  isForeign(row: Row): boolean;
  /** What `parse` understands of the field's cells. The user is asked about the others. */
  understood<T>(row: Row, field: Field, parse: (text: string) => T | undefined): T[];
  unread: Unread;
  finish(): void;
}

const MOST_SITES = 200;
/** A form has a column for each box of a question, as in `Language (choice=Spanish)` and `Language [Spanish]`. */
const CHECKBOX = /\(choice=(.+)\)$|[([]([^=]+)[)\]]$/;
const NONE: never[] = [];
const NUMERIC = ["latitude", "longitude", "response_rate", "priority", "capacity", "max_miles"];
/** A message does not quote these, since it may end up in a log. */
const PRIVATE = ["latitude", "longitude", "birth_date", "deceased", "age"];

export function cellReader<Field extends string>(
  table: Table,
  layout: Layout<Field | SiteField>,
  unread: Unread,
  reading: Reading,
): CellReader<Field | SiteField> {
  const { header } = table;
  const columns: Partial<Record<string, number[]>> = layout.columns;
  const numbers = numberReader(
    table,
    NUMERIC.flatMap((field) => columns[field] ?? []),
    reading,
  );
  const zipOf = remembered(parseZip);
  const lists: Record<string, Map<string, string[]>> = {};

  const raw = ({ cells }: Row, field: string): string => cells[columns[field]?.[0] ?? -1] ?? "";
  const text = (row: Row, field: string): string =>
    !columns[field] || isBlank(raw(row, field)) ? "" : raw(row, field);
  const saysAbroad = (row: Row): boolean => isAbroad(text(row, "country"), raw(row, "state"));
  const place = (row: Row, field: string): Place => ({
    file: row.file ?? table.file,
    row: row.number,
    column: header[columns[field]?.[0] ?? -1],
  });
  const reject = (row: Row, field: string, expected: string): undefined =>
    report(
      reading,
      place(row, field),
      `${PRIVATE.includes(field) ? "the value" : quote(raw(row, field))} is not ${expected}`,
    );

  function number(row: Row, field: string, range: Range): number | undefined {
    const given = text(row, field);
    if (given === "") return undefined;
    const column = place(row, field).column ?? "";
    const inUnit = field === "age" ? `${given} ${text(row, "age_unit")}`.trim() : given;
    const years = range === RANGES.age ? ageIn(inUnit, column, field === "age") : undefined;
    const bare = range === RANGES.age || range === RANGES.miles ? withoutUnit(inUnit) : given;
    const cell = years === undefined ? bare : `${Math.floor(years)}`;
    if (cell === "") return undefined;
    const value = numbers.read(cell, row.number, column, range.whole);
    return isWithin(value, range) ? value : reject(row, field, range.words);
  }

  function siteOf(row: Row): Site {
    const latitude = number(row, "latitude", RANGES.latitude);
    const longitude = number(row, "longitude", RANGES.longitude);
    const code = text(row, "zip");
    const zip = saysAbroad(row) ? undefined : (zipOf(code) ?? zipOfAddress(code) ?? zipOfAddress(text(row, "address")));
    // A geocoder that finds nothing writes 0, 0.
    const hasPoint = latitude !== undefined && longitude !== undefined && (latitude !== 0 || longitude !== 0);
    return {
      point: hasPoint ? { latitude, longitude } : undefined,
      zip,
      isLost: !hasPoint && !zip && code !== "",
    };
  }

  /** A row for each site, where the cells list several. */
  function siteRows(row: Row): Row[] {
    const list = raw(row, "zip") || raw(row, "latitude") || raw(row, "address");
    if (!list.includes("|")) return [row];
    const itemOf = (cell: string, at: number): string =>
      cell.includes("|") ? (cell.split("|")[at]?.trim() ?? "") : cell;
    return list.split("|", MOST_SITES).map((_, at) => ({ ...row, cells: row.cells.map((cell) => itemOf(cell, at)) }));
  }

  return {
    sites: (row) => siteRows(row).map(siteOf),
    site: (row) => siteOf(siteRows(row)[0]),
    isForeign: (row) => saysAbroad(siteRows(row)[0]),
    all: ({ cells }, field) =>
      columns[field]?.map((column) => cells[column] ?? "").filter((cell) => !isBlank(cell)) ?? NONE,
    place,
    raw,
    text,
    number,
    reject,
    unread,
    understood: (row, field, parse) =>
      columns[field]?.flatMap((at) => {
        const cell = row.cells[at] ?? "";
        const value = isBlank(cell) ? undefined : parse(cell);
        if (value === undefined && !isBlank(cell)) unread.doubt(row, at);
        return value === undefined ? [] : [value];
      }) ?? NONE,
    finish: numbers.finish,
    isWhole(row) {
      // Some programs drop the empty cells at the end of a row, so only a row of one cell is taken as cut short.
      const isCut = row.cells.length === 1 && header.length > 2;
      const fault = row.broken ?? (isCut ? `the row has 1 cell but the header has ${header.length}` : "");
      if (fault) report(reading, { file: row.file ?? table.file, row: row.number }, fault);
      return !fault;
    },
    value(row, field, parse, expected) {
      const cell = text(row, field);
      return cell === "" ? undefined : (parse(cell) ?? reject(row, field, expected));
    },
    list(row, field, parse) {
      const at = columns[field];
      if (!at) return NONE;
      const key = at.length === 1 ? (row.cells[at[0]] ?? "") : at.map((column) => row.cells[column] ?? "").join("\0");
      lists[field] ??= new Map();
      let items = lists[field].get(key);
      if (!items) {
        const given = key.split("\0").map((cell, nth) => {
          const choice = CHECKBOX.exec(header[at[nth]]);
          return choice && parseFlag(cell) !== undefined ? (parseFlag(cell) ? (choice[1] ?? choice[2]) : "") : cell;
        });
        items = [...new Set(given.flatMap((cell) => (isBlank(cell) ? [] : parse(ownCopy(cell)))))];
        lists[field].set(ownCopy(key), items);
      }
      return items;
    },
  };
}
