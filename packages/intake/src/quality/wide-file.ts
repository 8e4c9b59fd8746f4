/** A quality file with a row for each patient and a column for each provider. */
import { findId, plainId } from "../cells/ids.ts";
import { numberReader } from "../cells/numbers.ts";
import type { Table } from "../files/table.ts";
import { headerKey } from "../headers.ts";
import { addPair, type PairList, pairList } from "../pairs.ts";
import { quote, type Reading, refuse, report } from "../problems.ts";
import { isWhole, type People, patientFinder, providerFinder, qualityOf } from "./cells.ts";

/** Columns of a wide file that are not providers. */
const TRAIT = new RegExp(
  `^(patient|pat|pt|member|home|primary|preferred)?(${[
    "remarks?|notes?|comments?|(full|first|last)?name|dob|dateofbirth|birth(date|year)|age(years|inyears|group)?|sex|gender(preference)?|race|ethnicity",
    "zip(code|5)?|post(al)?code|address|city|state|county|country|lat(itude)?|lon(gitude)?|lng|phone|email|mrn|ssn",
    "languages?|insurance|pay[eo]r|needs|conditions|diagnos[ei]s|status|active|deceased|priority|responserate|risk(score)?",
    "household(id)?|familyid|(current|departing)(pcp|provider)|maxmiles",
  ].join("|")})$`,
);
export const NUMBER = /^[\d.,%\s+-]+(e[+-]?\d+)?$/i;

export async function readWide(table: Table, patientAt: number, people: People, reading: Reading): Promise<PairList> {
  const { file, header } = table;
  checkIsWide(table, patientAt);
  const patientOf = patientFinder(table, patientAt, people, reading);
  // Long is also a family name.
  const isTrait = (key: string): boolean =>
    TRAIT.test(key) || (key === "long" && header.some((name) => /^lat$/i.test(name)));
  const traits = header.filter(
    (name, column) => column !== patientAt && findId(people.providers, name) === undefined && isTrait(headerKey(name)),
  );
  if (traits.length > 0) reading.notes.push(`${file}: ignored ${traits.join(", ")}, as no provider is called that.`);
  const providers = wideProviders(
    { ...table, header: header.map((name) => (traits.includes(name) ? "" : name)) },
    patientAt,
    people,
    reading,
  );
  // A column with no header before the ids is the row index that data frames write.
  const columns = [...header.keys()].filter(
    (column) =>
      !traits.includes(header[column]) && (column > patientAt || (column < patientAt && header[column] !== "")),
  );
  const numbers = numberReader(table, columns, reading);
  const firstRowOf = new Map<number, number>();
  const pairs = pairList(table.file);
  for await (const rows of table.batches) {
    for (const row of rows) {
      if (!isWhole(table, row, header.length, reading)) continue;
      const { cells, number } = row;
      const patient = patientOf(cells[patientAt], number);
      const firstRow = patient === undefined ? undefined : firstRowOf.get(patient);
      if (firstRow !== undefined) {
        const cause = `the patient id ${quote(plainId(cells[patientAt]))} is repeated; it is first in row ${firstRow}`;
        report(reading, { file, row: number, column: header[patientAt] || "1" }, cause);
      } else if (patient !== undefined) firstRowOf.set(patient, number);
      for (const column of columns) {
        if (cells[column] === "") continue;
        if (header[column] === "")
          report(
            reading,
            { file, row: number, column: `${column + 1}` },
            "the column has a value but no provider id in the header",
          );
        const quality = qualityOf(table, row, column, numbers, reading);
        const provider = providers[column];
        if (patient !== undefined && firstRow === undefined && provider !== undefined)
          addPair(pairs, patient, provider, quality, number);
      }
    }
  }
  numbers.finish();
  return pairs;
}

function checkIsWide({ file, header, headerRow: row, titles = [], firstRows }: Table, patientAt: number): void {
  const names = header.filter((name, column) => column !== patientAt && name !== "");
  const isComment = (cells: string[]): boolean => /^(#|%|\/\/|@)\s*\p{L}/u.test(cells[0]);
  const isRagged = firstRows.filter(({ cells }) => cells.length !== header.length).length * 2 > firstRows.length;
  if (header.length < 2 || (isRagged && [...titles, header].some(isComment))) {
    const needs = "a column for each provider, or the columns patient_id, provider_id and quality";
    refuse({ file, row }, `it is not a table of qualities: it needs ${needs}`);
  }
  const areNumbers = names.every((name) => NUMBER.test(name));
  const isUnlikeIds = new Set(names).size < names.length && !/\p{L}{2}/u.test(header[patientAt]);
  const isFraction = (name: string): boolean => /^0?[.,]\d+$|^\d+%$|^\d[.,]\d+e(-\d+|\+0+)$/i.test(name);
  if (names.some(isFraction) || (areNumbers && isUnlikeIds))
    refuse({ file, row }, "the first row holds qualities; it must be a header with the providers' ids");
}

/** The provider of each column of a wide file. */
function wideProviders(table: Table, patientAt: number, people: People, reading: Reading): (number | undefined)[] {
  const { file, header, headerRow: row } = table;
  const providerOf = providerFinder(table, people, reading);
  const taken = new Set<number>();
  return header.map((name, column) => {
    if (column === patientAt || name === "") return undefined;
    if (/^(totals?|sum|average|mean)$/i.test(name) && !people.providersFile) {
      return report(
        reading,
        { file, row, column: name },
        "the column sums up the others and is not a provider; remove it",
      );
    }
    const provider = providerOf(name, row, name);
    if (provider === undefined) return undefined;
    if (taken.has(provider))
      return report(reading, { file, row, column: name }, `the provider id ${quote(plainId(name))} is repeated`);
    taken.add(provider);
    return provider;
  });
}
