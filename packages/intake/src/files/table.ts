import { Readable } from "node:stream";
import { counted } from "@empanel/domain";
import { listed, quote, type Reading, refuse } from "../problems.ts";
import type { Content } from "./content.ts";
import { tabulate } from "./json.ts";
import { filledWidth, type Row, type TableKind } from "./rows.ts";
import { peek, totalLength } from "./streams.ts";
import { twoRowHeader } from "./two-row-header.ts";
import type { Sheet } from "./workbook.ts";

/** A header and the rows under it, from any format. Blank rows are gone, and cells are trimmed. */
export interface Table {
  file: string;
  /** Absent where the format has typed values, so that a point is always a decimal point. */
  delimiter?: string;
  header: string[];
  /** Absent in JSON, which has keys instead. */
  headerRow?: number;
  /** The rows above the header. */
  titles?: string[][];
  /** The first rows, for a look ahead. `batches` has them too. */
  firstRows: Row[];
  batches: AsyncIterable<Row[]>;
}

/** Titles and the details of an export may take this many rows above the header. */
const HEADER_WITHIN_ROWS = 40;
const TOTAL = /^(grand )?(totals?|sum)( ?:)?$/i;

export async function tableOf(content: Content, kind: TableKind, reading: Reading): Promise<Table> {
  const { file } = content;
  if (content.format === "delimited")
    return { ...(await underHeader(file, content.rows, kind, reading)), delimiter: content.delimiter };
  if (content.format === "workbook") {
    return underHeader(file, Readable.from([chooseSheet(file, content.sheets, kind, reading)]), kind, reading);
  }
  const { keys, batches } = await tabulate(file, content.records, kind);
  const firstRows = batches[0] ?? [];
  const isLists = keys.length === 0 && firstRows.some((row) => !row.broken);
  if (isLists) return underHeader(file, Readable.from(batches), kind, reading);
  return { file, header: keys, firstRows, batches: Readable.from(drain(batches)) };
}

/** Lets go of each batch once it has been read. */
function* drain(batches: Row[][]): Generator<Row[]> {
  for (let batch = batches.shift(); batch; batch = batches.shift()) yield batch;
}

function chooseSheet(file: string, sheets: Sheet[], kind: TableKind, reading: Reading): Row[] {
  const filled = sheets.filter(({ rows }) => rows.length > 0);
  if (filled.length <= 1) return filled[0]?.rows ?? [];
  const merits = filled.map(({ name, rows }) => {
    const top = rows.slice(0, HEADER_WITHIN_ROWS).map(({ cells }) => cells);
    const known = Math.max(...top.map(kind.knownHeaders));
    const isTable = known > 0 || top.filter((cells) => filledWidth(cells) > 1).length > 1;
    return isTable ? 1 + known + (kind.name.test(name) ? 1000 : 0) : 0;
  });
  const best = filled.filter((_, at) => merits[at] === Math.max(...merits));
  if (best.length > 1) {
    const names = listed(best.map(({ name }) => quote(name)));
    refuse({ file }, `the table could be on any of the sheets ${names}; hide the others, or save that sheet by itself`);
  }
  reading.notes.push(`${file} has ${filled.length} sheets, of which ${quote(best[0].name)} was read.`);
  return best[0].rows;
}

async function underHeader(
  file: string,
  rows: AsyncIterable<Row[]>,
  kind: TableKind,
  reading: Reading,
): Promise<Table> {
  const { head, all } = await peek(withoutBlanks(rows), (batches) => totalLength(batches) >= HEADER_WITHIN_ROWS);
  const first = head.flat();
  if (first.length === 0) refuse({ file }, "it is empty");
  const top = first.slice(0, HEADER_WITHIN_ROWS).map(({ cells }) => cells);
  const known = top.map(kind.knownHeaders);
  const best = kind.findHeader?.(top) ?? known.indexOf(Math.max(...known));
  const double = kind.findHeader ? undefined : twoRowHeader(top, best, kind);
  const at = double?.lower ?? best;
  const { number: headerRow, broken } = first[at];
  const { cells } = double ?? first[at];
  if (broken) refuse({ file, row: headerRow }, broken);
  if (double) reading.notes.push(`${file} has its header in rows ${first[at - 1].number} and ${headerRow}.`);
  else if (at > 0) reading.notes.push(`${file} has its header in row ${headerRow}; what is above it was skipped.`);
  const header = cells.slice(0, filledWidth(cells));
  return {
    file,
    header,
    headerRow,
    titles: top.slice(0, double ? at - 1 : at),
    firstRows: first.slice(at + 1),
    batches: dataRows(file, all, header, headerRow, reading),
  };
}

async function* withoutBlanks(batches: AsyncIterable<Row[]>): AsyncGenerator<Row[]> {
  const isFence = (cells: string[]): boolean => cells.length === 1 && cells[0].startsWith("```");
  for await (const rows of batches) {
    const kept = rows.filter(({ cells, broken }) => broken || (filledWidth(cells) > 0 && !isFence(cells)));
    if (kept.length > 0) yield kept;
  }
}

/** Leaves out repeats of the header, as in joined files, and a last row of totals. Marks rows that overrun the header. */
async function* dataRows(
  file: string,
  batches: AsyncIterable<Row[]>,
  header: string[],
  headerRow: number,
  reading: Reading,
): AsyncGenerator<Row[]> {
  let totals: Row | undefined;
  for await (const rows of batches) {
    const kept: Row[] = [];
    for (const row of rows) {
      const { cells } = row;
      if (row.number <= headerRow || (cells[0] === header[0] && header.every((name, at) => cells[at] === name)))
        continue;
      if (cells.length > header.length && filledWidth(cells) > header.length) {
        row.broken ??= `the row has ${counted(filledWidth(cells), "cell")} but the header has ${header.length}; a cell that holds the delimiter needs quotes`;
      }
      if (totals) kept.push(totals);
      totals = TOTAL.test(cells[0]) ? row : undefined;
      if (!totals) kept.push(row);
    }
    yield kept;
  }
  if (totals) reading.notes.push(`Row ${totals.number} of ${file} holds totals and was skipped.`);
}
