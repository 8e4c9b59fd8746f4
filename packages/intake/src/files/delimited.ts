import { counted } from "@empanel/domain";
import Papa from "papaparse";
import { FILE_LIMITS } from "../limits.ts";
import { refuse } from "../problems.ts";
import { type Row, type TableKind, tidy } from "./rows.ts";
import { UNDECODED, UNDECODED_CAUSE } from "./text.ts";

/** In the order that breaks ties: cells often hold commas and bars, and seldom tabs. */
const DELIMITERS = ["\t", ";", ",", "|"];
const SNIFFED_LINES = 40;
const SNIFFED_LINE_LENGTH = 100_000;
/** One known header outweighs any number of lines that split alike. */
const KNOWN_HEADER_WEIGHT = 2 * SNIFFED_LINES + 1;
/** A quote that is still open after this many lines is a mistake, and spoils only its own line. */
const LINES_PER_ROW = 200;
/** The first line of a file that tells Excel its delimiter. */
const SEP_LINE = /^"?sep=(.)"?$/i;

/** The delimiter that gives the most known headers, and then the one that splits the most lines alike. */
export function findDelimiter(start: string, kind: TableKind): string {
  const lines = start.split("\n", SNIFFED_LINES).map((line) => line.slice(0, SNIFFED_LINE_LENGTH));
  const declared = SEP_LINE.exec(lines[0])?.[1];
  if (declared) return declared;
  const scores = DELIMITERS.map((delimiter) => {
    const parse = recordParser(delimiter);
    const rows = lines.map((line) => parse(line).cells).filter((cells) => cells.length > 1);
    const alike = rows.map((cells) => rows.filter((other) => other.length === cells.length).length);
    const known = Math.max(0, ...rows.map(kind.knownHeaders));
    return known * KNOWN_HEADER_WEIGHT + rows.length + Math.max(0, ...alike);
  });
  const best = Math.max(...scores);
  return best === 0 ? "," : DELIMITERS[scores.indexOf(best)];
}

/** The rows of CSV or the like, a batch for each block of lines. A row with broken quoting does not spoil the next. */
export async function* delimitedRows(
  file: string,
  blocks: AsyncIterable<string>,
  delimiter: string,
): AsyncGenerator<Row[]> {
  const parse = recordParser(delimiter);
  let number = 0;
  let waiting: string[] = [];

  function takeRows(lines: string[], isEnd: boolean): Row[] {
    const rows: Row[] = [];
    let at = number === 0 && SEP_LINE.test(lines[0]) ? 1 : 0;
    for (; at < lines.length; at++) {
      if (lines[at] === "") {
        number++;
        continue;
      }
      if (lines[at].length > FILE_LIMITS.columns) checkWidth(file, number + 1, lines[at], delimiter);
      let text = lines[at];
      let record = parse(text);
      let last = at;
      while (record.quoting === "open" && last + 1 < lines.length && last - at < LINES_PER_ROW) {
        text += `\n${lines[++last]}`;
        if (lines[last].includes('"')) record = parse(text);
      }
      if (record.quoting === "open" && last - at < LINES_PER_ROW && !isEnd) break;
      number++;
      if (record.quoting !== "whole") {
        const cells = parse(lines[at]).cells.slice(0, -1);
        rows.push({
          number,
          cells,
          broken: "a quotation mark is not closed, or stands in the middle of a quoted cell",
        });
        continue;
      }
      at = last;
      rows.push(
        text.includes(UNDECODED)
          ? { number, cells: record.cells, broken: UNDECODED_CAUSE }
          : { number, cells: record.cells },
      );
    }
    waiting = lines.slice(at);
    return rows;
  }

  /** For a block with nothing quoted or undecoded. It is cut into cells without being cut into lines first. */
  function takePlainRows(block: string): Row[] {
    const rows: Row[] = [];
    let cells: string[] = [];
    let delimiterAt = -1;
    for (let from = 0, end = 0; from < block.length; from = end + 1) {
      end = block.indexOf("\n", from);
      number++;
      if (end === from) continue;
      if (end - from > FILE_LIMITS.columns) checkWidth(file, number, block.slice(from, end), delimiter);
      // Rows are mostly as wide as the one before, and a list that is made to size need not grow.
      cells = new Array(cells.length);
      let width = 0;
      for (let at = from; at <= end; at = Math.min(delimiterAt, end) + 1) {
        if (delimiterAt < at) delimiterAt = block.indexOf(delimiter, at);
        if (delimiterAt < 0) delimiterAt = block.length;
        cells[width++] = cellAt(block, at, Math.min(delimiterAt, end));
      }
      if (cells.length > width) cells.length = width;
      rows.push({ number, cells });
    }
    return rows;
  }

  function checked(rows: Row[]): Row[] {
    if (number > FILE_LIMITS.rows)
      refuse({ file }, `it has more than the limit of ${counted(FILE_LIMITS.rows, "row")}`);
    return rows;
  }

  for await (const block of blocks) {
    const isPlain = number > 0 && waiting.length === 0 && !block.includes('"') && !block.includes(UNDECODED);
    yield checked(isPlain ? takePlainRows(block) : takeRows(waiting.concat(block.slice(0, -1).split("\n")), false));
  }
  if (waiting.length > 0) yield checked(takeRows(waiting, true));
}

