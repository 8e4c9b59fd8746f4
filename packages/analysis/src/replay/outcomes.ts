/** Accounts for every row of a log. */
import { contentKey } from "@empanel/domain";
import { csvChunks, type LogRow } from "@empanel/intake";
import { REPEAT, type Replay, type ResponseRow, type RowResult, SKIPPED } from "./state.ts";

const HEADER = ["row", "patient_id", "choices", "outcome", "provider_id", "reason"];
const NOT_ASCII = /\P{ASCII}/u;

export type RowCounts = Record<RowResult["outcome"] | "unreadable" | "total", number>;

export function countRows({ results }: Replay): RowCounts {
  const counts = {
    total: results.length,
    matched: 0,
    declined: 0,
    unavailable: 0,
    rejected: 0,
    repeat: 0,
    unreadable: 0,
    skipped: 0,
  };
  for (const result of results) counts[result?.outcome ?? "unreadable"]++;
  return counts;
}

/** By reason. Unlike the metrics, it counts a row for each patient whom a response spoke for. */
export function countRejectedRows({ results }: Replay): Record<string, number> {
  const counts: Record<string, number> = {};
  for (const result of results)
    if (result?.outcome === "rejected" && result.reason) counts[result.reason] = (counts[result.reason] ?? 0) + 1;
  return counts;
}

/** For the position of each repeat, the number of the row that it repeats. */
function traceRepeats({ rows, results, order = [] }: Replay): Map<number, number> {
  const rowAt = (position: number): ResponseRow => rows.at(position) as ResponseRow;
  const repeats = order.filter((position) => results[position] === REPEAT);
  const repeatedIds = new Set(repeats.map((position) => rowAt(position).responseId));
  const firstRows = new Map<string, number>();
  const repeated = new Map<number, number>();
  for (const position of repeats.length > 0 ? order : []) {
    const { row, responseId, patientId, choices } = rowAt(position);
    if (responseId === undefined || !repeatedIds.has(responseId) || results[position] === SKIPPED) continue;
    const content = contentKey({ responseId, patientId, choices });
    const firstRow = firstRows.get(content);
    if (firstRow === undefined) firstRows.set(content, row);
    else repeated.set(position, firstRow);
  }
  return repeated;
}

function reasonOf(result: RowResult, firstRow?: number): string {
  if (result.outcome === "repeat") return `same as row ${firstRow}`;
  if (result.outcome === "skipped") return "after-until";
  return result.outcome === "unavailable" ? "provider-full" : (result.reason ?? "");
}

function cellsOf(row: LogRow, result: RowResult | undefined, firstRow?: number): (string | number | undefined)[] {
  if ("unreadable" in row) return [row.row, row.patientId, "", "unreadable", "", row.unreadable];
  const provider = result?.outcome === "matched" ? result.providerId : "";
  return [
    row.row,
    row.patientId,
    row.choices.join("|"),
    result?.outcome,
    provider,
    result && reasonOf(result, firstRow),
  ];
}

function isAscii(row: LogRow): boolean {
  const texts = "unreadable" in row ? [row.unreadable] : row.choices;
  return !NOT_ASCII.test(row.patientId ?? "") && !texts.some((text) => NOT_ASCII.test(text));
}

export function outcomesCsv(replay: Replay): Iterable<string> {
  const { rows, results } = replay;
  const repeated = traceRepeats(replay);
  function* lines(): Iterable<ReturnType<typeof cellsOf>> {
    for (let position = 0; position < rows.length; position++)
      yield cellsOf(rows.at(position), results[position], repeated.get(position));
  }
  return csvChunks(HEADER, lines(), { bom: results.some((_, position) => !isAscii(rows.at(position))) });
}
