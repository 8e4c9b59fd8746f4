import { counted } from "@empanel/domain";
import { admit } from "../../cells/check-ids.ts";
import { type DateOrder, daysOf } from "../../cells/dates.ts";
import { type IdList, idList, ownCopy, plainId } from "../../cells/ids.ts";
import { isTerm, mayBeName } from "../../cells/labels.ts";
import type { Standing } from "../../cells/statuses.ts";
import { fhirPatients } from "../../fhir/patients.ts";
import type { Table } from "../../files/table.ts";
import { quote, type Reading, report } from "../../problems.ts";
import type { Clinic } from "../../types.ts";
import { addTo, describeValues, newTally, type Origin, type Tally, warningOf } from "../../warnings.ts";
import { cellReader } from "../cells.ts";
import { knownOrNamed, type Layout } from "../layout.ts";
import { reportRows } from "../report-rows.ts";
import { readTables } from "../sources.ts";
import type { Survey } from "../survey.ts";
import { unreadOf } from "../unread.ts";
import { ageReader } from "./ages.ts";
import { dropUnneeded, PATIENT_HEADERS, patientLayout } from "./columns.ts";
import { contactReader } from "./contacts.ts";
import { doubtZeros, dropSharedContacts, nameSum } from "./contradictions.ts";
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
interface Entry extends Origin {
  nameSum: number;
  /** In a payer's list with a row for each month, the latest. */
  month?: string;
  standing?: Standing | "ended";
  patient?: Patient;
  kept?: string[];
}

interface Register {
  ids: IdList;
  entries: Entry[];
  repeats: number;
  unusable: { email: Tally; phone: Tally };
  twoNames: Tally;
  hasMonths?: boolean;
}

