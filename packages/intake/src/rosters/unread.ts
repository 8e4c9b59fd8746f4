/** Columns that are not read, and values that are not understood. The user says what those mean that set rows apart. */
import { counted, formats, type Warning } from "@empanel/domain";
import { daysOf } from "../cells/dates.ts";
import { ownCopy } from "../cells/ids.ts";
import { parseAvailability } from "../cells/statuses.ts";
import { isBlank, parseConsent, parseFlag, wordsOf } from "../cells/words.ts";
import type { Row } from "../files/rows.ts";
import { headerKey } from "../headers.ts";
import { remembered } from "../maps.ts";
import { listed, quote, ROWS_SHOWN } from "../problems.ts";
import type { Roster } from "../scoring/roster-reading.ts";
import type { Meaning } from "../scoring/settings.ts";
import type { Layout } from "./layout.ts";
import { isRaceOrEthnicity } from "./spellings.ts";
import type { Survey } from "./survey.ts";

/** What stands for a cell that is no code, or that must not be shown. */
const KINDS = { empty: "(empty)", past: "(past date)", future: "(future date)", number: "(number)", text: "(text)" };
const MOST_TERMS = 8;
const MOST_COLUMNS = 100;
/** In a file with fewer rows, a column that most of them fill may still mark the rare ones. */
const FEW_ROWS = 10;
/** These describe a person, and bar nobody from anything. What is missing here costs a question, and no more. */
const HARMLESS =
  /^(pat(ient)?|prov(ider)?|pt|legal|birth)?(sex|gender|gndr|marital(status)?|prefix|title|salutation|suff(ix)?|(middle|mid|maiden|nick)(name|nm|initial)?|mi|ssn|drivers|passport|place|county|fips|religion|occupation|employer|income|fax|pronouns)$/;
const OF_A_PERSON =
  /name|spouse|kin|guardian|guarantor|mother|father|parent|emergency|by$|owner|manager|nurse|team|staff/;

export const isTerm = (text: string): boolean =>
  text.length <= 30 && text.split(/\s+/).length <= 3 && !/@|(\d\D?){4}/.test(text);

