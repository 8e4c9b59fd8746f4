import { counted } from "@empanel/domain";
import { withTraits } from "./assemble.ts";
import { personalIdWarnings } from "./cells/check-ids.ts";
import { isWithin } from "./cells/numbers.ts";
import { emptyContact } from "./contact.ts";
import { nameOf } from "./files/bytes.ts";
import { findPanels, withPanels } from "./ongoing.ts";
import { type Reading, readChecked, refuse } from "./problems.ts";
import { clinicFromQuality } from "./quality/from-quality.ts";
import { RANGES } from "./ranges.ts";
import { isGiven, type Rosters, readRosters, startSurvey } from "./read-rosters.ts";
import { isMinor, traitsOf } from "./rosters/patients/households.ts";
import type { Patient } from "./rosters/patients/patient.ts";
import type { PatientRoster } from "./rosters/patients/roster.ts";
import { listingOf } from "./rosters/providers/places.ts";
import { detailsOf, type Provider } from "./rosters/providers/provider.ts";
import type { Survey } from "./rosters/survey.ts";
import { fhirRecordsOf } from "./scoring/fhir-records.ts";
import { clinicFromRosters } from "./scoring/from-rosters.ts";
import { recordReading } from "./scoring/record.ts";
import type { Clinic, ClinicInput, Contact, PairedClinic } from "./types.ts";
import { byGravity } from "./warnings.ts";

/** A campaign's record holds 100 notes of 2,000 characters, and the plan adds its own. */
const NOTES = { most: 60, length: 2000, fileLength: 500 };

const NOBODY: PatientRoster = { patients: [], leftOut: [], layouts: [], patientColumns: {} };

/** Reads and checks a clinic's files. Throws an `InputError` with the problems of all of them. */
export function readClinic(input: ClinicInput): Promise<Clinic> {
  return readChecked(input, async (reading) => {
    checkInput(input);
    const survey = await startSurvey(input, reading);
    const rosters = await readRosters(survey, reading);
    const { patients, providers, leaving, isSpecialtyClinic, panels } = rosters;
    reading.notes.push(
      ...describeGaps(patients?.patients ?? [], providers?.providers.filter((one) => !one.isKnownOnly) ?? []),
    );

    function finish(clinic: PairedClinic, found?: ReturnType<typeof findPanels> | false): Clinic {
      const peopled = withPeople(clinic, rosters, survey, reading);
      return withRemarks(
        found ? withPanels(peopled, patients?.patients ?? [], found, survey) : peopled,
        survey,
        reading,
      );
    }

    const { quality } = input;
    if (quality) {
      const clinic = await clinicFromQuality(
        { ...survey.input, quality },
        patients,
        providers,
        survey.scoring,
        reading,
      );
      const record = patients && recordReading(survey, { rules: [], terms: [], leaving }, patients.dateOrder);
      const found =
        input.ongoing && findPanels(patients, providers?.providers ?? [], survey, reading, clinic.providerIds);
      return finish({ ...clinic, reading: record }, found);
    }
    if (!providers || reading.problems.length > 0) return undefined;
    const { conclusions, ...clinic } = await clinicFromRosters(patients ?? NOBODY, providers, panels, survey, reading);
    const record = recordReading(survey, { ...conclusions, leaving, isSpecialtyClinic }, patients?.dateOrder);
    return finish({ ...clinic, reading: record }, panels && { providers: providers.providers, panels });
  });
}

/** Adds what the rosters say of each person. Those who are only in a file of qualities come last, and have nothing. */
function withPeople(clinic: PairedClinic, rosters: Rosters, survey: Survey, reading: Reading): PairedClinic {
  const { input } = survey;
  const patients = rosters.patients?.patients ?? [];
  const { traits, notes, warnings } = traitsOf(patients);
  for (const [at, fhir] of fhirRecordsOf(patients, rosters.providers?.providers ?? [], survey).entries())
    if (fhir) traits[at].fhir = fhir;
  for (const [at, { providerId }] of patients.entries()) if (providerId) traits[at].providerId = providerId;
  if (!input.keepContacts)
    for (const [at, { contact }] of patients.entries()) if (contact?.optOut.length) traits[at].optOut = contact.optOut;
  reading.notes.push(...notes);
  reading.warnings.push(...warnings);
  const contactOf = (patient?: Patient): Contact => {
    const own = patient?.contact ?? emptyContact();
    const guardians = patient?.guardianContact && isMinor(patient) ? patient.guardianContact : undefined;
    return {
      ...own,
      ...(guardians && {
        email: own.email ?? guardians.email,
        phones: [...new Set([...own.phones, ...guardians.phones])],
      }),
      birthDate: patient?.birthDate,
      language: patient?.languages[0],
    };
  };
  return {
    ...withTraits(
      clinic,
      clinic.patientIds.map((_, at) => traits[at] ?? {}),
    ),
    contacts: input.keepContacts ? clinic.patientIds.map((_, at) => contactOf(patients[at])) : undefined,
    providerDetails: rosters.providers?.providers.map(detailsOf),
    providerIsResource: rosters.providers?.providers.map(({ isResourceId }) => isResourceId),
    providerListings: rosters.providers?.providers.map((provider) => listingOf(provider, survey)),
    statements:
      input.known &&
      patients.map(({ kin, isActive }) => ({ guardian: kin?.guardian || undefined, isActive: isActive ?? false })),
    departing: rosters.departing.length > 0 ? rosters.departing : undefined,
    unlistedDeparting: rosters.unlistedDeparting?.length ? rosters.unlistedDeparting : undefined,
  };
}