export async function readPatients(survey: Survey, reading: Reading): Promise<PatientRoster> {
  const { input, scoring, earlier, unknownStatuses } = survey;
  const register: Register = {
    ids: idList(),
    entries: [],
    repeats: 0,
    unusable: { email: newTally(), phone: newTally() },
    twoNames: newTally(),
  };
  const knownHeaders = knownOrNamed(PATIENT_HEADERS, scoring.columns.patients, earlier?.columns.patients);
  const kind = { name: /patient|member/i, knownHeaders, spreadsLists: true };
  let dateOrder: DateOrder | undefined;
  await readTables([input.patients ?? []].flat(), kind, fhirPatients(input.today), reading, async (table) => {
    dateOrder = await readTable(table, register, survey, reading);
  });

  const { ids, entries, repeats, unusable, twoNames } = register;
  if (register.hasMonths) {
    const latest = entries.reduce((last, { month = "" }) => (month > last ? month : last), "");
    const gone = entries.filter(({ month, standing }) => month !== latest && isStaying(standing));
    // Where most lack it, the column is no list of the months in which each was a member.
    const isList = gone.length * 2 <= entries.length;
    for (const entry of isList ? gone : []) entry.standing = "ended";
    reading.notes.push(
      `Each patient's latest month counts${isList ? `, and those with none for ${latest} are inactive` : ""}.`,
    );
  }
  const staying = entries.filter(({ standing }) => isStaying(standing));
  const patients = staying.flatMap(({ patient }) => patient ?? []);
  if (repeats > 0) reading.notes.push(`Joined ${counted(repeats, "row")} to an earlier row of the same patient.`);
  reading.warnings.push(
    ...warningOf(
      unknownStatuses,
      "unknown-status",
      `The status of ${counted(unknownStatuses.count, "patient")} was not understood, so they count as active: ${describeValues(unknownStatuses, (status) => isTerm(status) && !mayBeName(status))}.`,
      "Say for each of these statuses whether it means active, inactive or deceased.",
    ),
    ...warningOf(
      unusable.email,
      "bad-email",
      `The email address of ${counted(unusable.email.count, "patient")} cannot be used.`,
      "Correct it in the roster, or send these patients a letter.",
    ),
    ...warningOf(
      unusable.phone,
      "bad-phone",
      `A spreadsheet has rounded ${counted(unusable.phone.count, "phone number")}. What is left of one is not kept.`,
      "Export the column again as text.",
    ),
    ...warningOf(
      twoNames,
      "one-id-two-names",
      `One id has two names or addresses in ${counted(twoNames.count, "row")}, as when twins share a member id. The rows were joined into one patient.`,
      "Give each person an id of their own, and one address.",
    ),
    ...doubtZeros(ids.ids, entries, input.known?.patients),
    ...dropSharedContacts(patients),
  );
  return {
    patients,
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

/** As YYYY-MM, from 202611, 11/2026 or a day of that month. One that is still to come counts as the present one. */
function monthOf(text: string, today: string): string | undefined {
  const days = daysOf(text.replace(/^(\d{4})-?(\d\d)$/, "$1-$2-01").replace(/^(\w+)[/ -](\d{4})$/, "$2-$1-01"), "mdy");
  return Array.isArray(days) ? (days[0] < today ? days[0] : today).slice(0, 7) : undefined;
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
  for (const { column } of kept) layout.accounted.add(column);
  // Names count here even where they are not kept, so that a roster has the same patients either way.
  const nameColumns = [layout.columns.name, layout.columns.first_name, layout.columns.last_name].flatMap(
    (at) => at ?? [],
  );
  dropUnneeded(layout, survey);
  const { columns } = layout;
  const unread = unreadOf("patients", layout, survey);
  const cells = cellReader<PatientField>(table, layout, unread, reading);
  const ages = ageReader(input.today, earlier?.dateOrder, reading);
  const standingOf = standingReader(layout, cells, survey);
  const mayRefuse = columns.opt_out || columns.consent || Object.keys(scoring.meanings.patients).length > 0;
  const contactOf = input.keepContacts || mayRefuse ? contactReader(layout, cells, register.unusable) : undefined;
  const lines = reportRows(table, columns.id?.[0] ?? 0, scoring.hidden_rows, reading);

  for await (const rows of table.batches) {
    for (const row of rows) {
      if (!lines.isPerson(row) || !cells.isWhole(row)) continue;
      const id = plainId(cells.raw(row, "id"));
      const known = ids.indexOf.get(id);
      const at = known ?? admit(ids, id, "patient", cells.place(row, "id"), reading);
      const name = nameColumns.map((column) => row.cells[column] ?? "").join(" ");
      // One who took part in a campaign was a patient then, whatever a later roster says.
      const standing = input.realPairs?.has(id) ? "active" : standingOf(row, name);
      const [month] = cells.understood(row, "month", (text) => monthOf(text, input.today));
      const fresh: Entry = { file: row.file ?? table.file, row: row.number, standing, month, nameSum: nameSum(name) };
      const entry = known === undefined ? fresh : entries[known];
      if (entry.nameSum && fresh.nameSum && entry.nameSum !== fresh.nameSum) addTo(register.twoNames, fresh);
      if (month && entry.month && month !== entry.month) {
        register.hasMonths = true;
        if (month < entry.month) continue;
        Object.assign(entry, fresh, { patient: undefined, kept: undefined });
      }
      const conflicts: PatientField[] = known === undefined ? [] : mergeStanding(entry, standing);
      if (known !== undefined) register.repeats++;
      else if (at !== undefined) entries.push(entry);

      if (isStaying(standing)) {
        const patient = readPatient(at === undefined ? "" : ids.ids[at], table.file, row, cells, input);
        if (!row.resource) unread.watch(row);
        const heading = columns.departing_provider ? undefined : lines.heading();
        if (heading) patient.departing = [ownCopy(heading)];
        if ((columns.household || columns.guardian) && !unread.meaningsOf(row).includes("no-guardian"))
          patient.kin = readKin(row, cells);
        if (contactOf) Object.assign(patient, contactOf(row));
        const [lives, other] = [entry.patient?.contact?.address[0], patient.contact?.address[0]];
        if (lives && other && nameSum(lives) !== nameSum(other)) addTo(register.twoNames, fresh);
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
  survey.unread.push(unread);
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
