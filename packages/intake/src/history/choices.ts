import { findId, type IdList, plainId } from "../cells/ids.ts";
import { isBlank } from "../cells/words.ts";
import { headerKey } from "../headers.ts";

const DECLINED = /^(declined?|no choice|nobody)$/i;

/** The ids in a cell such as `D1|D2`, best first. A provider's own id is never split, nor taken for a word. */
export function choicesOf(cell: string, providers: IdList): string[] {
  if (cell === "") return [];
  const known = findId(providers, cell);
  if (known !== undefined) return [providers.ids[known]];
  if (isBlank(cell) || DECLINED.test(cell)) return [];
  return cell.split("|").flatMap((item) => {
    const text = item.trim();
    const index = findId(providers, text);
    if (index !== undefined) return providers.ids[index];
    return text === "" ? [] : plainId(text);
  });
}

/** Columns such as `choice_1` and `choice_2` are a ranked list. Of other columns for a provider, the likeliest counts. */
export function rankedColumns(header: string[], columns: number[]): number[] {
  const stem = (column: number): string => headerKey(header[column]).replace(/\d+$/, "");
  const number = (column: number): number => Number(/\d+$/.exec(headerKey(header[column]))?.[0] ?? 0);
  return columns.filter((column) => stem(column) === stem(columns[0])).sort((a, b) => number(a) - number(b));
}
