/** Accounts for every row of a log. */
import { csvChunks, type LogRow } from "@empanel/intake";
import type { Account, Fate } from "./account.ts";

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

function reasonOf(fate: Fate): string | undefined {
  if (fate.outcome === "repeat") return `same as row ${fate.firstRow}`;
  if (fate.outcome === "skipped") return "after-until";
  return fate.outcome === "unavailable" ? "provider-full" : fate.reason;
}

function cellsOf(row: LogRow, fate: Fate | undefined): (string | number | undefined)[] {
  if ("unreadable" in row) return [row.row, row.patientId, "", "unreadable", "", row.unreadable];
  const providerId = fate?.outcome === "matched" ? fate.providerId : undefined;
  return [row.row, row.patientId, row.choices.join("|"), fate?.outcome, providerId, fate && reasonOf(fate)];
}

export function outcomesCsv({ rows, fates }: Account): Iterable<string> {
  function* lines(): Iterable<ReturnType<typeof cellsOf>> {
    for (const [position, row] of rows.entries()) yield cellsOf(row, fates[position]);
  }
  return csvChunks(["row", "patient_id", "choices", "outcome", "provider_id", "reason"], lines());
}
