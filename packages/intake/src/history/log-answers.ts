/** The providers whom one row of a log names. */
import { counted, LIMITS } from "@empanel/domain";
import { parseFlag } from "../cells/words.ts";
import { type ChoiceReader, rankOrTick } from "./choices.ts";
import type { LogColumns } from "./log-columns.ts";
import { gridChoices } from "./log-grid.ts";
import type { ReadRow, RowFacts } from "./log-rows.ts";

/** Gives a row the providers whom it names. */
export function answerReader(columns: LogColumns, providers: ChoiceReader): (row: ReadRow, cells: string[]) => void {
  const { choices: lists, grid } = columns;
  const inGrid = [...new Set(grid.map(({ providerId }) => providerId))];
  const ofGrid: RowFacts = { kind: "choice", shown: inGrid };
  const hasMore = grid.length > 0 || (columns.shown ?? columns.given ?? columns.changedTo) !== undefined;
  return (row, cells) => {
    const named = (at = -1): string[] => providers.read(cells[at] ?? "");
    // Rows with the same cell share one list.
    row.choices =
      lists.length === 1
        ? named(lists[0])
        : [...new Set([...gridChoices(grid, cells, providers), ...lists.flatMap((at) => named(at))])];
    if (!hasMore) return;
    const [changedTo, given, shown] = [columns.changedTo, columns.given, columns.shown].map((at) => named(at));
    const { facts = { kind: "choice" } as RowFacts } = row;
    if (changedTo.length > 0 && facts.kind !== "cancellation") row.choices = changedTo;
    if (grid.length > 0) row.facts = row.facts ? { ...row.facts, shown: inGrid } : ofGrid;
    if (shown.length > 0) row.facts = { ...facts, shown };
    if (given.length === 0) return;
    const isUnasked = row.choices.length === 0 && facts.kind === "choice";
    row.facts = {
      ...row.facts,
      kind: isUnasked ? "placing" : facts.kind,
      logged: facts.logged ?? "done",
      given: given[0],
    };
    if (row.choices.length === 0 || facts.kind === "placing") row.choices = given;
  };
}

export function faultOf(
  { choices, responseId = "", facts }: ReadRow,
  cells: string[],
  columns: LogColumns,
): string | undefined {
  const { finished, trial, pick } = columns;
  if (finished !== undefined && choices.length === 0 && parseFlag(cells[finished] ?? "") === false)
    return "the form was not finished";
  if (trial !== undefined && /preview|test|spam|^(1|2|8|9|12|17)$/i.test(cells[trial] ?? ""))
    return "the form tool marks it as a preview, a test or spam";
  if (pick && rankOrTick(cells[pick.at] ?? "") === undefined)
    return `${columns.names[pick.at]} is ${pick.isRank ? "not a rank" : "neither a yes nor a no"}`;
  if (Math.max(choices.length, facts?.shown?.length ?? 0) > LIMITS.choices)
    return `it has more than the limit of ${counted(LIMITS.choices, "choice")}`;
  if (responseId.length > LIMITS.idLength || choices.some((id) => id.length > LIMITS.idLength))
    return `an id is longer than the limit of ${LIMITS.idLength} characters`;
  return undefined;
}
