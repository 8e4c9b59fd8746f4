import { counted } from "@empanel/domain";
import { describeUnknown, findId, type IdList, plainId } from "../cells/ids.ts";
import { isWithin, type NumberReader, numberReader } from "../cells/numbers.ts";
import { withContent } from "../files/content.ts";
import { filledWidth, type Row, type TableKind } from "../files/rows.ts";
import { type Table, tableOf } from "../files/table.ts";
import { headerKey, isPersonal, PATIENT_ID, PROVIDER_ID, recognizer, refuseHeader } from "../headers.ts";
import { addPair, type PairList, pairList } from "../pairs.ts";
import { quote, type Reading, refuse, report } from "../problems.ts";
import { RANGES } from "../ranges.ts";
import type { Source } from "../types.ts";
import { admit } from "./given-quality.ts";

/** Who is known from the rosters. Reading a quality file adds to the lists. */
export interface People {
  patients: IdList;
  providers: IdList;
  /** Patients whose rows are skipped. */
  leftOut: IdList;
  /** The providers' file, if there is one. Every provider must then be in it. */
  providersFile?: string;
}

const HEADERS = recognizer({
  spellings: {
    patient: `${PATIENT_ID} id`,
    provider: PROVIDER_ID,
    quality: "quality matchquality qualityscore theta θ score matchscore fit rating utility value weight",
  },
});

const KIND: TableKind = { name: /qualit|score|matrix|pairs/i, knownHeaders: HEADERS.knownHeaders, findHeader };
/** Columns of a wide file that are not providers. */
const TRAIT = new RegExp(
  `^(patient|pat|pt|member|home|primary|preferred)?(${[
    "remarks?|notes?|comments?|(full|first|last)?name|dob|dateofbirth|birth(date|year)|age(years|inyears|group)?|sex|gender(preference)?|race|ethnicity",
    "zip(code|5)?|post(al)?code|address|city|state|county|country|lat(itude)?|lon(gitude)?|lng|phone|email|mrn|ssn",
    "languages?|insurance|pay[eo]r|needs|conditions|diagnos[ei]s|status|active|deceased|priority|responserate|risk(score)?",
    "household(id)?|familyid|(current|departing)(pcp|provider)|maxmiles",
  ].join("|")})$`,
);
const NUMBER = /^[\d.,%\s+-]+(e[+-]?\d+)?$/i;

