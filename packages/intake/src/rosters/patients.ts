import { parseStamp } from "../cells/dates.ts";
import { type IdList, idList, ownCopy, plainId } from "../cells/ids.ts";
import { languageName, parseLanguages } from "../cells/languages.ts";
import { parseFlag, parseGender, parsePlans, splitList } from "../cells/words.ts";
import { parseZip } from "../cells/zips.ts";
import { fhirPatients } from "../fhir/patients.ts";
import type { Row } from "../files/rows.ts";
import type { Table } from "../files/table.ts";
import { admit } from "../given-quality.ts";
import { headerKey, isPersonal, recognizer, refuseHeader } from "../headers.ts";
import { listed, quote, type Reading, refuse, report } from "../problems.ts";
import { RANGES } from "../ranges.ts";
import type { Clinic, ClinicInput } from "../types.ts";
import { ageReader } from "./ages.ts";
import { type CellReader, cellReader, type Site } from "./cells.ts";
import { BESIDE_QUALITY, PATIENT_FIELDS, type PatientField } from "./fields.ts";
import {
  type ColumnNames,
  findColumn,
  keepFields,
  knownOrNamed,
  type Layout,
  layoutOf,
  spareColumn,
} from "./layout.ts";
import { readTables } from "./sources.ts";

export interface Patient {
  id: string;
  responseRate?: number;
  priority?: number;
  /** In completed years. */
  age?: number;
  site: Site;
  maxMiles?: number;
  languages: string[];
  genderPreference: string[];
  needs: string[];
  plans: string[];
  /** Ids, NPIs or names of providers. */
  departing: string[];
  earlier: string[];
}

export interface PatientRoster extends Pick<Clinic, "leftOut" | "patientColumns"> {
  patients: Patient[];
  layouts: Layout<PatientField>[];
}

const HEADERS = recognizer(PATIENT_FIELDS);
const FULL_NAME = /^\p{L}[\p{L}.'’-]+,? +\p{L}[\p{L} .'’-]+$/u;
const NOT_A_RECORD_NUMBER = /prov|doctor|physician|clinic|practi|pcp|medica|insur|payer|plan|house|family/i;
const NO_PREFERENCE: string[] = [];

export async function readPatients(
  input: ClinicInput,
  names: ColumnNames<PatientField>,
  reading: Reading,
): Promise<PatientRoster> {
  const roster: PatientRoster = {
    patients: [],
    leftOut: [],
    layouts: [],
    patientColumns: Object.fromEntries((input.keepColumns ?? []).map((name) => [name, []])),
  };
  const seen = { ids: idList(), rows: [] };
  const kind = { name: /patient|member/i, knownHeaders: knownOrNamed(HEADERS, names) };
  await readTables([input.patients ?? []].flat(), kind, fhirPatients(), reading, async (table) => {
    const layout = layoutOf(table, HEADERS, names, reading);
    findIds(table, layout, "id" in names);
    const kept = (input.keepColumns ?? []).map((name) => keptColumn(table, layout, name));
    if (input.quality) keepFields(layout, BESIDE_QUALITY.patients);
    roster.layouts.push(layout);

    const cells = cellReader<PatientField>(table, layout, reading);
    const ages = ageReader(input.today, reading);
    for await (const rows of table.batches) {
      for (const row of rows) {
        if (!cells.isWhole(row)) continue;
        const id = readId(row, cells, seen, reading);
        const reason = reasonToLeaveOut(row, cells, layout);
        if (reason) {
          if (id) roster.leftOut.push({ patientId: id, reason });
          continue;
        }
        const patient = readPatient(id ?? "", row, cells);
        ages.add(patient, cells.text(row, "birth_date"), cells.place(row, "birth_date"));
        if (!id) continue;
        roster.patients.push(patient);
        for (const { name, read } of kept) roster.patientColumns[name].push(read(row));
      }
    }
    ages.finish();
    cells.finish();
  });
  return roster;
}

/** Ids enter the event log, so they never come from a column of personal details. */
function findIds(table: Table, layout: Layout<PatientField>, isNamed: boolean): void {
  const { file, header, headerRow, firstRows } = table;
  layout.columns.id ??= spareColumn(
    layout,
    (name, column) =>
      column === 0 && /id$/.test(headerKey(name)) && !NOT_A_RECORD_NUMBER.test(name) && !isPersonal(name),
  );
  const [column] = layout.columns.id ?? [];
  if (column === undefined) {
    const advice = "patient_id (a record number, not a name; --scoring can name another column)";
    refuseHeader(table, [advice], HEADERS.knownHeaders(header) > 0 || header.some((name) => /name/i.test(name)));
  }
  const mayBeNames = isNamed || headerKey(header[column]) === "patient";
  const holdsNames =
    mayBeNames && firstRows.filter(({ cells }) => FULL_NAME.test(cells[column])).length * 2 > firstRows.length;
  if (holdsNames || isPersonal(header[column])) {
    const cause = "personal details cannot serve as ids, which are stored; use a column patient_id";
    refuse({ file, row: headerRow, column: header[column] }, cause);
  }
}

