import { isWithin } from "./cells/numbers.ts";
import { personalIdWarnings } from "./check-ids.ts";
import { clinicFromQuality } from "./from-quality.ts";
import { clinicFromRosters } from "./from-rosters.ts";
import { attempt, count, readChecked, refuse, report } from "./problems.ts";
import { RANGES } from "./ranges.ts";
import { type Patient, readPatients } from "./rosters/patients.ts";
import { type Provider, readProviders } from "./rosters/providers.ts";
import { defaultScoring, readScoring } from "./scoring/settings.ts";
import type { Clinic, ClinicInput, Source } from "./types.ts";

/** A campaign's record holds 100 notes of 2,000 characters, and the plan adds its own. */
const NOTES = { most: 60, length: 2000 };

/** Reads and checks a clinic's files. Throws an `InputError` with the problems of all of them. */
export function readClinic(input: ClinicInput): Promise<Clinic> {
  return readChecked(input, async (reading) => {
    checkInput(input);
    const scoring = input.scoring ? await readScoring(input.scoring, reading) : defaultScoring();
    const patients = isGiven(input.patients)
      ? await attempt(reading, () => readPatients(input, scoring.columns.patients, reading))
      : undefined;
    const providers = isGiven(input.providers)
      ? await attempt(reading, () => readProviders(input, scoring.columns.providers, reading))
      : undefined;
    if (reading.problems.length === 0) {
      const cause = patients?.leftOut.length
        ? "all of its patients are deceased or inactive"
        : "it has no rows of patients";
      if (patients?.patients.length === 0) report(reading, { file: patients.layouts[0].file }, cause);
      if (providers?.providers.length === 0)
        report(reading, { file: providers.layouts[0].file }, "it has no rows of providers");
    }

    reading.notes.push(...describeGaps(patients?.patients ?? [], providers?.providers ?? []));

    const { quality } = input;
    const patientFiles = [
      ...(patients?.layouts ?? []).map(({ file }) => file),
      ...[input.patients ?? []].flat().map((source) => (typeof source === "string" ? source : source.name)),
    ];
    const noted = (clinic: Omit<Clinic, "notes" | "warnings">): Clinic =>
      withNotes(
        { ...clinic, warnings: [...reading.warnings, ...personalIdWarnings(clinic.patientIds, "patients")] },
        withoutNames(reading.notes, patientFiles),
      );
    if (quality) return noted(await clinicFromQuality({ ...input, quality }, patients, providers, scoring, reading));
    if (!patients || !providers || reading.problems.length > 0) return undefined;
    return noted(await clinicFromRosters(input, patients, providers, scoring, reading));
  });
}

function isGiven(sources: Source | Source[] | undefined): boolean {
  return [sources ?? []].flat().length > 0;
}

function checkInput({ quality, patients, providers, capacity, keepColumns = [] }: ClinicInput): void {
  const place = { file: "input" };
  if (!quality && !(isGiven(patients) && isGiven(providers)))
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
    return missing > 0 && missing < values.length ? [`Missing ${what} for ${count(missing, of)}: ${effect}.`] : [];
  });
}

/** Notes are stored with the campaign, and some exports name each file after its patient. */
function withoutNames(notes: string[], patientFiles: string[]): string[] {
  const longestFirst = [...new Set(patientFiles)].sort((a, b) => b.length - a.length);
  return notes.map((note) => {
    const file = longestFirst.find((name) => note.startsWith(name) || note.includes(` ${name} `));
    return file ? note.replace(file, note.startsWith(file) ? "The patient roster" : "the patient roster") : note;
  });
}

function withNotes(clinic: Omit<Clinic, "notes">, notes: string[]): Clinic {
  const leftOut = (["deceased", "inactive"] as const).flatMap((cause) => {
    const amount = clinic.leftOut.filter(({ reason }) => reason === cause).length;
    return amount > 0 ? [`Left out ${count(amount, `${cause} patient`)}, who get no menu and count in no rate.`] : [];
  });
  const all = [...new Set([...leftOut, ...notes])];
  return { ...clinic, notes: all.slice(0, NOTES.most).map((note) => note.slice(0, NOTES.length)) };
}
