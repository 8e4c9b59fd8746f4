import { HEADER_CELLS } from "./files/rows.ts";
import type { Table } from "./files/table.ts";
import { listed, quote, type Reading, refuse, report } from "./problems.ts";

/** The headers that mean each field, the likeliest first, and the words that may stand before any of them. */
export interface Vocabulary<Field extends string> {
  /** Spellings are separated by spaces, and written as `headerKey` gives them. */
  spellings: Record<Field, string>;
  prefix?: RegExp;
  /** Tried on `headerKey` of the columns that are left, for a field that no spelling has found. */
  patterns?: Partial<Record<NoInfer<Field>, RegExp>>;
  /** Fields that may spread over several columns, such as `language_1` and `language_2`. */
  repeatable?: NoInfer<Field>[];
}

export const PATIENT_ID =
  "patientid patid ptid mrn patientmrn patmrnid mrnnumber medicalrecordnumber medicalrecordno medrecno medrecnbr medrecnumber mrnumber patientnumber patientno patientnum patientidentifier patientkey memberid personid clientid chartnumber chartno chartid recordnumber empi patient";
export const PROVIDER_ID =
  "providerid provid doctorid physicianid clinicianid practitionerid pcpid providernumber providerno provideridentifier providerkey npi providernpi npinumber nationalprovideridentifier provider doctor physician clinician practitioner";

const LONGEST_HEADER = 100;
/** Added to the rank of a header that is known only once it is shortened, so that exact spellings come first. */
const INEXACT_RANK = 100;

const PERSONAL =
  /name|^(first|last|middle|given|family|maiden)$|birth|dob$|ssn|socialsec|address|street|phone|mobile|email|contact|passport|driver|licen[cs]e|^(national|tax|state)id$|^(tel|cell|fax|mail)(no|number)?$/;

/** A header without its case, spacing, punctuation and accents. */
export function headerKey(header: string): string {
  return header
    .normalize("NFKD")
    .toLowerCase()
    .replace(/#/g, "number")
    .replace(/[^\p{L}\p{N}]/gu, "");
}

/** Whether a column of patients holds names, birth dates, addresses, contact details or official numbers. */
export function isPersonal(header: string): boolean {
  return PERSONAL.test(headerKey(header));
}

export interface Recognizer<Field extends string> {
  knownHeaders(cells: string[]): number;
  /** The columns of each field, the best first. Two columns with one name are a problem. */
  columnsOf(table: Table, reading: Reading): Partial<Record<Field, number[]>>;
  fieldOf(header: string): Field | undefined;
}

export function recognizer<Field extends string>({
  spellings,
  prefix,
  patterns = {},
  repeatable = [],
}: Vocabulary<Field>): Recognizer<Field> {
  const meanings = new Map<string, { field: Field; rank: number }>();
  for (const field of Object.keys(spellings) as Field[]) {
    for (const [rank, key] of [...new Set(spellings[field].split(" "))].entries()) meanings.set(key, { field, rank });
  }

  function meaningOf(header: string): { field: Field; rank: number } | undefined {
    if (header.length > LONGEST_HEADER || !/\p{L}/u.test(header)) return undefined;
    const key = headerKey(header);
    const exact = meanings.get(key);
    if (exact) return exact;
    // A remark in brackets is dropped unless it changes the unit. JSON's nesting gives headers like `address.zip`.
    const bare = headerKey(
      header
        .replace(/[([](?!.*\b(km|kilomet|months?|days?|weeks?)).*[)\]]\W*$/i, "")
        .replace(/^(?!emergency|pcp|guar|employer|pharmacy)\w+\.(?!id$|name$|status$|type$)/i, ""),
    );
    for (const shorter of [bare, prefix ? bare.replace(prefix, "") : bare]) {
      const numbered = meanings.get(shorter.replace(/\d+$/, ""));
      const meaning = meanings.get(shorter) ?? (numbered && repeatable.includes(numbered.field) ? numbered : undefined);
      if (meaning) return { field: meaning.field, rank: meaning.rank + INEXACT_RANK };
    }
    return undefined;
  }

  return {
    fieldOf: (header) => meaningOf(header)?.field,
    knownHeaders: (cells) => new Set(cells.slice(0, HEADER_CELLS).flatMap((cell) => meaningOf(cell)?.field ?? [])).size,
    columnsOf({ file, header, headerRow }, reading) {
      const found = header.flatMap((name, column) => {
        const meaning = meaningOf(name);
        return meaning ? [{ ...meaning, column }] : [];
      });
      const columns: Partial<Record<Field, number[]>> = {};
      for (const { field, column, rank } of found.toSorted((a, b) => a.rank - b.rank)) {
        const earlier = columns[field];
        if (!earlier) columns[field] = [column];
        else if (repeatable.includes(field)) earlier.push(column);
        else if (
          found.find((other) => other.column === earlier[0])?.rank === rank &&
          !/\w\.\w{2}/.test(header[column])
        ) {
          const cause = `it means the same as the column ${quote(header[earlier[0]])} before it; remove or rename one of them`;
          report(reading, { file, row: headerRow, column: header[column] }, cause);
        }
      }
      for (const field of Object.keys(patterns) as Field[]) {
        const isFree = (column: number): boolean => !found.some((other) => other.column === column);
        const column = header.findIndex((name, at) => isFree(at) && patterns[field]?.test(headerKey(name)));
        if (columns[field] || column < 0) continue;
        columns[field] = [column];
        found.push({ field, column, rank: Infinity });
      }
      return columns;
    },
  };
}

/** Refuses a table for the columns that it lacks. The header is shown unless it may be a row of a patient's data. */
export function refuseHeader(table: Table, missing: string[], isHeader: boolean): never {
  const { file, header, headerRow } = table;
  if (header.length === 0) refuse({ file }, table.firstRows[0]?.broken ?? "it has no rows");
  const found = isHeader
    ? `its columns are ${listed(header.map(quote), 12)}`
    : "no row near the top looks like a header";
  refuse({ file, row: headerRow }, `it has no column ${missing.join(" and no column ")}; ${found}`);
}

export function refusePersonalIds({ file, headerRow }: Table, column: string): never {
  refuse(
    { file, row: headerRow, column },
    "personal details cannot serve as ids, which are stored; use a column patient_id",
  );
}
