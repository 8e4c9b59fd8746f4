/** Accounts for every row of a log. */
import { csvChunks, type LogRow } from "@empanel/intake";
import type { Account, Fate } from "./account.ts";

const HEADER = ["row", "patient_id", "choices", "outcome", "provider_id", "reason"];
const ROWS_PER_CHUNK = 1024;
/** Text that needs no quotes, and that no spreadsheet takes for a formula. */
const PLAIN = /^([^\s"',=+@-][^",\r\n]*)?$/;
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

/** One cell as the CSV writer gives it. That writer is slow for a million rows, so plain ids go around it. */
function cell(text: string): string {
  return PLAIN.test(text) ? text : [...csvChunks([text], [], { bom: false })].join("").slice(0, -1);
}

function lineOf(row: LogRow, fate: Fate | undefined): string {
  const patient = cell(row.patientId ?? "");
  if ("unreadable" in row) return `${row.row},${patient},,unreadable,,${cell(row.unreadable)}\n`;
  const provider = fate?.outcome === "matched" ? cell(fate.providerId ?? "") : "";
  return `${row.row},${patient},${cell(row.choices.join("|"))},${fate?.outcome},${provider},${fate && reasonOf(fate)}\n`;
}

function isAscii(row: LogRow): boolean {
  const texts = "unreadable" in row ? [row.unreadable] : row.choices;
  return !NOT_ASCII.test(row.patientId ?? "") && !texts.some((text) => NOT_ASCII.test(text));
}

/** As in every export, there is a byte-order mark only if some text is not ASCII. */
export function* outcomesCsv({ rows, fates }: Account): Iterable<string> {
  yield* csvChunks(HEADER, [], { bom: !rows.every(isAscii) });
  for (let from = 0; from < rows.length; from += ROWS_PER_CHUNK) {
    const lines = rows.slice(from, from + ROWS_PER_CHUNK).map((row, at) => lineOf(row, fates[from + at]));
    yield lines.join("");
  }
}
