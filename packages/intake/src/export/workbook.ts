import Papa from "papaparse";
import { FORMULA } from "../files/rows.ts";
import { FILE_LIMITS } from "../limits.ts";

/** Text is written as text, so `007` keeps its zeros and `=1+1` is no formula. Numbers are written as numbers. */
export interface Sheet {
  name: string;
  header: string[];
  rows: Iterable<(string | number | undefined)[]>;
}

/** What Excel can open. */
const EXCEL = { rows: FILE_LIMITS.sheetRows, nameLength: 31, cellLength: 32_767 };
const WIDTH = { leastChars: 10, mostChars: 60, rowsMeasured: 200 };
/** The columns of Empanel's own tables that hold numbers. */
const NUMERIC = /^(rank|quality|miles|round|capacity|places|patients|priority)(_\d+)?$/;

/** An xlsx file. Rows that one sheet cannot hold go on in further sheets. */
export async function workbookBytes(sheets: Sheet[]): Promise<Buffer> {
  const { default: writeExcelFile } = await import("write-excel-file/node");
  const names = new Set<string>();
  const pages = sheets.flatMap(({ name, header, rows }) => {
    const all = Array.from(rows, (row) => row.map(cellOf));
    const columns = header.map((title, column) => {
      const lengths = all.slice(0, WIDTH.rowsMeasured).map((row) => `${row[column] ?? ""}`.length);
      return { width: Math.min(WIDTH.mostChars, 2 + Math.max(WIDTH.leastChars, title.length, ...lengths)) };
    });
    const head = header.map((title) => ({ value: `${cellOf(title) ?? ""}`, fontWeight: "bold" as const }));
    const perPage = EXCEL.rows - 1;
    return Array.from({ length: Math.max(1, Math.ceil(all.length / perPage)) }, (_, page) => ({
      sheet: freeName(name, names),
      data: [head, ...all.slice(page * perPage, (page + 1) * perPage)],
      columns,
      stickyRowsCount: 1,
    }));
  });
  return writeExcelFile(pages).toBuffer();
}

/** The sheet that a CSV file of Empanel's own stands for. */
export function sheetFromCsv(name: string, csv: string): Sheet {
  const [header = [], ...rows] = Papa.parse<string[]>(csv, { delimiter: ",", skipEmptyLines: true }).data;
  const isNumeric = header.map((title) => NUMERIC.test(title));
  const typed = (cell: string, column: number): string | number => {
    if (isNumeric[column] && cell !== "" && Number.isFinite(Number(cell))) return Number(cell);
    return cell[0] === "'" && FORMULA.test(cell) ? cell.slice(1) : cell;
  };
  return { name, header, rows: rows.map((row) => row.map(typed)) };
}

function cellOf(value: string | number | undefined): string | number | null {
  if (typeof value === "number") return Number.isFinite(value) ? value : null;
  return value ? value.replace(/[^\P{Cc}\t\n]|[\ufffe\uffff]/gu, " ").slice(0, EXCEL.cellLength) : null;
}

/** Excel forbids some characters in a sheet's name, and two names that differ only in case. */
function freeName(wanted: string, taken: Set<string>): string {
  const base = wanted.replace(/[[\]/\\:*?'"<>&\p{Cc}]+/gu, " ").trim() || "Sheet";
  for (let number = 1; ; number++) {
    const suffix = number === 1 ? "" : ` (${number})`;
    const name = base.slice(0, EXCEL.nameLength - suffix.length) + suffix;
    if (taken.has(name.toLowerCase())) continue;
    taken.add(name.toLowerCase());
    return name;
  }
}