function checkInput({ quality, patients, providers, capacity, keepColumns = [], known }: ClinicInput): void {
  const place = { file: "input" };
  if (known?.providers) {
    if (!quality && !isGiven(patients) && !isGiven(providers))
      refuse(place, "give --patients FILE, --providers FILE or both");
  } else if (!quality && !(isGiven(patients) && isGiven(providers)))
    refuse(place, "give --quality FILE, or both --patients FILE and --providers FILE");
  if (capacity !== undefined && !isWithin(capacity, RANGES.places))
    refuse(place, `--capacity must be ${RANGES.places.words}`);
  if (keepColumns.length > 0 && !isGiven(patients))
    refuse(place, `the column ${keepColumns[0]} must come from --patients FILE`);
}

/** Counts the empty cells of the columns that steer the plan. */
function describeGaps(patients: Patient[], providers: Provider[]): string[] {
  const gaps = [
    {
      values: patients.map((one) => one.responseRate),
      what: "response_rate",
      of: "patient",
      effect: "--response-rate holds",
    },
    { values: patients.map((one) => one.priority), what: "priority", of: "patient", effect: "it is 1" },
    { values: providers.map((one) => one.panelSize), what: "panel_size", of: "provider", effect: "it is 0" },
  ];
  return gaps.flatMap(({ values, what, of, effect }) => {
    const missing = values.filter((value) => value === undefined).length;
    return missing > 0 && missing < values.length ? [`Missing ${what} for ${counted(missing, of)}: ${effect}.`] : [];
  });
}

/** Notes are stored with the campaign, and some exports name each file after its patient. */
function withoutNames(notes: string[], patientFiles: string[]): string[] {
  const longestFirst = [...new Set(patientFiles)].sort((a, b) => b.length - a.length);
  return notes.map((note) => {
    // A folder's name also begins the path of the providers' file in it.
    const file = longestFirst.find(
      (name) => note.startsWith(`${name}:`) || note.startsWith(`${name} `) || note.includes(` ${name} `),
    );
    return file ? note.replace(file, note.startsWith(file) ? "The patient roster" : "the patient roster") : note;
  });
}

function withRemarks(clinic: PairedClinic, { input, layouts }: Survey, reading: Reading): Clinic {
  const patientFiles = [...layouts.patients.map(({ file }) => file), ...[input.patients ?? []].flat().map(nameOf)];
  const isProviders = (file: string): boolean =>
    layouts.providers.some((layout) => layout.file === file && !layout.title);
  const warnings = [...reading.warnings, ...personalIdWarnings(clinic.patientIds, "patients")].map(
    ({ file, ...warning }) => ({
      ...warning,
      message: warning.message.slice(0, NOTES.length),
      file:
        file && !isProviders(file) && patientFiles.some((name) => file.startsWith(name))
          ? "the patient roster"
          : file?.slice(-NOTES.fileLength),
    }),
  );
  const notes = withoutNames(reading.notes, patientFiles);
  const leftOut = (["deceased", "inactive"] as const).flatMap((cause) => {
    const amount = clinic.leftOut.filter(({ reason }) => reason === cause).length;
    return amount > 0 ? [`Left out ${counted(amount, `${cause} patient`)}, who get no menu and count in no rate.`] : [];
  });
  const all = [...new Set([...leftOut, ...notes])];
  return {
    ...clinic,
    warnings: byGravity(warnings).slice(0, NOTES.most),
    notes: all.slice(0, NOTES.most).map((note) => note.slice(0, NOTES.length)),
  };
}
