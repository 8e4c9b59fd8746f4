import { formats, type Warning } from "@empanel/domain";
import { ownCopy } from "./cells/ids.ts";
import { listed, quote, ROWS_SHOWN } from "./problems.ts";

const VALUES = { kept: 200, shown: 12 };

/** Where someone is in their roster. */
export interface Origin {
  file: string;
  row: number;
}

/** Counts the rows that one remark is about, and the values that they hold. */
export interface Tally {
  count: number;
  file?: string;
  rows: number[];
  values: Map<string, number>;
}

export function newTally(): Tally {
  return { count: 0, rows: [], values: new Map() };
}

export function addTo(tally: Tally, { file, row }: Origin, ...values: string[]): void {
  tally.count++;
  tally.file ??= file;
  if (tally.rows.length < ROWS_SHOWN && file === tally.file) tally.rows.push(row);
  for (const value of values) {
    const seen = tally.values.get(value);
    if (seen) tally.values.set(value, seen + 1);
    else if (tally.values.size < VALUES.kept) tally.values.set(ownCopy(value), 1);
  }
}

export function tallyOf<Person extends Origin>(people: Person[], valuesOf?: (person: Person) => string[]): Tally {
  const tally = newTally();
  for (const person of people) addTo(tally, person, ...(valuesOf?.(person) ?? []));
  return tally;
}

/** The commonest first. */
export function valuesOf({ values }: Tally): { value: string; count: number }[] {
  return [...values].map(([value, count]) => ({ value, count })).sort((a, b) => b.count - a.count);
}

export function describeValues(tally: Tally, mayQuote = (_value: string): boolean => true): string {
  const values = valuesOf(tally);
  const quoted = values
    .filter(({ value }) => mayQuote(value))
    .map(({ value, count }) => `${quote(value)} (${formats.whole(count)})`);
  return listed(quoted.length < values.length ? [...quoted, "free text"] : quoted, VALUES.shown);
}

/** A warning, or none if nothing was counted. */
export function warningOf({ count, file, rows }: Tally, code: string, message: string, remedy: string): Warning[] {
  return count > 0 ? [{ code, message, count, file, rows, remedy }] : [];
}

/** Those not listed come last. */
const GRAVEST_FIRST = [
  "no-capacity",
  "partial-export",
  "no-provider-column",
  "provider-not-found",
  "provider-ambiguous",
  "capacity-or-limit",
  "no-departing-provider",
  "departing-not-found",
  "departing-offered",
  "unknown-status",
  "unread-column",
  "ignored-column",
  "hidden-rows",
  "one-id-two-names",
  "ids-differ-by-zeros",
  "shared-contact",
  "uncertain-guardian",
  "not-a-person",
  "unchecked-rule",
  "no-provider",
  "one-sided-rule",
  "capacity-is-limit",
  "plan-not-accepted",
  "far-away",
];

export function byGravity(warnings: Warning[]): Warning[] {
  const rank = ({ code }: Warning): number => GRAVEST_FIRST.indexOf(code) >>> 0;
  return warnings.toSorted((a, b) => rank(a) - rank(b));
}
