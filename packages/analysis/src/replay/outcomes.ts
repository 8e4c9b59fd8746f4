/** Accounts for every row of a log. */
import { csvChunks, type LogRow } from "@empanel/intake";
import type { Account, Fate } from "./account.ts";

const HEADER = ["row", "patient_id", "choices", "outcome", "provider_id", "reason"];
const NOT_ASCII = /\P{ASCII}/u;

export type RowCounts = Record<Fate["outcome"] | "unreadable" | "total", number>;

export function countRows({ fates }: Account): RowCounts {
  const counts = {
    total: fates.length,
    matched: 0,
    declined: 0,
    unavailable: 0,
    rejected: 0,
    repeat: 0,
    unreadable: 0,
    skipped: 0,
  };
  for (const fate of fates) counts[fate?.outcome ?? "unreadable"]++;
  return counts;
}

function reasonOf(fate: Fate): string {
  if (fate.outcome === "repeat") return `same as row ${fate.firstRow}`;
  if (fate.outcome === "skipped") return "after-until";
  return fate.outcome === "unavailable" ? "provider-full" : (fate.reason ?? "");
}

function cellsOf(row: LogRow, fate: Fate | undefined): (string | number | undefined)[] {
  if ("unreadable" in row) return [row.row, row.patientId, "", "unreadable", "", row.unreadable];
  const provider = fate?.outcome === "matched" ? fate.providerId : "";
  return [row.row, row.patientId, row.choices.join("|"), fate?.outcome, provider, fate && reasonOf(fate)];
}

function isAscii(row: LogRow): boolean {
  const texts = "unreadable" in row ? [row.unreadable] : row.choices;
  return !NOT_ASCII.test(row.patientId ?? "") && !texts.some((text) => NOT_ASCII.test(text));
}

export function outcomesCsv({ rows, fates }: Account): Iterable<string> {
  function* lines(): Iterable<ReturnType<typeof cellsOf>> {
    for (let position = 0; position < rows.length; position++) yield cellsOf(rows[position], fates[position]);
  }
  return csvChunks(HEADER, lines(), { bom: !rows.every(isAscii) });
}
