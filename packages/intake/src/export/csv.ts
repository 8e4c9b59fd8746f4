import Papa from "papaparse";
import { FORMULA } from "../files/rows.ts";
import { FILE_LIMITS } from "../limits.ts";

type Cells = (string | number | undefined)[];

/** Text that needs no quotes, and that no spreadsheet takes for a formula. */
const PLAIN = /^(\w([\w .|:-]*\w)?)?$/;
const ROWS_PER_CHUNK = 1024;

/**
 * The text of a CSV file, in pieces. A cell that a spreadsheet would run as a formula gets an apostrophe before it,
 * which the readers take off again.
 *
 * Excel needs a byte-order mark to read UTF-8, and plain CSV readers trip over one, so there is one only if some cell is
 * not ASCII. To learn that, text is held back until such a cell comes or Excel's last row has passed. A caller who knows
 * can give `bom`, and then nothing is held back.
 */
export function* csvChunks(header: string[], rows: Iterable<Cells>, { bom }: { bom?: boolean } = {}): Iterable<string> {
  const chunks = unmarkedChunks(header, rows);
  const held: string[] = [];
  let needsMark = bom;
  while (needsMark === undefined) {
    const { done, value } = chunks.next();
    if (!done) held.push(value);
    if (!done && /\P{ASCII}/u.test(value)) needsMark = true;
    else if (done || held.length * ROWS_PER_CHUNK >= FILE_LIMITS.sheetRows) needsMark = false;
  }
  if (needsMark) yield `\ufeff${held.shift() ?? ""}`;
  yield* held.splice(0);
  yield* chunks;
}

/** Most cells are plain, and go around the library, which is slow for a million rows. */
function written(cell: Cells[number] = ""): string | number {
  return typeof cell === "number" || PLAIN.test(cell) ? cell : Papa.unparse([[cell]], { escapeFormulae: FORMULA });
}

function* unmarkedChunks(header: string[], rows: Iterable<Cells>): Generator<string, void> {
  const write = (batch: Cells[]): string => `${batch.map((row) => row.map(written).join(",")).join("\n")}\n`;
  let batch: Cells[] = [header];
  for (const row of rows) {
    if (batch.push(row) < ROWS_PER_CHUNK) continue;
    yield write(batch);
    batch = [];
  }
  if (batch.length > 0) yield write(batch);
}
