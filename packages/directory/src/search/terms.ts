/** Takes what the front desk typed apart into birth dates, numbers and words. */
import { wordsOf } from "./words.ts";

const MOST_TERMS = 8;
const MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
const MONTH =
  "(jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|sep(?:t|tember)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?)";
const DAY = "(\\d{1,2})(?:st|nd|rd|th)?";
const YEAR = "(\\d{4}|\\d{2})";

/** A date is a list of endings of YYYYMMDD, the likelier reading first. */
export type Term = { kind: "date"; endings: string[] } | { kind: "number" | "word"; text: string };

function ending(year: string, month: string, day: string): string {
  const number = /\d/.test(month) ? month : `${MONTHS.indexOf(month.slice(0, 3)) + 1}`;
  return year + number.padStart(2, "0") + day.padStart(2, "0");
}

const alone = (pattern: string): RegExp => new RegExp(`(?<![\\w/.-])${pattern}(?![\\w/-]|\\.\\d)`, "g");

const DATES: [RegExp, (a: string, b: string, c: string) => string[]][] = [
  [alone("(\\d{4})[-/.](\\d{1,2})[-/.](\\d{1,2})"), (y, m, d) => [ending(y, m, d), ending(y, d, m)]],
  [alone(`(\\d{1,2})[-/. ](\\d{1,2})[-/. ]${YEAR}`), (m, d, y) => [ending(y, m, d), ending(y, d, m)]],
  [alone(`${MONTH}\\.? ${DAY},? ${YEAR}`), (m, d, y) => [ending(y, m, d)]],
  [alone(`${DAY}[- ]${MONTH}\\.?[-, ]+${YEAR}`), (d, m, y) => [ending(y, m, d)]],
];
const PHONE = alone("(?:\\+?\\d{1,3}[-. ]?)??(?:\\(\\d{3}\\)[-. ]?|\\d{3}[-. ])?\\d{3}[-. ]\\d{4}");

/** An id or a phone number as it is compared: letters and digits alone. */
export const compact = (text: string): string => wordsOf(text).join("");

export function termsOf(typed: string): Term[] {
  const terms: Term[] = [];
  let rest = typed.normalize("NFKC").toLowerCase().replace(/\s+/g, " ");
  for (const [pattern, endingsOf] of DATES) {
    rest = rest.replace(pattern, (_, a, b, c) => {
      terms.push({ kind: "date", endings: endingsOf(a, b, c) });
      return " ";
    });
  }
  rest = rest.replace(PHONE, (phone) => ` ${compact(phone)} `);
  for (const piece of rest.split(/[ ,;]+/)) {
    if (/\d/.test(piece)) terms.push({ kind: "number", text: compact(piece) });
    else for (const text of wordsOf(piece)) terms.push({ kind: "word", text });
  }
  return terms.slice(0, MOST_TERMS);
}
