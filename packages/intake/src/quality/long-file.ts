/** A quality file with a row for each pair. */
import { numberReader } from "../cells/numbers.ts";
import type { Table } from "../files/table.ts";
import { refuseHeader } from "../headers.ts";
import { addPair, type PairList, pairList } from "../pairs.ts";
import { quote, type Reading } from "../problems.ts";
import { isWhole, type People, patientFinder, providerFinder, qualityOf } from "./cells.ts";

/** `found` has the columns whose headers say patient, provider and quality, in that order. */
export async function readLong(
  table: Table,
  found: (number | undefined)[],
  people: People,
  reading: Reading,
): Promise<PairList> {
  const columns = longColumns(table, found, reading);
  const [patientAt, providerAt, qualityAt] = columns;
  const { header } = table;
  const numbers = numberReader(table, [qualityAt], reading);
  const patientOf = patientFinder(table, patientAt, people, reading);
  const providerOf = providerFinder(table, people, reading);
  const width = Math.max(...columns) + 1;
  const pairs = pairList(table.file);
  for await (const rows of table.batches) {
    for (const row of rows) {
      if (!isWhole(table, row, width, reading)) continue;
      const { cells, number } = row;
      const patient = patientOf(cells[patientAt], number);
      const provider = providerOf(cells[providerAt], number, header[providerAt]);
      const quality = qualityOf(table, row, qualityAt, numbers, reading);
      if (patient !== undefined && provider !== undefined) addPair(pairs, patient, provider, quality, number);
    }
  }
  numbers.finish();
  return pairs;
}

/** In a file of three columns with a quality, ids under unknown headers are taken in the usual order. */
function longColumns(table: Table, found: (number | undefined)[], reading: Reading): number[] {
  const spare =
    table.header.length === 3 && found[2] !== undefined ? [0, 1, 2].filter((column) => !found.includes(column)) : [];
  const columns = found.map((column) => column ?? spare.shift() ?? -1);
  const missing = ["patient_id", "provider_id", "quality"].filter((_, at) => columns[at] < 0);
  if (missing.length > 0) refuseHeader(table, missing, true);
  const [patient, provider, quality] = columns.map((column) => quote(table.header[column]));
  if (found.includes(undefined))
    reading.notes.push(`${table.file}: ${patient} was read as the patient and ${provider} as the provider.`);
  const ignored = table.header.filter((name, column) => name !== "" && !columns.includes(column));
  if (ignored.length > 0)
    reading.notes.push(`${table.file}: the quality is in ${quality}. Ignored: ${ignored.join(", ")}.`);
  return columns;
}