function checkWidth(file: string, row: number, line: string, delimiter: string): void {
  if (line.split(delimiter, FILE_LIMITS.columns + 1).length > FILE_LIMITS.columns) {
    refuse({ file, row }, `it has more than the limit of ${counted(FILE_LIMITS.columns, "column")}`);
  }
}

interface ParsedRecord {
  cells: string[];
  quoting: "whole" | "open" | "wrong";
}

function recordParser(delimiter: string): (text: string) => ParsedRecord {
  const parser = new Papa.Parser({ delimiter, newline: "\n" });
  const mark = `\\x${delimiter.charCodeAt(0).toString(16).padStart(2, "0")}`;
  // Papa Parse takes a quote after a space for plain text, so the space goes first.
  const quotedCell = new RegExp(`(^|${mark}) *("[^"]*(?:""[^"]*)*"?)`, "g");
  const innerQuote = new RegExp(`(?<!^|${mark} ?)"(?!$|${mark})`, "g");
  const parse = (text: string): ParsedRecord => {
    const tight = text.includes(' "') ? text.replace(quotedCell, "$1$2") : text;
    const { data, errors }: Papa.ParseResult<string[]> = parser.parse(`${tight}\n`, 0, false);
    const quoting = errors.length === 0 ? "whole" : errors[0].code === "MissingQuotes" ? "open" : "wrong";
    return { cells: tidyAll(data[0]), quoting };
  };
  return (text) => {
    if (!text.includes('"')) return { cells: tidyAll(text.split(delimiter)), quoting: "whole" };
    const record = parse(text);
    if (record.quoting === "whole") return record;
    // PHP and MySQL put a backslash before a quote within a cell, and some programs put nothing.
    const isBare = record.quoting === "wrong" && !text.includes("\n");
    if (!text.includes('\\"') && !isBare) return record;
    const mended = parse(text.includes('\\"') ? text.replaceAll('\\"', '""') : text.replace(innerQuote, '""'));
    return mended.quoting === "whole" ? mended : record;
  };
}

function cellAt(block: string, from: number, to: number): string {
  const cell = block.slice(from, to);
  return isAlphanumeric(block.charCodeAt(from)) && isAlphanumeric(block.charCodeAt(to - 1)) ? cell : tidy(cell);
}

/** A cell with such a character at both ends needs no tidying. */
function isAlphanumeric(code: number): boolean {
  return (code >= 48 && code <= 57) || (code >= 65 && code <= 90) || (code >= 97 && code <= 122);
}

function tidyAll(cells: string[]): string[] {
  for (let at = 0; at < cells.length; at++) cells[at] = tidy(cells[at]);
  return cells;
}
