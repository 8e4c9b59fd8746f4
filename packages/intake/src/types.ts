import type { Fit, Warning } from "@empanel/domain";
import type { Instance } from "@empanel/matching";

/** A path to a file or folder, or an uploaded file. */
export type Source = string | { name: string; bytes: Uint8Array };

/** What settles a file that could be read in two ways. */
export interface ReadOptions {
  dateOrder?: "mdy" | "dmy";
  decimal?: "point" | "comma";
  encoding?: string;
}

/** Either `quality`, or `patients` with `providers`. Several sources for one roster are the files of a FHIR export. */
export interface ClinicInput extends ReadOptions {
  quality?: Source;
  patients?: Source | Source[];
  providers?: Source | Source[];
  scoring?: Source;
  /** Places for a provider whose capacity no file gives. */
  capacity?: number;
  /** The day on which ages are counted, as YYYY-MM-DD. */
  today: string;
  /** The most providers that a patient of a roster keeps. By default all, or about 100 where the rosters are huge. */
  candidates?: number;
  /** Patient columns to return in `Clinic.patientColumns`. */
  keepColumns?: string[];
}

/** A checked instance with its ids. It is plain data, so it can pass between threads. */
export interface Clinic {
  instance: Instance;
  patientIds: string[];
  providerIds: string[];
  /** Empty where a provider has no name. */
  providerNames: string[];
  /** Per pair of the instance: the miles, or NaN, and an index into `fits`. Absent where quality was given. */
  reasons?: { miles: Float32Array; fit: Uint32Array; fits: Fit[][] };
  /** Patients of the instance with no allowed provider, and the rule that excluded them, in words. */
  excluded: { patient: number; reason: string }[];
  /** Patients of the file who are not in the instance, so that no rate counts them. */
  leftOut: { patientId: string; reason: "deceased" | "inactive" }[];
  /** The columns asked for in `keepColumns`, a value per patient. */
  patientColumns: Record<string, string[]>;
  /** What probably makes the result wrong, the gravest first. */
  warnings: Warning[];
  /** Sentences for the user: columns used and ignored, missing values, defaults taken. They quote no patient's data. */
  notes: string[];
}

/** One thing wrong with an input. Rows are numbered as a spreadsheet shows them. */
export interface Problem {
  file: string;
  row?: number;
  column?: string;
  message: string;
}

/** One row of a response log: a response, or the reason why it cannot be read. */
export type LogRow =
  | { row: number; patientId: string; choices: string[]; responseId?: string; respondedAtMs?: number }
  | { row: number; patientId?: string; unreadable: string };

/** A response log's rows in the file's order, and sentences for the user on how it was read. */
export interface ResponseLog {
  rows: LogRow[];
  notes: string[];
}

/** What settles a time that could be read in two ways. */
export interface TimeOptions extends Pick<ReadOptions, "dateOrder"> {
  /** For times that name no zone: an IANA name such as America/New_York. */
  timeZone?: string;
}

/** A clinic as plain data. Patients who are only in `quality` come after those in `patients`. */
export interface ClinicPairs {
  providers: { id: string; capacity: number; name?: string; panelSize?: number }[];
  quality: { patientId: string; providerId: string; quality: number }[];
  patients?: { id: string; responseRate?: number; priority?: number; householdId?: string }[];
}
