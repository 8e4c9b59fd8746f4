/** Columns that are not read, and values that are not understood. The user says what those mean that set rows apart. */
import { counted, formats, type Warning } from "@empanel/domain";
import { ownCopy } from "../cells/ids.ts";
import { isCode, isTerm, KINDS, kindOf, mayBeName, standInFor, tellingWordIn } from "../cells/labels.ts";
import { parseFlag, wordsOf } from "../cells/words.ts";
import type { Row } from "../files/rows.ts";
import { headerKey } from "../headers.ts";
import { remembered } from "../maps.ts";
import { listed, quote } from "../problems.ts";
import type { Roster } from "../scoring/roster-reading.ts";
import type { Meaning, Scoring } from "../scoring/settings.ts";
import type { ClinicInput } from "../types.ts";
import type { Layout } from "./layout.ts";
import { isRaceOrEthnicity } from "./spellings.ts";

/** A column with more values than `codes` is counted by their kinds, but for up to `values` that are telling. */
const MOST = { codes: 8, values: 24, columns: 100, inWords: 4 };
/** A text that this many rows share is a code, and no remark about one person. */
const SHARED_BY = 3;
/** These describe a person, and bar nobody from anything. What is missing here costs a question, and no more. */
const HARMLESS =
  /sex|gender|gndr|marital|religio|occupation|employer|pharmacy|blood|smok|pronoun|(middle|maiden|nick)name|^(pat(ient)?|birth)?(prefix|title|salutation|suff(ix)?|middle|midnm|maiden|mi|ssn|drivers|passport|place|county|fips|income|fax)$/;
const OF_A_PERSON =
  /name|spouse|kin|guardian|guarantor|mother|father|parent|emergency|caregiver|by$|owner|manager|nurse|staff/;
const YES_OR_NO = /^(y|yes|true|1|n|no|false|0)$/;

