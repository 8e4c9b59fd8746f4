import { counted } from "@empanel/domain";
import { admit } from "../../cells/check-ids.ts";
import type { DateOrder } from "../../cells/dates.ts";
import { type IdList, idList, ownCopy, plainId } from "../../cells/ids.ts";
import type { Standing } from "../../cells/statuses.ts";
import { fhirPatients } from "../../fhir/patients.ts";
import type { Table } from "../../files/table.ts";
import { quote, type Reading, report } from "../../problems.ts";
import type { Clinic } from "../../types.ts";
import { describeValues, newTally, type Tally, warningOf } from "../../warnings.ts";
import { cellReader } from "../cells.ts";
import { knownOrNamed, type Layout } from "../layout.ts";
import { reportRows } from "../report-rows.ts";
import { readTables } from "../sources.ts";
import type { Survey } from "../survey.ts";
import { ageReader } from "./ages.ts";
import { dropUnneeded, PATIENT_HEADERS, patientLayout } from "./columns.ts";
import { contactReader } from "./contacts.ts";
import type { PatientField } from "./fields.ts";
import { keptColumn } from "./kept-columns.ts";
import { birthText, mergePatient, type Patient, readKin, readPatient } from "./patient.ts";
import { standingReader } from "./standing.ts";

export interface PatientRoster extends Pick<Clinic, "leftOut" | "patientColumns"> {
  patients: Patient[];
  layouts: Layout<PatientField>[];
  dateOrder?: DateOrder;
}

/** All that the rows with one id say. The rows of those who are left out are not read further. */
interface Entry {
  row: number;
  standing?: Standing | "ended";
  patient?: Patient;
  kept?: string[];
}

interface Register {
  ids: IdList;
  entries: Entry[];
  repeats: number;
  badEmails: Tally;
}

export async function readPatients(survey: Survey, reading: Reading): Promise<PatientRoster> {
  const { input, scoring, earlier, unknownStatuses } = survey;
  const register: Register = { ids: idList(), entries: [], repeats: 0, badEmails: newTally() };
  const knownHeaders = knownOrNamed(PATIENT_HEADERS, scoring.columns.patients, earlier?.columns.patients);
  const kind = { name: /patient|member/i, knownHeaders, spreadsLists: true };
  let dateOrder: DateOrder | undefined;
  await readTables([input.patients ?? []].flat(), kind, fhirPatients(input.today), reading, async (table) => {
    dateOrder = await readTable(table, register, survey, reading);
  });

  const { ids, entries, repeats, badEmails } = register;
  if (repeats > 0) reading.notes.push(`Joined ${counted(repeats, "row")} to an earlier row of the same patient.`);
  reading.warnings.push(
    ...warningOf(
      unknownStatuses,
      "unknown-status",
      `The status of ${counted(unknownStatuses.count, "patient")} was not understood, so they count as active: ${describeValues(unknownStatuses, isTerm)}.`,
      "Say for each of these statuses whether it means active, inactive or deceased.",
    ),
    ...warningOf(
      badEmails,
      "bad-email",
      `The email address of ${counted(badEmails.count, "patient")} cannot be used.`,
      "Correct it in the roster, or send these patients a letter.",
    ),
  );
  const staying = entries.filter(({ standing }) => isStaying(standing));
  return {
    patients: staying.flatMap(({ patient }) => patient ?? []),
    leftOut: entries.flatMap(({ standing }, at) =>
      isStaying(standing) ? [] : { patientId: ids.ids[at], reason: standing === "deceased" ? standing : "inactive" },
    ),
    layouts: survey.layouts.patients,
    patientColumns: Object.fromEntries(
      (input.keepColumns ?? []).map((name, at) => [name, staying.map(({ kept }) => kept?.[at] ?? "")]),
    ),
    dateOrder,
  };
}

/** A longer status may be a remark about the patient, which a stored warning must not quote. */
function isTerm(status: string): boolean {
  return status.length <= 30 && status.split(/\s+/).length <= 3 && !/@|(\d\D?){4}/.test(status);
}

function isStaying(standing: Entry["standing"]): boolean {
  return standing === undefined || standing === "active";
}

async function readTable(
  table: Table,
  register: Register,
  survey: Survey,
  reading: Reading,
): Promise<DateOrder | undefined> {
  const { input, scoring, earlier } = survey;
  const { ids, entries } = register;
  const layout = patientLayout(table, survey, reading);
  const kept = (input.keepColumns ?? []).map((name) => keptColumn(table, layout, name, PATIENT_HEADERS.fieldOf(name)));
  dropUnneeded(layout, survey);
  const { columns } = layout;
  const cells = cellReader<PatientField>(table, layout, reading);
  const ages = ageReader(input.today, earlier?.dateOrder, reading);
  const standingOf = standingReader(layout, cells, survey);
  const contactOf =
    input.keepContacts || columns.opt_out || columns.consent
      ? contactReader(layout, cells, register.badEmails)
      : undefined;
  const lines = reportRows(table, columns.id?.[0] ?? 0, scoring.hidden_rows === "skip", reading);

  for await (const rows of table.batches) {
    for (const row of rows) {
      if (!lines.isPerson(row) || !cells.isWhole(row)) continue;
      const id = plainId(cells.raw(row, "id"));
      const known = ids.indexOf.get(id);
      const at = known ?? admit(ids, id, "patient", cells.place(row, "id"), reading);
      const standing = standingOf(row);
      const entry = known === undefined ? { row: row.number, standing } : entries[known];
      const conflicts: PatientField[] = known === undefined ? [] : mergeStanding(entry, standing);
      if (known !== undefined) register.repeats++;
      else if (at !== undefined) entries.push(entry);

      if (isStaying(standing)) {
        const patient = readPatient(at === undefined ? "" : ids.ids[at], table.file, row, cells);
        const heading = columns.departing_provider ? undefined : lines.heading();
        if (heading) patient.departing = [ownCopy(heading)];
        if (columns.household || columns.guardian) patient.kin = readKin(row, cells);
        if (contactOf) patient.contact = contactOf(row);
        if (entry.patient) conflicts.push(...mergePatient(entry.patient, patient));
        entry.patient ??= patient;
        if (standing === "active" || columns.inactive || columns.end_date) entry.patient.isActive = true;
        if (kept.length > 0) entry.kept ??= kept.map(({ read }) => read(row));
        const born = birthText(row, cells);
        if (born) ages.add(entry.patient, born, cells.place(row, columns.birth_date ? "birth_date" : "birth_year"));
      }
      for (const field of conflicts) {
        const cause = `the patient id ${quote(id)} is repeated from row ${entry.row} with another ${field}`;
        report(reading, cells.place(row, field), `${cause}; the rows of one patient must agree on it`);
      }
    }
  }
  lines.finish();
  cells.finish();
  return ages.finish();
}

/** A death in any row counts, and a period that has ended gives way to one that has not. */
function mergeStanding(entry: Entry, standing: Entry["standing"]): PatientField[] {
  const both = [entry.standing, standing];
  if (both.includes("deceased")) entry.standing = "deceased";
  else if (both.includes("inactive")) entry.standing = "inactive";
  else if (entry.standing === "ended" || standing === "active") entry.standing = standing;
  return both.includes("active") && both.includes("inactive") ? ["status"] : [];
}