/** Reads a wide or a long quality file. */
export function readQuality(source: Source, people: People, reading: Reading): Promise<PairList> {
  return withContent(source, KIND, reading, async (content) => {
    const table = await tableOf(content, KIND, reading);
    if (table.firstRows.length === 0) refuse({ file: table.file }, "it has no rows of patients");
    const { patient, provider, quality } = HEADERS.columnsOf(table, reading);
    const pairs = pairList(table.file);
    if (provider?.[0] === 0 && !patient && !quality) {
      refuse(
        { file: table.file, row: table.headerRow },
        "its rows are providers; a wide file has a row for each patient and a column for each provider",
      );
    }
    if (provider || quality)
      await readLong(
        table,
        longColumns(table, [patient?.[0], provider?.[0], quality?.[0]], reading),
        pairs,
        people,
        reading,
      );
    else await readWide(table, patient?.[0] ?? firstColumn(table), pairs, people, reading);
    return pairs;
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
  return headerRow === undefined
    ? Math.max(
        0,
        header.findIndex((key) => !/^\d+$/.test(key)),
      )
    : 0;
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

async function readLong(
  table: Table,
  columns: number[],
  pairs: PairList,
  people: People,
  reading: Reading,
): Promise<void> {
  const [patientAt, providerAt, qualityAt] = columns;
  const { header } = table;
  const numbers = numberReader(table, [qualityAt], reading);
  const patientOf = patientFinder(table, patientAt, people, reading);
  const providerOf = providerFinder(table, people, reading);
  const width = Math.max(...columns) + 1;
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
}

async function readWide(
  table: Table,
  patientAt: number,
  pairs: PairList,
  people: People,
  reading: Reading,
): Promise<void> {
  const { file, header } = table;
  checkIsWide(table, patientAt);
  const patientOf = patientFinder(table, patientAt, people, reading);
  // Long is also a family name.
  const isTrait = (key: string): boolean =>
    TRAIT.test(key) || (key === "long" && header.some((name) => /^lat$/i.test(name)));
  const remarks = header.filter(
    (name, column) => column !== patientAt && findId(people.providers, name) === undefined && isTrait(headerKey(name)),
  );
  const isRemark = (name: string): boolean => remarks.includes(name);
  if (remarks.length > 0) reading.notes.push(`${file}: ignored ${remarks.join(", ")}, as no provider is called that.`);
  const providers = wideProviders(
    { ...table, header: header.map((name) => (isRemark(name) ? "" : name)) },
    patientAt,
    people,
    reading,
  );
  // A column with no header before the ids is the row index that data frames write.
  const columns = [...header.keys()].filter(
    (column) => !isRemark(header[column]) && (column > patientAt || (column < patientAt && header[column] !== "")),
  );
  const numbers = numberReader(table, columns, reading);
  const firstRowOf = new Map<number, number>();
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

function isWhole({ file, header }: Table, { number, cells, broken }: Row, width: number, reading: Reading): boolean {
  if (!broken && cells.length >= width) return true;
  report(
    reading,
    { file, row: number },
    broken ?? `the row has ${counted(cells.length, "cell")} but the header has ${header.length}`,
  );
  return false;
}

/** NaN for an empty cell, and for a bad one, which is reported. */
function qualityOf(
  { file, header }: Table,
  { cells, number }: Row,
  column: number,
  numbers: NumberReader,
  reading: Reading,
): number {
  const text = cells[column];
  if (text === "") return Number.NaN;
  const quality = numbers.read(text, number, header[column]);
  if (isWithin(quality, RANGES.quality)) return quality;
  const fault =
    quality < 0
      ? "is negative"
      : Number.isFinite(quality)
        ? "is too large"
        : quality > 0 || /^[+-]?(inf|∞)/i.test(text)
          ? "is infinite"
          : "is not a number";
  const shown = isPersonal(header[column]) ? "the value" : quote(text);
  const rule = `a quality is ${RANGES.quality.words}, and an empty cell means never offered`;
  report(reading, { file, row: number, column: header[column] }, `${shown} ${fault}; ${rule}`);
  return Number.NaN;
}

function patientFinder(
  table: Table,
  at: number,
  { patients, leftOut }: People,
  reading: Reading,
): (text: string, row: number) => number | undefined {
  const { file } = table;
  const column = table.header[at] || `${at + 1}`;
  if (isPersonal(column) && !/^unnamed/i.test(column)) {
    refuse(
      { file, row: table.headerRow, column },
      "personal details cannot serve as ids, which are stored; use a column patient_id",
    );
  }
  let lastText: string | undefined;
  let last: number | undefined;
  return (text, row) => {
    if (text === lastText && last !== undefined) return last;
    lastText = text;
    last = findId(patients, text);
    if (last === undefined && findId(leftOut, text) === undefined)
      last = admit(patients, plainId(text), "patient", { file, row, column }, reading);
    return last;
  };
}

function providerFinder(
  { file }: Table,
  { providers, providersFile }: People,
  reading: Reading,
): (text: string, row: number | undefined, column: string) => number | undefined {
  const unknown = new Set<string>();
  return (text, row, column) => {
    const provider = findId(providers, text);
    if (provider !== undefined || unknown.has(text)) return provider;
    if (!providersFile || text === "")
      return admit(providers, plainId(text), "provider", { file, row, column }, reading);
    unknown.add(text);
    return report(reading, { file, row, column }, describeUnknown(providers, plainId(text), "provider", providersFile));
  };
}
