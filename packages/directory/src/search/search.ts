/** Finds a caller by name, birth date, phone or id. Everything that was typed must match, though not exactly. */
import type { Contact } from "@empanel/intake";
import { compact, type Term, termsOf } from "./terms.ts";
import { COST, costOfWord, isWithin, wordsOf } from "./words.ts";

const DEFAULT_LIMIT = 20;
const LONGEST_QUERY = 200;
/** A number without its area code. A shorter one is too common to forgive an error in. */
const LOCAL_DIGITS = 7;
const NATIONAL_DIGITS = 10;
const FEWEST_DIGITS = 4;
const YEAR_DIGITS = 4;
/** The cost of a date with the month and the day the other way round. */
const SWAPPED_DATE_COST = 2;

export interface Found {
  patientId: string;
  /** Whether all that was typed matches with no error. */
  isExact: boolean;
}

export interface Search {
  /** With no contact, the patient is found by id alone. */
  set(patientId: string, contact?: Contact): void;
  find(text: string, limit?: number): Found[];
}

interface Row {
  patientId: string;
  id: string;
  /** Positions in the vocabulary. */
  words: number[];
  /** As YYYYMMDD, or empty. */
  born: string;
  phones: string[];
}

const withoutZeros = (id: string): string => id.replace(/^0+/, "");

function costOfDate([likely, swapped]: string[], { born }: Row): number {
  if (born.endsWith(likely)) return COST.exact;
  if (swapped && born.endsWith(swapped)) return SWAPPED_DATE_COST;
  return born && isWithin(1, likely, born.slice(-likely.length)) ? COST.twoErrors : COST.none;
}

function costOfPhone(digits: string, phone: string): number {
  if (phone.endsWith(digits)) return digits.length >= LOCAL_DIGITS ? COST.exact : COST.start;
  if (digits.length < LOCAL_DIGITS) return COST.none;
  return isWithin(1, digits, phone) || isWithin(1, digits, phone.slice(-digits.length)) ? COST.twoErrors : COST.none;
}

function numberMatcher(text: string): (row: Row) => number {
  const bare = withoutZeros(text) || text;
  const digits = /^\d+$/.test(text) && text.length >= FEWEST_DIGITS ? text.slice(-NATIONAL_DIGITS) : undefined;
  // 03041980 and 030480, as a date is keyed in without its slashes.
  const date = /^(\d{6}|\d{8})$/.test(text) ? text.slice(4) + text.slice(0, 4) : undefined;
  return ({ id, born, phones }) => {
    if (id === text) return COST.exact;
    let cost: number = COST.none;
    if (id.includes(bare))
      cost = withoutZeros(id) === bare ? COST.exact : id.endsWith(bare) ? COST.start : COST.oneError;
    else if (text.length >= LOCAL_DIGITS && isWithin(1, text, id)) cost = COST.twoErrors;
    if (!digits) return cost;
    if (born === text || (date && born.endsWith(date))) return COST.exact;
    if (text.length === YEAR_DIGITS && born.startsWith(text)) cost = Math.min(cost, COST.start);
    for (const phone of phones) cost = Math.min(cost, costOfPhone(digits, phone));
    return cost;
  };
}

export function createSearch(): Search {
  const rows = new Map<string, Row>();
  const vocabulary = new Map<string, number>();

  function positionOf(word: string): number {
    const position = vocabulary.get(word) ?? vocabulary.size;
    vocabulary.set(word, position);
    return position;
  }

  /** Each distinct word is compared once, however many patients bear it. */
  function wordMatcher(text: string): (row: Row) => number {
    const costs = new Uint8Array(vocabulary.size);
    for (const [word, position] of vocabulary) costs[position] = costOfWord(text, word);
    return ({ id, words }) => {
      let cost: number = id === text ? COST.exact : id.startsWith(text) ? COST.twoErrors : COST.none;
      for (const position of words) cost = Math.min(cost, costs[position]);
      return cost;
    };
  }

  const matcherOf = (term: Term): ((row: Row) => number) =>
    term.kind === "date"
      ? (row): number => costOfDate(term.endings, row)
      : (term.kind === "word" ? wordMatcher : numberMatcher)(term.text);

  return {
    set(patientId, contact): void {
      const { name = "", firstName = "", lastName = "", birthDate = "", phones = [] } = contact ?? {};
      // De la Cruz is typed as Delacruz too.
      const words = new Set([...wordsOf(`${name} ${firstName} ${lastName}`), compact(lastName), compact(firstName)]);
      words.delete("");
      rows.set(patientId, {
        patientId,
        id: compact(patientId),
        words: Array.from(words, positionOf),
        born: birthDate.replaceAll("-", ""),
        phones: phones.map((phone) => phone.split(/x|ext/i)[0].replace(/\D/g, "").slice(-NATIONAL_DIGITS)),
      });
    },
    find(typed, limit = DEFAULT_LIMIT): Found[] {
      const text = typed.slice(0, LONGEST_QUERY).trim();
      const matchers = termsOf(text).map(matcherOf);
      if (matchers.length === 0) return [];
      const asId = compact(text);
      const named = rows.has(text) ? [text] : [];
      const byCost: string[][] = [named];
      for (const row of rows.values()) {
        let cost = 0;
        for (let term = 0; term < matchers.length && cost < COST.none; term++) cost += matchers[term](row);
        // An id may look like a date, a phone number or several words.
        if (row.id === asId) cost = COST.exact;
        if (cost >= COST.none || row.patientId === text) continue;
        byCost[cost] ??= [];
        if (byCost[cost].length < limit) byCost[cost].push(row.patientId);
      }
      return byCost
        .flatMap((ids, cost) => ids.map((patientId) => ({ patientId, isExact: cost === COST.exact })))
        .slice(0, limit);
    },
  };
}
