import type { Table } from "../../files/table.ts";
import { headerKey, isPersonal, recognizer, refuseHeader, refusePersonalIds } from "../../headers.ts";
import type { Reading } from "../../problems.ts";
import { keepFields, type Layout, layoutOf, spareColumn } from "../layout.ts";
import type { Survey } from "../survey.ts";
import { BESIDE_QUALITY, CONTACT_FIELDS, PATIENT_FIELDS, type PatientField } from "./fields.ts";

export const PATIENT_HEADERS = recognizer(PATIENT_FIELDS);
const FULL_NAME = /^\p{L}[\p{L}.'’-]+,? +\p{L}[\p{L} .'’-]+$/u;
const NOT_A_RECORD_NUMBER = /prov|doctor|physician|clinic|practi|pcp|medica|insur|payer|plan|house|family/i;

/** Which columns hold what, also where the header alone does not tell. */
export function patientLayout(
  table: Table,
  { scoring, earlier, layouts }: Survey,
  reading: Reading,
): Layout<PatientField> {
  const names = scoring.columns.patients;
  const layout = layoutOf(table, PATIENT_HEADERS, names, earlier?.columns.patients, reading);
  const { columns, header } = layout;
  layouts.patients.push(layout);
  const isBare = (name: string): boolean => headerKey(name) === "patient";
  if (!names.name) columns.name ??= spareColumn(layout, (name, at) => isBare(name) && holdsNames(table, at));
  // Beside given names, `family` is the family name.
  const family = columns.household?.find((at) => headerKey(header[at]) === "family");
  if (family !== undefined && !names.household && columns.first_name && !columns.last_name) {
    columns.last_name = [family];
    columns.household = columns.household?.length === 1 ? undefined : columns.household?.filter((at) => at !== family);
  }
  // Whoever saw the patient last, or is given a task, stands for their provider only where no column says it better.
  const own = columns.departing_provider?.filter((at) => !/render|attending|assigned ?_?to/i.test(header[at]));
  if (own?.length && !names.departing_provider) columns.departing_provider = own;
  findIds(table, layout, "id" in names);
  return layout;
}

/** Leaves out the fields that this reading has no use for, so that their cells are never looked at. */
export function dropUnneeded(layout: Layout<PatientField>, { input }: Survey): void {
  const { household, guardian } = layout.columns;
  const names: PatientField[] = guardian ? ["name", "first_name", "last_name"] : [];
  const all = Object.keys(layout.columns) as PatientField[];
  if (!input.quality) {
    keepFields(layout, [...all.filter((field) => input.keepContacts || !CONTACT_FIELDS.includes(field)), ...names]);
    return;
  }
  const ages: PatientField[] = ["age", "birth_date", "birth_year", "birth_month", "zip"];
  const contact: PatientField[] = [...CONTACT_FIELDS, ...ages, "address", "state", "country", "language"];
  keepFields(layout, [
    ...BESIDE_QUALITY,
    ...names,
    ...(input.keepContacts ? contact : household || guardian ? ages : []),
  ]);
}

function holdsNames({ firstRows }: Table, column: number): boolean {
  return firstRows.filter(({ cells }) => FULL_NAME.test(cells[column])).length * 2 > firstRows.length;
}

/** Ids enter the event log, so they never come from a column of personal details. */
function findIds(table: Table, layout: Layout<PatientField>, isNamed: boolean): void {
  const { header } = table;
  layout.columns.id ??= spareColumn(
    layout,
    (name, column) =>
      column === 0 && /id$/.test(headerKey(name)) && !NOT_A_RECORD_NUMBER.test(name) && !isPersonal(name),
  );
  const [column] = layout.columns.id ?? [];
  if (column === undefined) {
    const advice = "patient_id (a record number, not a name; the column choices can name another)";
    refuseHeader(
      table,
      [advice],
      PATIENT_HEADERS.knownHeaders(header) > 0 || header.some((name) => /name/i.test(name)),
    );
  }
  const mayBeNames = isNamed || headerKey(header[column]) === "patient";
  if ((mayBeNames && holdsNames(table, column)) || isPersonal(header[column])) refusePersonalIds(table, header[column]);
}
