import { counted } from "@empanel/domain";
import { Unzip, UnzipInflate } from "fflate";
import type { Cell, Sheet as ReadSheet } from "hucre";
import { readXlsx } from "hucre/xlsx";
import { FILE_LIMITS, mebibytes } from "../limits.ts";
import { InputError, refuse } from "../problems.ts";
import { cellText, type Row } from "./rows.ts";

export interface Sheet {
  name: string;
  rows: Row[];
}

/** Deflate packs at most about a thousand to one, so one step unpacks to no more than 16 MiB. */
const STEP_BYTES = 16 * 1024;
/** A format of digits only, perhaps behind a prefix: `000000`, `00\-00\-00`, `"MRN"0000`. */
const DIGIT_MASK = /^((?:"[^"]*"|\\.)*)((?:[0#]|[- ]|\\[-/. ]|"[-/. ]")*0)(;|$)/;
const AS_CSV = "save the table as CSV";

/** The sheets of an xlsx file, hidden ones left out. */
export async function readWorkbook(file: string, packed: Buffer): Promise<Sheet[]> {
  try {
    checkArchive(file, packed);
    const { sheets } = await readXlsx(packed, { readStyles: true, sheets: (one) => !one.hidden && !one.veryHidden });
    return sheets.map((sheet) => ({ name: sheet.name, rows: rowsOf(sheet) }));
  } catch (error) {
    if (error instanceof InputError) throw error;
    const tooMany = `its sheets span more than the limit of ${counted(FILE_LIMITS.wholeCells, "cell")}; ${AS_CSV}`;
    refuse({ file }, error instanceof RangeError ? tooMany : `the workbook is damaged (${(error as Error).message})`);
  }
}

/** Counts the bytes as they come, because the sizes that an archive declares can be false. */
function checkArchive(file: string, packed: Buffer): void {
  let [size, isWorkbook] = [0, false];
  const checkSize = (bytes: number): void => {
    if (bytes > FILE_LIMITS.wholeBytes)
      refuse({ file }, `it unpacks to more than the limit of ${mebibytes(FILE_LIMITS.wholeBytes)}; ${AS_CSV}`);
  };
  const archive = new Unzip((entry) => {
    isWorkbook ||= entry.name.startsWith("xl/");
    checkSize(size + (entry.originalSize ?? 0));
    entry.ondata = (error, chunk) => {
      if (error) throw error;
      size += chunk.length;
      checkSize(size);
    };
    entry.start();
  });
  archive.register(UnzipInflate);
  for (let at = 0; at < packed.length; at += STEP_BYTES)
    archive.push(packed.subarray(at, at + STEP_BYTES), at + STEP_BYTES >= packed.length);
  if (!isWorkbook)
    refuse({ file }, "it is a zip archive but not an xlsx workbook; unpack it, or save it as xlsx or CSV");
}

/** What a sheet shows, where that is not the cell's value. An empty cell would mean "never offered". */
function shownBy({ value, formula, style }: Cell): string | undefined {
  if (value === null && formula !== undefined) return "#UNCALCULATED!";
  if (typeof value !== "number" || !/^\d{1,15}$/.test(`${value}`)) return undefined;
  const [prefix, mask] = (DIGIT_MASK.exec(style?.numFmt ?? "")?.slice(1) ?? []).map((part) =>
    part.replace(/["\\]/g, ""),
  );
  if (!mask || !(/[a-z]/i.test(prefix) || /0.*0/.test(mask))) return undefined;
  const left = [...`${value}`];
  const filled = [...mask].reverse().map((sign) => (/[0#]/.test(sign) ? (left.pop() ?? sign.replace("#", "")) : sign));
  return prefix + left.join("") + filled.reverse().join("");
}

function rowsOf({ rows: values, cells = new Map(), rowDefs, merges = [] }: ReadSheet): Row[] {
  const rows = values.map((row, at) => ({
    number: at + 1,
    cells: row.map(cellText),
    isHidden: rowDefs?.get(at)?.hidden,
  }));
  for (const [place, cell] of cells) {
    const shown = shownBy(cell);
    const [row, column] = shown ? place.split(",").map(Number) : [];
    if (shown) rows[row].cells[column] = shown;
  }
  // A merged cell's value goes to each of its rows. Ranges that overlap are passed over, so that no cell is visited twice.
  const isFilled = rows.map((row) => merges.length > 0 && row.cells.some(Boolean));
  const doneTo = new Map<number, number>();
  for (const { startCol, startRow, endRow } of merges.toSorted((a, b) => a.startRow - b.startRow)) {
    const value = rows[startRow]?.cells[startCol];
    if (!value || startRow <= (doneTo.get(startCol) ?? -1)) continue;
    doneTo.set(startCol, endRow);
    for (let at = startRow; at <= endRow && at < rows.length; at++)
      if (isFilled[at]) rows[at].cells[startCol] ||= value;
  }
  return rows;
}