function readId(
  row: Row,
  cells: CellReader<PatientField>,
  seen: { ids: IdList; rows: number[] },
  reading: Reading,
): string | undefined {
  const id = plainId(cells.raw(row, "id"));
  const place = cells.place(row, "id");
  const earlier = seen.ids.indexOf.get(id);
  if (earlier !== undefined)
    return report(reading, place, `the patient id ${quote(id)} is repeated; it is first in row ${seen.rows[earlier]}`);
  const index = admit(seen.ids, id, "patient", place, reading);
  if (index === undefined) return undefined;
  seen.rows.push(row.number);
  return seen.ids.ids[index];
}

function reasonToLeaveOut(
  row: Row,
  cells: CellReader<PatientField>,
  layout: Layout<PatientField>,
): Clinic["leftOut"][number]["reason"] | undefined {
  const status = cells.text(row, "status");
  const deaths = layout.columns.deceased ? cells.list(row, "deceased", (text) => [String(parseDeath(text))]) : [];
  if (deaths.includes("true") || isDeadWord(status)) return "deceased";
  if (deaths.includes("undefined")) cells.value(row, "deceased", () => undefined, "a date, yes or no");
  const isActive = cells.value(
    row,
    "active",
    (text) => parseFlag(text.replace(/^inactive$/i, "no").replace(/^active$/i, "yes")),
    "yes or no",
  );
  return isActive === false || /^(inactive|archived|merged)$/i.test(status) ? "inactive" : undefined;
}

function isDeadWord(text: string): boolean {
  return /^(deceased|dead|died)$/i.test(text);
}

function parseDeath(text: string): boolean | undefined {
  if (/^(alive|living|0000-00-00.*|9999-.*|12\/31\/9999.*)$/i.test(text)) return false;
  return isDeadWord(text) || parseStamp(text) || /^\d{4}(-\d\d)?$/.test(text) ? true : parseFlag(text);
}

function readPatient(id: string, row: Row, cells: CellReader<PatientField>): Patient {
  const age = cells.number(row, "age", RANGES.age);
  return {
    id,
    responseRate: cells.number(row, "response_rate", RANGES.responseRate),
    priority: cells.number(row, "priority", RANGES.priority),
    age: age === undefined ? undefined : Math.floor(age),
    site: cells.site(row),
    maxMiles: cells.number(row, "max_miles", RANGES.miles),
    languages: cells.list(row, "language", parseLanguages),
    genderPreference:
      cells.value(row, "gender_preference", parseGender, "female, male, nonbinary or any") ?? NO_PREFERENCE,
    needs: cells.list(row, "needs", splitList),
    plans: cells.list(row, "insurance", parsePlans),
    departing: cells.list(row, "departing_provider", parseProviders),
    earlier: cells.list(row, "earlier_providers", parseProviders),
  };
}

/** The whole cell counts too, since `Lee, Ann` may be one provider. */
function parseProviders(text: string): string[] {
  return [text, ...splitList(plainId(text))].map(plainId);
}

/** A column by its header or by its meaning. Languages and ZIP codes come in one spelling, so that they group. */
function keptColumn(
  table: Table,
  { columns }: Layout<PatientField>,
  name: string,
): { name: string; read: (row: Row) => string } {
  const { file, header, headerRow } = table;
  const field = HEADERS.fieldOf(name);
  const byHeader = findColumn(header, name);
  const column = byHeader < 0 && field ? (columns[field]?.[0] ?? -1) : byHeader;
  if (column < 0)
    refuse({ file, row: headerRow }, `it has no column ${quote(name)}; its columns are ${listed(header.map(quote))}`);
  const spell = (text: string): string => {
    if (columns.zip?.includes(column)) return parseZip(text) ?? text;
    return columns.language?.includes(column) ? parseLanguages(text).map(languageName).join(", ") : text;
  };
  const spelled = new Map<string, string>();
  return {
    name,
    read({ cells }) {
      const text = ownCopy(cells[column] ?? "");
      const value = spelled.get(text) ?? spell(text);
      spelled.set(text, value);
      return value;
    },
  };
}
