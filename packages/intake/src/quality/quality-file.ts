import type { Source } from "../files/bytes.ts";
import { withContent } from "../files/content.ts";
import { filledWidth, type TableKind } from "../files/rows.ts";
import { type Table, tableOf } from "../files/table.ts";
import { PATIENT_ID, PROVIDER_ID, recognizer } from "../headers.ts";
import type { PairList } from "../pairs.ts";
import { type Reading, refuse } from "../problems.ts";
import type { People } from "./cells.ts";
import { readLong } from "./long-file.ts";
import { NUMBER, readWide } from "./wide-file.ts";

const HEADERS = recognizer({
  spellings: {
    patient: `${PATIENT_ID} id`,
    provider: PROVIDER_ID,
    quality: "quality matchquality qualityscore theta θ score matchscore fit rating utility value weight",
  },
});

const KIND: TableKind = { name: /qualit|score|matrix|pairs/i, knownHeaders: HEADERS.knownHeaders, findHeader };

/** Reads a wide or a long quality file. */
export function readQuality(source: Source, people: People, reading: Reading): Promise<PairList> {
  return withContent(source, KIND, reading, async (content) => {
    const table = await tableOf(content, KIND, reading);
    if (table.firstRows.length === 0) refuse({ file: table.file }, "it has no rows of patients");
    const { patient, provider, quality } = HEADERS.columnsOf(table, reading);
    if (provider?.[0] === 0 && !patient && !quality) {
      refuse(
        { file: table.file, row: table.headerRow },
        "its rows are providers; a wide file has a row for each patient and a column for each provider",
      );
    }
    return provider || quality
      ? readLong(table, [patient?.[0], provider?.[0], quality?.[0]], people, reading)
      : readWide(table, patient?.[0] ?? firstColumn(table), people, reading);
  });
}

/** A wide file's headers are ids, so its header is known by its shape: it is the first row that is not a title. */
function findHeader(rows: string[][]): number {
  const known = rows.map(HEADERS.knownHeaders);
  if (Math.max(...known) > 1) return known.indexOf(Math.max(...known));
  const at = rows.findIndex((cells, index) => {
    const below = rows.slice(index + 1);
    const filled = cells.filter(Boolean).length;
    const next = below[0]?.slice(1, filledWidth(below[0])) ?? [];
    const isOverNames = next.length > 0 && next.every((cell) => cell !== "" && !NUMBER.test(cell));
    if (known[index] > 0 && filled > 1) return true;
    if (filledWidth(cells) < 2 || known[index + 1] > 0) return false;
    if (filled <= 2 && below.filter((other) => filledWidth(other) > filledWidth(cells)).length * 2 > below.length)
      return false;
    return !(isOverNames && cells.slice(1).filter(Boolean).length < next.length);
  });
  return Math.max(0, at);
}

/** JavaScript moves keys that are whole numbers to the front of an object, so in JSON those are passed over. */
function firstColumn({ header, headerRow }: Table): number {
  const first = headerRow === undefined ? header.findIndex((key) => !/^\d+$/.test(key)) : 0;
  return Math.max(0, first);
}
