/** Accounts for every row of a log. */
import { OUTCOMES } from "@empanel/domain";
import { csvChunks, type LogRow, type ReadRow } from "@empanel/intake";
import { repeatKeyOf } from "./from-log.ts";
import { OTHER_OUTCOMES, REPEAT, type Replay, type RowResult, SKIPPED } from "./state.ts";

const HEADER = ["row", "patient_id", "choices", "outcome", "provider_id", "reason"];
/** For a log that has more than responses. */
const MORE_HEADER = ["kind", "logged", "differs"];
const NOT_ASCII = /\P{ASCII}/u;

export type RowCounts = Record<RowResult["outcome"] | "unreadable" | "total", number>;

export function countRows({ results }: Replay): RowCounts {
  const names = ["total", ...OUTCOMES, ...OTHER_OUTCOMES, "repeat", "unreadable", "skipped"];
  const counts = { ...Object.fromEntries(names.map((name) => [name, 0])), total: results.length } as RowCounts;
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
  const rowAt = (position: number): ReadRow => rows.at(position) as ReadRow;
  const repeats = order.filter((position) => results[position] === REPEAT);
  const repeatedIds = new Set(repeats.map((position) => rowAt(position).responseId));
  const firstRows = new Map<string, number>();
  const repeated = new Map<number, number>();
  for (const position of repeats.length > 0 ? order : []) {
    const read = rowAt(position);
    const { row, responseId } = read;
    if (responseId === undefined || !repeatedIds.has(responseId) || results[position] === SKIPPED) continue;
    const content = repeatKeyOf(read);
    const firstRow = firstRows.get(content);
    if (firstRow === undefined) firstRows.set(content, row);
    else repeated.set(position, firstRow);
  }
  return repeated;
}

function reasonOf(result: RowResult, firstRow?: number): string | undefined {
  if (result.outcome === "repeat") return `same as row ${firstRow}`;
  if (result.outcome === "skipped") return "after-until";
  return result.outcome === "unavailable" ? "provider-full" : result.reason;
}

export interface RowOutcome {
  row: number;
  patientId?: string;
  choices: string[];
  outcome: RowResult["outcome"] | "unreadable";
  providerId?: string;
  reason?: string;
}

/** In the file's order. */
export function* rowOutcomes(replay: Replay): Iterable<RowOutcome> {
  const { rows, results } = replay;
  const repeated = traceRepeats(replay);
  for (let position = 0; position < rows.length; position++) {
    const [read, result] = [rows.at(position), results[position] as RowResult];
    const { row, patientId } = read;
    if ("unreadable" in read)
      yield { row, patientId, choices: [], outcome: "unreadable", providerId: undefined, reason: read.unreadable };
    else {
      const { outcome, providerId } = result;
      yield {
        row,
        patientId,
        choices: read.choices,
        outcome,
        providerId,
        reason: reasonOf(result, repeated.get(position)),
      };
    }
  }
}

function isAscii(row: LogRow): boolean {
  const texts = "unreadable" in row ? [row.unreadable] : row.choices;
  return !NOT_ASCII.test(row.patientId ?? "") && !texts.some((text) => NOT_ASCII.test(text));
}

export function outcomesCsv(replay: Replay): Iterable<string> {
  const { rows, results, differences } = replay;
  function* lines(): Iterable<(string | number | undefined)[]> {
    let position = 0;
    for (const { row, patientId, choices, outcome, providerId, reason } of rowOutcomes(replay)) {
      const cells = [row, patientId, choices.join("|"), outcome, providerId, reason];
      const { kind = results[position] && "choice", logged } = rows.factsAt(position) ?? {};
      yield rows.hasFacts ? [...cells, kind, logged, differences.has(position) ? "yes" : ""] : cells;
      position++;
    }
  }
  return csvChunks(rows.hasFacts ? [...HEADER, ...MORE_HEADER] : HEADER, lines(), {
    bom: results.some((_, position) => !isAscii(rows.at(position))),
  });
}
