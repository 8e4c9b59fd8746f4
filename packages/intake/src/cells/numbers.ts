import type { Table } from "../files/table.ts";
import { type Place, quote, type Reading, report } from "../problems.ts";

type Mark = "point" | "comma";

/** A double holds this many digits exactly, so dividing them by a power of ten rounds as `Number` does. */
const EXACT_DIGITS = 15;
export const POWERS_OF_TEN = Array.from({ length: EXACT_DIGITS + 1 }, (_, power) => Number(`1e${power}`));
/** 1,234 and 1.234 may each be a little over one or over a thousand. */
const TWO_WAYS = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
const SPELLINGS: Record<Mark, RegExp> = {
  point: /^[+-]?((\d+|[1-9]\d{0,2}([, '’]\d{3})+)(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i,
  comma: /^[+-]?((\d+|[1-9]\d{0,2}([. '’]\d{3})+)(,\d+)?|,\d+)(e[+-]?\d+)?$/i,
};

/** The whole number that these characters spell, or NaN if one is no digit. */
export function digitsAt(text: string, from: number, to: number): number {
  let number = 0;
  for (let at = from; at < to; at++) {
    const digit = text.charCodeAt(at) - 48;
    if (digit < 0 || digit > 9) return Number.NaN;
    number = 10 * number + digit;
  }
  return number;
}

/** The value of digits with at most one point among them, which is at `pointAt`. NaN for any other text. */
function plainNumber(text: string, pointAt: number): number {
  const { length } = text;
  if (length > EXACT_DIGITS) return /^\d+(\.\d+)?$/.test(text) ? Number(text) : Number.NaN;
  if (pointAt === 0 || pointAt === length - 1) return Number.NaN;
  if (pointAt < 0) return digitsAt(text, 0, length);
  const scale = POWERS_OF_TEN[length - pointAt - 1];
  return (digitsAt(text, 0, pointAt) * scale + digitsAt(text, pointAt + 1, length)) / scale;
}

export interface NumberReader {
  /** The number in a cell, or NaN. Where only `whole` numbers make sense, 1,234 is over a thousand. */
  read(text: string, row: number, column: string, whole?: boolean): number;
  /** Reports a number that could be read in two ways, if nothing in the file has settled it. */
  finish(): void;
}

/** Reads the numbers in some columns of a table. The decimal mark comes from the options or from the other numbers. */
export function numberReader(table: Table, columns: number[], reading: Reading): NumberReader {
  const given = reading.options.decimal;
  const seen = { point: false, comma: false };
  const guesses = new Map<string, { place: Place; text: string; mark: Mark; isUsual: boolean }>();

  function settled(): Mark | undefined {
    return given ?? (seen.point === seen.comma ? undefined : seen.point ? "point" : "comma");
  }

  function markOfTwoWays(text: string, row: number, column: string, whole: boolean): Mark {
    const hasPoint = text.includes(".");
    if (hasPoint && table.delimiter === undefined) return "point";
    if (given) return given;
    if (whole && hasPoint && table.delimiter === "," && settled() === "point") return "point";
    if (whole && !text.endsWith("000")) return hasPoint ? "comma" : "point";
    // Semicolons are the sign of a country that writes decimal commas.
    const isUsual = table.delimiter !== ";" && (hasPoint || whole);
    const mark = settled() ?? (hasPoint || isUsual ? "point" : "comma");
    if (!guesses.has(mark + isUsual))
      guesses.set(mark + isUsual, { place: { file: table.file, row, column }, text, mark, isUsual });
    return mark;
  }

  function read(cell: string, row: number, column: string, whole = false): number {
    const pointAt = cell[1] === "." ? 1 : cell.indexOf(".");
    const number = plainNumber(cell, pointAt);
    if (!Number.isNaN(number) && (pointAt < 0 || cell[0] === "0" || pointAt !== cell.length - 4)) {
      seen.point ||= pointAt > 0;
      return number;
    }
    const plain = cell.normalize("NFKC").replace("−", "-");
    const text = plain.replace(/ ?%$/, "");
    let mark: Mark;
    if (TWO_WAYS.test(text)) mark = markOfTwoWays(text, row, column, whole);
    else {
      mark = SPELLINGS.point.test(text) ? "point" : "comma";
      if (!SPELLINGS[mark].test(text)) return Number.NaN;
      seen[mark] ||= /[.,]/.test(text);
    }
    const digits = mark === "point" ? text.replace(/[, '’]/g, "") : text.replace(/[. '’]/g, "").replace(",", ".");
    if (text === plain) return Number(digits);
    // Moving the exponent gives exactly the number that 0.07 gives, which dividing 7 by 100 need not.
    const [mantissa, exponent = "0"] = digits.split(/e/i);
    return Number(`${mantissa}e${Number(exponent) - 2}`);
  }

  for (const { cells, number } of table.firstRows) for (const column of columns) read(cells[column] ?? "", number, "");
  guesses.clear();

  return {
    read,
    finish() {
      const doubt = [...guesses.values()].find(({ mark, isUsual }) => settled() !== mark && (!isUsual || seen.comma));
      if (!doubt) return;
      const cause =
        "could have a decimal mark or a thousands mark; say which mark is decimal with --decimal point|comma";
      report(reading, doubt.place, `${quote(doubt.text)} ${cause}`);
    },
  };
}

/** What a number must be, and those words for a message. */
export interface Range {
  low: number;
  high: number;
  whole?: boolean;
  /** A fraction is allowed where a whole number is meant, and the reader rounds it. */
  isRoundedDown?: boolean;
  words: string;
}

export function isWithin(value: number, { low, high, whole, isRoundedDown }: Range): boolean {
  return (
    Number.isFinite(value) && value >= low && value <= high && (!whole || isRoundedDown || Number.isInteger(value))
  );
}