const FULL_NAME = /^\p{Lu}[\p{L}'’.-]+,? \p{Lu}/u;

/** A word that is known, and so is nobody's name. */
const isCode = remembered(
  (text: string): boolean =>
    /^\D/.test(text) &&
    isTerm(text) &&
    ((parseFlag(text) ?? parseConsent(text)) !== undefined ||
      (!text.includes(" ") && parseAvailability(text) !== undefined) ||
      /^((do )?not [a-z]+|un\w+(ed|able)|e-?mail|phone|mail|text|sms)$/i.test(text)),
);

interface Column {
  at: number;
  /** By the cell as it stands while the column has few values, and after that by its kind. */
  counts: Map<string, { count: number; rows: number[] }>;
  isSpread?: boolean;
  /** A field reads it, so only what that does not understand is counted. */
  isRead: boolean;
}

export interface Unread {
  /** What the user has said that the row's cells mean. */
  meaningsOf(row: Row): Meaning[];
  /** Counts a row whose person takes part. */
  watch(row: Row): void;
  /** Counts a cell that its field does not understand. Tells whether the user has said what it means. */
  doubt(row: Row, at: number): boolean;
  warnings(): Warning[];
}

export function unreadOf(roster: Roster, layout: Layout<string>, { input, scoring }: Survey): Unread {
  const { file, header, columns, accounted, ignored } = layout;
  const kindOf = remembered((text: string): string => {
    if (Object.values(KINDS).includes(text)) return text;
    const isNumber = /^[-+$]?[\d,]*\.?\d+%?$/.test(text);
    const days = (isNumber ? text.length === 8 : text.length < 40 && /\d/.test(text)) && daysOf(text, input.dateOrder);
    // Among other numbers, 0 is a way to write nothing.
    if (text === "0" || days === "none" || (isBlank(text) && !/^declined/i.test(text))) return KINDS.empty;
    if (days) return days[1] < input.today ? KINDS.past : KINDS.future;
    return isNumber ? KINDS.number : KINDS.text;
  });
  const keyOf = remembered((text: string) => `${parseFlag(text) ?? (text[0] === "(" ? text : wordsOf(text))}`);
  const given = new Map(Object.entries(scoring.meanings[roster]).map(([name, values]) => [headerKey(name), values]));
  const answers = header.map((name) => {
    const values = given.get(headerKey(name));
    return values && new Map(Object.entries(values).map(([value, meaning]) => [keyOf(value), meaning]));
  });
  const answered = [...header.keys()].filter((at) => answers[at]);
  const meaningOf = (at: number, text: string): Meaning | undefined =>
    answers[at]?.get(keyOf(text)) ?? (isCode(text) ? undefined : answers[at]?.get(kindOf(text)));

  const read = new Set([...Object.values(columns).flat(), ...ignored]);
  const all = header.map((_, at): Column => ({ at, counts: new Map(), isRead: read.has(at) }));
  const isAsked = (name: string, at: number): boolean =>
    name !== "" && !read.has(at) && !accounted.has(at) && !isRaceOrEthnicity(name) && !HARMLESS.test(headerKey(name));
  const watched = all.filter(({ at }) => isAsked(header[at], at));

  function add(column: Column, value: string, count: number, rows: number[]): void {
    const seen = column.counts.get(value);
    if (!seen) column.counts.set(ownCopy(value), { count, rows });
    else seen.count += count;
    if (seen && seen.rows.length < ROWS_SHOWN) seen.rows.push(...rows);
  }

  function regroup(column: Column, nameOf: (value: string) => string): void {
    const before = column.counts;
    column.counts = new Map();
    for (const [value, { count, rows }] of before) add(column, nameOf(value), count, rows);
  }

  function count(column: Column, { cells, number }: Row): void {
    const text = cells[column.at] ?? "";
    const isKept = column.counts.has(text) || !column.isSpread || isCode(text);
    add(column, isKept ? text : kindOf(text), 1, [number]);
    if (column.isSpread || column.counts.size <= MOST_TERMS) return;
    column.isSpread = true;
    regroup(column, (value) => (isCode(value) ? value : kindOf(value)));
  }

  /** A warning is stored, so it shows only codes: the words of a column that has a known one, or that repeats its own. */
  function show(column: Column): void {
    const words = [...column.counts].filter(([value]) => kindOf(value) === KINDS.text);
    const rows = words.reduce((sum, [, { count }]) => sum + count, 0);
    const isCoded =
      !OF_A_PERSON.test(headerKey(header[column.at])) &&
      words.every(([value]) => isCode(value) || (isTerm(value) && !FULL_NAME.test(value))) &&
      (column.isRead || words.some(([value]) => isCode(value)) || rows >= 5 * words.length);
    const mayShow = (value: string): boolean => isCode(value) || (isCoded && kindOf(value) === KINDS.text);
    const areDigits = [...column.counts.keys()].every((value) => kindOf(value) !== KINDS.number || value.length === 1);
    regroup(column, (value) => (mayShow(value) || (areDigits && /^\d$/.test(value)) ? value : kindOf(value)));
  }

  function isOpen({ at, counts, isRead }: Column): boolean {
    const open = [...counts].filter(([value]) => meaningOf(at, value) === undefined);
    const isAnswered = [...(answers[at]?.values() ?? [])].includes("nothing");
    if (isRead || isAnswered) return open.length > 0;
    const kinds = open
      .map(([value]) => value)
      .sort()
      .join();
    const [empty, filled] = [...open].sort().map(([, { count }]) => count);
    // A detail that most rows have, such as the date of a visit, marks nobody.
    const isUsual = /^\(empty\),\((past date|number|text)\)$/.test(kinds) && filled > empty && filled >= FEW_ROWS;
    return (
      new Set(open.map(([value]) => keyOf(value))).size > 1 && !isUsual && kinds !== `${KINDS.number},${KINDS.text}`
    );
  }

  return {
    meaningsOf: ({ cells }) => answered.flatMap((at) => meaningOf(at, cells[at] ?? "") ?? []),
    watch(row): void {
      for (const column of watched) count(column, row);
    },
    doubt(row, at): boolean {
      const isAnswered = meaningOf(at, row.cells[at] ?? "") !== undefined;
      if (!isAnswered) count(all[at], row);
      return isAnswered;
    },
    warnings(): Warning[] {
      const filled = all.filter(({ at, counts, isRead }) => counts.size > 0 && (isRead || !accounted.has(at)));
      filled.forEach(show);
      const asked = filled.filter(isOpen).slice(0, MOST_COLUMNS);
      if (asked.length === 0) return [];
      const described = asked.map(({ at, counts }) => ({
        header: header[at].slice(0, 200),
        values: [...counts]
          .map(([value, { count }]) => ({ value, count }))
          .sort((a, b) => b.count - a.count)
          .slice(0, 2 * MOST_TERMS),
      }));
      const inWords = described.map(({ header, values }) => {
        const each = values.map(
          ({ value, count }) => `${value[0] === "(" ? value.slice(1, -1) : quote(value)} ${formats.whole(count)}`,
        );
        return `${quote(header)} (${each.join(", ")})`;
      });
      const [rarest] = [...asked[0].counts.values()].sort((a, b) => a.count - b.count);
      const effect = roster === "patients" ? "have left or died, or may not be written to" : "may not be offered";
      const message = `${counted(asked.length, "column")} of the ${roster} could not be read, and may mark some who ${effect}: ${listed(inWords, 12)}.`;
      const remedy = "Say what the values mean, or choose what the column is read as.";
      const rows = rarest.rows.slice(0, ROWS_SHOWN);
      return [{ code: "unread-column", message, count: asked.length, file, rows, remedy, roster, columns: described }];
    },
  };
}