interface Column {
  at: number;
  /** With the first row of each. */
  counts: Map<string, { count: number; row: number }>;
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

/** An answer holds for its own value, for another spelling of the same yes or no, or for its kind of plain value. */
function answerer(given: Record<string, Meaning>, kind: (text: string) => string): (text: string) => Meaning | "" {
  const answers = new Map(Object.entries(given).map(([value, meaning]) => [value.toLowerCase(), meaning]));
  const flags = [...answers.keys()].filter((value) => YES_OR_NO.test(value));
  return remembered((text: string) => {
    const value = text.toLowerCase();
    const alike = YES_OR_NO.test(value) ? flags.filter((one) => parseFlag(one) === parseFlag(value)) : [];
    const isPlain = kind(text) !== KINDS.text || !(isCode(text) || tellingWordIn(text));
    const keys = [value, standInFor(text), alike.length === 1 && alike[0], isPlain && kind(text)];
    return keys.flatMap((key) => (key && answers.get(key)) || [])[0] ?? "";
  });
}

export function unreadOf(
  roster: Roster,
  layout: Layout<string>,
  { input, scoring }: { input: ClinicInput; scoring: Scoring },
): Unread {
  const { file, header, columns, accounted, ignored } = layout;
  const kind = (text: string): string =>
    Object.values(KINDS).includes(text) ? text : kindOf(text, input.today, input.dateOrder);
  const spread = remembered((text: string) => (tellingWordIn(text) ? text : kind(text)));
  const given = new Map(Object.entries(scoring.meanings[roster]).map(([name, values]) => [headerKey(name), values]));
  const answers = header.map((name) => given.get(headerKey(name))).map((values) => values && answerer(values, kind));
  const answered = [...header.keys()].filter((at) => answers[at]);
  layout.answered = answered;
  const read = new Set([...Object.values(columns).flat(), ...ignored]);
  const all = header.map((_, at): Column => ({ at, counts: new Map(), isRead: read.has(at) }));
  const isAsked = (name: string, at: number): boolean =>
    name !== "" && !read.has(at) && !accounted.has(at) && !isRaceOrEthnicity(name) && !HARMLESS.test(headerKey(name));
  const watched = all.filter(({ at }) => isAsked(header[at], at));

  function add({ counts }: Column, value: string, count: number, row: number): void {
    const seen = counts.get(value);
    if (seen) seen.count += count;
    else counts.set(ownCopy(value), { count, row });
  }

  function regroup(column: Column, nameOf: (value: string) => string): void {
    const before = [...column.counts];
    column.counts.clear();
    for (const [value, { count, row }] of before) add(column, nameOf(value), count, row);
  }

  function count(column: Column, { cells, number }: Row): void {
    const text = cells[column.at] ?? "";
    if (answers[column.at]?.(text)) return;
    const value = column.isSpread && !column.counts.has(text) ? spread(text) : text;
    add(column, column.counts.size < MOST.values || column.counts.has(value) ? value : kind(text), 1, number);
    if (column.isSpread || column.counts.size <= MOST.codes) return;
    column.isSpread = true;
    regroup(column, spread);
  }

  /** 2 if a value or the header gives cause to ask, 1 if the column only sets some rows apart, and else 0. */
  function weigh(column: Column): number {
    const { at, counts, isRead, isSpread } = column;
    regroup(column, (value) => (kind(value) === KINDS.text || /^\d{1,3}$/.test(value) ? value : kind(value)));
    const values = [...counts.keys()];
    const words = wordsOf(header[at].replace(/([a-z])([A-Z])/g, "$1 $2"));
    const isMarked = values.some((value) => value !== KINDS.empty && parseFlag(value) !== false);
    if (isRead || values.some(tellingWordIn) || (tellingWordIn(words) && isMarked && !answers[at])) return 2;
    const hasBaseline = Object.values(given.get(headerKey(header[at])) ?? {}).includes("nothing");
    const rows = [...counts.values()].reduce((sum, { count }) => sum + count, 0);
    const empty = counts.get(KINDS.empty)?.count ?? 0;
    if (hasBaseline || (counts.has(KINDS.past) && counts.has(KINDS.future))) return 1;
    // A detail that most rows have, each in its own words, marks nobody.
    const isOwn =
      isSpread || (values.length === rows && !values.some(isCode)) || values.every((one) => one === kind(one));
    return Number(values.length > 1 && (!isOwn || empty * 2 >= rows));
  }

  function describe({ at, counts }: Column): NonNullable<Warning["columns"]>[number] {
    const mayShow = (value: string, count: number): boolean =>
      kind(value) !== KINDS.text ||
      value === KINDS.text ||
      isCode(value) ||
      (count >= SHARED_BY && isTerm(value) && !mayBeName(value) && !OF_A_PERSON.test(headerKey(header[at])));
    const values = [...counts].map(([value, { count, row }]) => ({
      value: mayShow(value, count) ? value : standInFor(value),
      count,
      row,
      isTelling: tellingWordIn(value) ? true : undefined,
    }));
    return { header: header[at].slice(0, 200), values: values.sort((a, b) => b.count - a.count) };
  }

  return {
    meaningsOf: ({ cells }) =>
      answered.length > 0 ? answered.flatMap((at) => answers[at]?.(cells[at] ?? "") || []) : [],
    watch(row): void {
      for (const column of watched) count(column, row);
    },
    doubt(row, at): boolean {
      count(all[at], row);
      return Boolean(answers[at]?.(row.cells[at] ?? ""));
    },
    warnings(): Warning[] {
      const filled = all.filter(({ at, counts, isRead }) => counts.size > 0 && (isRead || !accounted.has(at)));
      const weights = filled.map(weigh);
      const asked = [2, 1]
        .flatMap((weight) => filled.filter((_, at) => weights[at] === weight))
        .slice(0, MOST.columns)
        .map(describe);
      if (asked.length === 0) return [];
      const inWords = asked.map(({ header, values }, at) => {
        const each = values.map(
          ({ value, count }) => `${value[0] === "(" ? value.slice(1, -1) : quote(value)}: ${formats.whole(count)}`,
        );
        return at < MOST.inWords ? `${quote(header)} (${listed(each, MOST.codes)})` : quote(header);
      });
      const effect = roster === "patients" ? "have left or died, or may not be written to" : "may not be offered";
      const message = `${counted(asked.length, "column")} of the ${roster} could not be read, and may mark some who ${effect}: ${listed(inWords, 20)}.`;
      const remedy = "Say what the values mean, or choose what the column is read as.";
      const rows = asked[0].values.slice(-1).map(({ row }) => row);
      return [{ code: "unread-column", message, count: asked.length, file, rows, remedy, roster, columns: asked }];
    },
  };
}
