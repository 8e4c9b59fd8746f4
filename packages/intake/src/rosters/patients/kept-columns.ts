import { ownCopy } from "../../cells/ids.ts";
import { languageName, parseLanguages } from "../../cells/languages.ts";
import { parseZip } from "../../cells/zips.ts";
import type { Row } from "../../files/rows.ts";
import type { Table } from "../../files/table.ts";
import { listed, quote, refuse } from "../../problems.ts";
import { findColumn, type Layout } from "../layout.ts";
import type { PatientField } from "./fields.ts";

/** A column by its header or by its meaning. Languages and ZIP codes come in one spelling, so that they group. */
export function keptColumn(
  table: Table,
  { columns }: Layout<PatientField>,
  name: string,
  field: PatientField | undefined,
): { column: number; read: (row: Row) => string } {
  const { file, header, headerRow } = table;
  const byHeader = findColumn(header, name);
  const column = byHeader < 0 && field ? (columns[field]?.[0] ?? -1) : byHeader;
  if (column < 0)
    refuse({ file, row: headerRow }, `it has no column ${quote(name)}; its columns are ${listed(header.map(quote))}`);
  const spell = (text: string): string => {
    if (columns.zip?.includes(column)) return parseZip(text) ?? text;
    return columns.language?.includes(column) ? parseLanguages(text).map(languageName).join(", ") : text;
  };
  const spelled = new Map<string, string>();
  return {
    column,
    read({ cells }) {
      const text = ownCopy(cells[column] ?? "");
      const value = spelled.get(text) ?? spell(text);
      spelled.set(text, value);
      return value;
    },
  };
}
