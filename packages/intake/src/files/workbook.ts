import { basename } from "node:path";
import { counted } from "@empanel/domain";
import { Unzip, UnzipInflate, zipSync } from "fflate";
import readXlsxFile from "read-excel-file/node";
import { FILE_LIMITS, mebibytes } from "../limits.ts";
import { InputError, refuse } from "../problems.ts";
import { cellText, type Row } from "./rows.ts";
import {
  applyLayout,
  attribute,
  columnNumber,
  digitStyles,
  type SheetLayout,
  sheetLayout,
  tags,
  withDigitsAsShown,
} from "./sheet-layout.ts";

export interface Sheet {
  name: string;
  rows: Row[];
}

/** Deflate packs at most about a thousand to one, so one step unpacks to no more than 16 MiB. */
const STEP_BYTES = 16 * 1024;

/** The sheets of an xlsx file, hidden ones left out. */
export async function readWorkbook(file: string, packed: Buffer): Promise<Sheet[]> {
  try {
    const parts = unpack(file, packed);
    const index = parts["xl/workbook.xml"]?.toString();
    if (!index) refuse({ file }, "it is a zip archive but not an xlsx workbook; unpack it, or save it as xlsx or CSV");
    let cells = 0;
    const styles = digitStyles(parts["xl/styles.xml"]?.toString("latin1") ?? "");
    const layouts = new Map<string, SheetLayout>();
    for (const name of Object.keys(parts).filter((part) => part.startsWith("xl/worksheets/"))) {
      const xml = parts[name].toString("latin1");
      cells += areaOf(xml);
      parts[name] = Buffer.from(withDigitsAsShown(withErrorsAsText(xml), styles), "latin1");
      layouts.set(basename(name), sheetLayout(xml));
    }
    if (cells > FILE_LIMITS.wholeCells) {
      refuse(
        { file },
        `its sheets span more than the limit of ${counted(FILE_LIMITS.wholeCells, "cell")}; save the table as CSV`,
      );
    }
    const links = tags(parts["xl/_rels/workbook.xml.rels"]?.toString() ?? "", "Relationship");
    const targets = new Map(links.map((tag) => [attribute(tag, "Id"), basename(attribute(tag, "Target") ?? "")]));
    const entries = tags(index, "sheet");
    const sheets = await readXlsxFile(Buffer.from(zipSync(parts, { level: 0 })));
    return sheets.flatMap(({ sheet, data }, position) => {
      const entry = entries[position] ?? "";
      if (/hidden/i.test(attribute(entry, "state") ?? "")) return [];
      const rows = data.map((row, at) => ({ number: at + 1, cells: row.map(cellText) }));
      const layout = layouts.get(targets.get(attribute(entry, "id")) ?? "");
      return { name: sheet, rows: layout ? applyLayout(rows, layout) : rows };
    });
  } catch (error) {
    if (error instanceof InputError) throw error;
    refuse({ file }, `the workbook is damaged (${(error as Error).message})`);
  }
}

/** Counts the bytes as they come, because the sizes that an archive declares can be false. */
function unpack(file: string, packed: Buffer): Record<string, Buffer> {
  const parts: Record<string, Buffer> = {};
  const checkSize = (bytes: number): void => {
    if (bytes <= FILE_LIMITS.wholeBytes) return;
    refuse(
      { file },
      `it unpacks to more than the limit of ${mebibytes(FILE_LIMITS.wholeBytes)}; save the table as CSV`,
    );
  };
  let size = 0;
  const archive = new Unzip((entry) => {
    if (!/\.(xml|rels)$/.test(entry.name)) return;
    checkSize(size + (entry.originalSize ?? 0));
    const chunks: Uint8Array[] = [];
    entry.ondata = (error, chunk, isLast) => {
      if (error) throw error;
      size += chunk.length;
      checkSize(size);
      chunks.push(chunk);
      if (isLast) parts[entry.name] = Buffer.concat(chunks);
    };
    entry.start();
  });
  archive.register(UnzipInflate);
  for (let at = 0; at < packed.length; at += STEP_BYTES) {
    archive.push(packed.subarray(at, at + STEP_BYTES), at + STEP_BYTES >= packed.length);
  }
  return parts;
}

/** The library fills the whole rectangle of a sheet, so one far cell in a small file could take all memory. */
function areaOf(xml: string): number {
  let rows = 0;
  let columns = 1;
  for (const [, letters, digits, isEmpty] of xml.matchAll(/\sr=["']([A-Z]*)(\d+)["'][^<>]*?(\/?)>/g)) {
    rows = Math.max(
      rows,
      letters && !isEmpty ? Number(digits) : 0,
      Number(digits) > FILE_LIMITS.sheetRows ? Infinity : 0,
    );
    if (isEmpty) continue;
    columns = Math.max(columns, columnNumber(letters));
  }
  return rows * columns;
}

/** The library reads errors and formulas with no saved result as empty cells, which would mean "never offered". */
function withErrorsAsText(xml: string): string {
  if (!xml.includes('t="e"') && !xml.includes("<f")) return xml;
  return xml
    .replace(/(<(?:\w+:)?c\s[^<>]*\bt=)"e"/g, '$1"str"')
    .replace(
      /<c (r="\w+")(?![^<>]*t="str")[^<>]*><f[^<>]*>[^<]*<\/f>(?:<v ?\/>|<v><\/v>)?<\/c>/g,
      '<c $1 t="str"><v>#UNCALCULATED!</v></c>',
    );
}
