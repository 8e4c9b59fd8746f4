import { counted } from "@empanel/domain";
import Papa from "papaparse";
import { FILE_LIMITS } from "../limits.ts";
import { refuse } from "../problems.ts";
import { type Row, type TableKind, tidy } from "./rows.ts";
import { linesIn } from "./text.ts";

/** In the order that breaks ties: cells often hold commas and bars, and seldom tabs. */
const DELIMITERS = ["\t", ";", ",", "|"];
const SNIFFED_LINES = 40;
const SNIFFED_LINE_LENGTH = 100_000;
/** One known header outweighs any number of lines that split alike. */
const KNOWN_HEADER_WEIGHT = 2 * SNIFFED_LINES + 1;
/** A quote that is still open after this many lines is a mistake. */
const LINES_PER_ROW = 200;
/** The first line of a file that tells Excel its delimiter. */
const SEP_LINE = /^"?sep=(.)"?$/i;

const BROKEN_QUOTE =
  'a quotation mark is not closed, or stands in the middle of a quoted cell; write one in a cell as ""';

const parse = (text: string, delimiter: string): Papa.ParseResult<string[]> =>
  new Papa.Parser({ delimiter, newline: "\n" }).parse(text, 0, true);

/** The delimiter that gives the most known headers, and then the one that splits the most lines alike. */
export function findDelimiter(start: string, kind: TableKind): string {
  const lines = start.split("\n", SNIFFED_LINES).map((line) => line.slice(0, SNIFFED_LINE_LENGTH));
  const declared = SEP_LINE.exec(lines[0])?.[1];
  if (declared) return declared;
  const scores = DELIMITERS.map((delimiter) => {
    const rows = lines.flatMap((line) => parse(`${line}\n`, delimiter).data).filter((cells) => cells.length > 1);
    const alike = rows.map((cells) => rows.filter((other) => other.length === cells.length).length);
    const known = Math.max(0, ...rows.map(kind.knownHeaders));
    return known * KNOWN_HEADER_WEIGHT + rows.length + Math.max(0, ...alike);
  });
  const best = Math.max(...scores);
  return best === 0 ? "," : DELIMITERS[scores.indexOf(best)];
}

/** The rows of CSV or the like, a batch for each block of lines. */
export async function* delimitedRows(
  file: string,
  blocks: AsyncIterable<string>,
  delimiter: string,
): AsyncGenerator<Row[]> {
  let [number, open] = [0, ""];
  function checkWidth(cells: string[]): void {
    if (cells.length > FILE_LIMITS.columns)
      refuse({ file, row: number + 1 }, `it has more than the limit of ${counted(FILE_LIMITS.columns, "column")}`);
  }
  for await (const block of blocks) {
    const text =
      open + (number === 0 ? block.replace(/^.*\n/, (line) => (SEP_LINE.test(line.trimEnd()) ? "" : line)) : block);
    // Only a block's first line can be longer than a chunk, so that one is checked before it is parsed.
    checkWidth(text.slice(0, text.indexOf("\n")).split(delimiter, FILE_LIMITS.columns + 1));
    const { data, errors, meta } = parse(text, delimiter);
    if (errors.length > 0) refuse({ file, row: number + 1 + (errors[0].row ?? 0) }, BROKEN_QUOTE);
    const mayBeSpaced = text.includes(' "');
    const rows = data.map((cells): Row => {
      checkWidth(cells);
      // A quotation mark counts only at the start of a cell, so one after a space has let its cell be split.
      if (mayBeSpaced && cells.some((cell) => /^ +"[^"]*$/.test(cell)))
        refuse({ file, row: number + 1 }, "a quoted cell has a space before its quotation mark; take the space out");
      for (let at = 0; at < cells.length; at++) cells[at] = tidy(cells[at]);
      return { number: ++number, cells };
    });
    open = text.slice(meta.cursor);
    if (linesIn(open) > LINES_PER_ROW) break;
    if (number > FILE_LIMITS.rows)
      refuse({ file }, `it has more than the limit of ${counted(FILE_LIMITS.rows, "row")}`);
    yield rows;
  }
  if (open !== "") refuse({ file, row: number + 1 }, BROKEN_QUOTE);
}
