import type { Table } from "../../files/table.ts";
import { headerKey, isPersonal, recognizer, refuseHeader, refusePersonalIds } from "../../headers.ts";
import { type Reading, refuse } from "../../problems.ts";
import { keepFields, type Layout, layoutOf, spareColumn } from "../layout.ts";
import type { Survey } from "../survey.ts";
import { BESIDE_QUALITY, CONTACT_FIELDS, PATIENT_FIELDS, type PatientField } from "./fields.ts";

export const PATIENT_HEADERS = recognizer(PATIENT_FIELDS);
const FULL_NAME = /^\p{L}[\p{L}.'’-]+,? +\p{L}[\p{L} .'’-]+$/u;
const NOT_A_RECORD_NUMBER = /prov|doctor|physician|clinic|practi|pcp|medica|insur|payer|plan|house|family/i;

/** Which columns hold what, also where the header alone does not tell. */
export function patientLayout(
  table: Table,
  { input, scoring, earlier, layouts }: Survey,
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
  if (input.ongoing && !names.departing_provider) {
    const present = columns.departing_provider?.filter((at) => !/former|(^|[^a-z])old|exclud/i.test(header[at]));
    columns.departing_provider = present?.length ? present : undefined;
  }
  // Whoever saw the patient last, or is given a task, stands for their provider only where no column says it better.
  const own = columns.departing_provider?.filter((at) => !/render|attending|assigned ?_?to/i.test(header[at]));
  if (own?.length && !names.departing_provider) columns.departing_provider = own;
  const isPreferred = (at: number): number => Number(/pref|primary/i.test(header[at]));
  if (!names.language) columns.language?.sort((a, b) => isPreferred(b) - isPreferred(a));
  if (!columns.latitude) columns.zip ??= columns.mailing_zip;
  // With no plan beside them, or several, it is not known whose dates these are.
  if (columns.insurance?.length !== 1) {
    for (const at of [columns.insurance_start, columns.insurance_end].flat()) layout.accounted.delete(at ?? -1);
    columns.insurance_start = columns.insurance_end = undefined;
  }
  refuseDataAsHeader(table);
  findIds(table, layout, "id" in names);
  return layout;
}

/** Leaves out the fields that this reading has no use for, so that their cells are never looked at. */
export function dropUnneeded(layout: Layout<PatientField>, { input }: Survey): void {
  const { household, guardian } = layout.columns;
  const names: PatientField[] = guardian ? ["name", "first_name", "last_name", "suffix"] : [];
  const all = Object.keys(layout.columns) as PatientField[];
  if (!input.quality) {
    const unkept = input.keepContacts ? [] : CONTACT_FIELDS.filter((field) => !names.includes(field));
    layout.contacts = unkept.flatMap((field) => layout.columns[field] ?? []).sort((a, b) => a - b);
    keepFields(layout, [...all.filter((field) => input.keepContacts || !CONTACT_FIELDS.includes(field)), ...names]);
    return;
  }
  const ages: PatientField[] = ["age", "age_unit", "birth_date", "birth_year", "birth_month", "zip"];
  const contact: PatientField[] = [
    ...CONTACT_FIELDS,
    ...ages,
    "address",
    "mailing_zip",
    "state",
    "country",
    "language",
  ];
  keepFields(layout, [
    ...BESIDE_QUALITY,
    ...(input.ongoing ? (["departing_provider"] as const) : []),
    ...names,
    ...(input.keepContacts ? contact : household || guardian ? ages : []),
  ]);
}

/** A patient's row that was taken for the header would be printed as one. */
function refuseDataAsHeader({ file, header, headerRow }: Table): void {
  const data = header.filter((name) => /^\d[\d/.-]*$|@\w/.test(name)).length;
  if (
    headerRow !== undefined &&
    data > PATIENT_HEADERS.knownHeaders(header) &&
    PATIENT_HEADERS.knownHeaders(header) < 2
  )
    refuse(
      { file, row: headerRow },
      "it seems to have no header; add a first row that names the columns, such as patient_id",
    );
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
