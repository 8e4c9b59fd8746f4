import type {
  Departing,
  Fit,
  Listing,
  PatientTraits,
  ProviderDetails,
  REFUSABLE_CHANNELS,
  Standing,
  Warning,
} from "@empanel/domain";
import type { Instance } from "@empanel/matching";
import type { Source } from "./files/bytes.ts";
import type { LogRows } from "./history/log-rows.ts";
import type { Problem, ReadOptions } from "./problems.ts";
import type { RosterReading } from "./scoring/roster-reading.ts";
import type { Scoring } from "./scoring/settings.ts";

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
  /** Whether to read names and contact details into `Clinic.contacts`. */
  keepContacts?: boolean;
  /** For an ongoing campaign. A column such as PCP is then the provider whom the patient has, and nobody is leaving. */
  ongoing?: boolean;
  /** The ids, NPIs or names of providers who are leaving. */
  departing?: string[];
  choices?: Choices;
  /** An earlier `Clinic.reading`. The files are read and scored as those were, and refused if a hard rule would be lost. */
  reading?: RosterReading;
  /** Pairs that were really offered or chosen. They are kept, and so are their patients, whatever the files say. */
  realPairs?: Pairs;
  /** What the campaign has that a later roster is for. */
  known?: {
    /** Its patients, each with the id of any provider whom it has placed them with. */
    patients: Map<string, string | undefined>;
    /** The ids of the providers whom the cohort that new patients join is leaving. */
    left: string[];
    /** Of an ongoing campaign. With these, either roster may come alone. */
    providers?: KnownProvider[];
  };
}

export interface KnownProvider {
  id: string;
  name?: string;
  /** One of `Clinic.providerFacts`. */
  facts?: string;
  /** A panel that staff have opened is offered, whatever a roster has said. */
  standing?: Standing;
  /** How many patients they have, and how many more they may gain today. */
  patients?: number;
  room: number;
}

/** What a provider's row says of their panel. What it leaves out, it says nothing of. */
export interface PanelListing {
  standing?: "open" | "closed";
  /** The limit of the whole panel, or else the places that are open. */
  places?: number;
  isLimit: boolean;
  panelSize?: number;
  /** A first day that is still to come, or null where the file shows that there is none. */
  startsOn?: string | null;
  /** They are leaving, or have left. */
  isEnding: boolean;
}

/** For a patient's id, the ids of providers. */
export type Pairs = Map<string, string[]>;

/** What a user settles by hand. It counts before the scoring file. */
export interface Choices {
  /** For a header, its field or `ignore`. */
  columns?: Partial<Record<"patients" | "providers", Record<string, string>>>;
  meanings?: Partial<Scoring["meanings"]>;
  hiddenRows?: Scoring["hidden_rows"];
  statuses?: Scoring["statuses"];
  plans?: Record<string, string | string[]>;
  weights?: Partial<Scoring["weights"]>;
  rules?: Partial<Scoring["rules"]>;
}

export type Traits = Pick<
  PatientTraits,
  "providerId" | "householdId" | "isChild" | "guardianId" | "insurance" | "optOut" | "fhir"
>;

export type Channel = (typeof REFUSABLE_CHANNELS)[number];

/** What scoring needs of a patient. It is personal, so it belongs in the directory. What is not known is left out. */
export interface PatientFacts {
  /** As YYYY-MM-DD. Where only an age was given, the middle of the days that fit it. */
  born?: string;
  isBornAbout?: true;
  point?: [latitude: number, longitude: number];
  maxMiles?: number;
  languages?: string[];
  needsInterpreter?: true;
  genderPreference?: string[];
  needs?: string[];
  plans?: string[];
  earlier?: string[];
}

/** A patient's personal details. They belong in the directory, and nowhere else. */
export interface Contact {
  name?: string;
  firstName?: string;
  lastName?: string;
  /** As YYYY-MM-DD. */
  birthDate?: string;
  /** A code such as `es`. */
  language?: string;
  /** The lines of a postal address. */
  address: string[];
  /** Mobile numbers first. */
  phones: string[];
  mobile?: string;
  email?: string;
  optOut: Channel[];
}

/** How the rosters would be read. The samples are personal data: show them, and never store them. */
export interface Inspection {
  files: {
    roster: "patients" | "providers";
    file: string;
    /** The same for files with the same headers. */
    signature: string;
    columns: { header: string; samples: string[]; field?: string }[];
  }[];
  /** What a column can be chosen for. */
  fields: Record<"patients" | "providers", string[]>;
  unknownStatuses: { value: string; count: number }[];
  unacceptedPlans: { value: string; count: number }[];
  providersPlans: string[];
  problems: Problem[];
  warnings: Warning[];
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
  leftOut: { patientId: string; reason: "deceased" | "inactive" | "other-provider" }[];
  /** The columns asked for in `keepColumns`, a value per patient. */
  patientColumns: Record<string, string[]>;
  /** What probably makes the result wrong, the gravest first. */
  warnings: Warning[];
  /** Sentences for the user: columns used and ignored, missing values, defaults taken. They quote no patient's data. */
  notes: string[];
  /** Per patient. */
  traits?: Traits[];
  /** Per patient, and only with `keepContacts`. */
  contacts?: Contact[];
  /** Per provider. */
  providerDetails?: ProviderDetails[];
  /** Per provider: whether the id is that of a FHIR Practitioner resource. */
  providerIsResource?: boolean[];
  /** Per provider: what their own row says, with no stand-in for a missing capacity. */
  providerListings?: (Omit<Listing, "capacity"> & { capacity?: number })[];
  /** For an ongoing campaign, in place of those. There is none for a provider who is in no file. */
  panels?: (PanelListing | undefined)[];
  /** For an ongoing campaign, per patient and as JSON per provider. Absent where quality was given. */
  facts?: PatientFacts[];
  providerFacts?: (string | undefined)[];
  /** Per patient, for a later roster. `guardian` is the cell, which may name someone who is not in the file. */
  statements?: { guardian?: string; isActive: boolean }[];
  departing?: Departing;
  /** The names or ids of providers who are leaving, and whom the provider roster does not have. */
  unlistedDeparting?: string[];
  reading?: RosterReading;
}

/** A clinic as far as its pairs go. */
export type PairedClinic = Omit<Clinic, "notes" | "warnings">;

/** A response log's rows in the file's order, and sentences for the user on how it was read. */
export interface ResponseLog {
  rows: LogRows;
  warnings: Warning[];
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
  patients?: ({ id: string; responseRate?: number; priority?: number; contact?: Contact } & Traits)[];
}
