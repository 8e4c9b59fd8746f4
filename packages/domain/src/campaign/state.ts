import type { CohortDefinition } from "../cohorts/cohorts.ts";
import type { MessageKind, Outbox } from "../messages/due.ts";
import type { PairTable } from "../patients/pairs.ts";
import type { Fit } from "../patients/reasons.ts";
import type { PatientTraits, ProviderDetails } from "../patients/roster.ts";
import type { Forecast } from "../plans/forecast.ts";
import type { Menu } from "../plans/plan-parts.ts";
import type { PlanSettings } from "../plans/settings.ts";
import type { PatientResponse } from "../responses/response.ts";
import type { EventData } from "../wire/events.ts";
import type { ClinicDetails } from "./clinic.ts";
import type { Definition } from "./creation.ts";
import type { Warning } from "./fields.ts";
import { emptyJournal, type Journal } from "./journal.ts";
import type { Refusal } from "./rules.ts";
import type { Stage } from "./stage.ts";

/** Raise it whenever the shape of `Campaign` changes, and its snapshots are built anew. */
export const CAMPAIGN_SHAPE = 8;

export const PATIENT_STATUSES = [
  "no-response",
  "matched",
  "assigned",
  "declined",
  "unavailable",
  "released",
  "withdrawn",
] as const;
export type PatientStatus = (typeof PATIENT_STATUSES)[number];

export const NOBODY = -1;

export interface Provider {
  id: string;
  name?: string;
  capacity: number;
  panelSize?: number;
  details?: ProviderDetails;
  isResourceId?: boolean;
  hasLeft: boolean;
  /** The patients who hold a place, earliest first. */
  holders: Set<number>;
  /** Whether the provider has had no place left at any time in this round. */
  wasFull: boolean;
}

export interface Patient extends PatientTraits {
  /** Where the patient stands in the campaign's list, or `NOBODY` while their cohort is a draft. */
  position: number;
  /** Absent for the first cohort. */
  cohort?: string;
  excludedBy?: string;
  /** The allowed pairs are those from `firstPair` up to `endPair`. */
  pairs: PairTable;
  firstPair: number;
  endPair: number;
  /** All that was published for the patient in this round. The first `latestOffers` are the newest menu. */
  menu: number[];
  latestOffers: number;
  /** The plan meant the patient to have no menu in this round, and nothing has changed for them since. */
  isPassedOver: boolean;
  /** Providers that are never offered again, and the round in which the patient's standing answer is no. */
  declined: number[];
  declinedRound: number;
  status: PatientStatus;
  /** The patient's provider, and the quality of that pair when it was made. */
  match: number;
  matchQuality: number;
  /** Whether the patient has ever had a menu, and ever answered one. */
  wasOffered: boolean;
  answered: boolean;
  /** Why the patient was withdrawn, and what undoing that would give back. */
  withdrawal?: EventData<"patient-withdrawn"> & { status: PatientStatus };
  linksRevoked?: number;
  messages?: Partial<Record<MessageKind, Outbox>>;
  /** In the journal, where each entry points to the one before it. */
  newestEntry: number;
}

/** The menus of a plan, as far as they have arrived. */
export interface PlanParts {
  planId?: string;
  parts: number;
  menus: Menu[];
  /** The providers who have gained places since the plan was asked for. */
  raised: number[];
}

/** A plan on its way from request to publication. */
export interface Draft extends EventData<"plan-requested">, PlanParts {
  /** The patients that there were at the request. Any after them joined too late for the plan. */
  patients: number;
  finished: boolean;
}

export const COHORT_STAGES = ["uploading", "planning", "draft", "open", "round-ended", "failed"] as const;

/** Patients who join a running campaign together. */
export interface Cohort {
  definition: CohortDefinition;
  stage: (typeof COHORT_STAGES)[number];
  deadline?: string;
  openedAt?: string;
  /** The campaign's round at the time when the cohort was last opened, or 0 if it never was. */
  round: number;
  /** Until it is published, a cohort's patients are kept here, and nobody else is affected by them. */
  draft?: PlanParts & { rosterParts: number; patients: Map<string, Patient> };
  leftOut: Campaign["leftOut"];
  doubts?: Campaign["doubts"];
  plan?: EventData<"plan-finished">;
  /** The number of the last event that its draft's forecast allows for. */
  forecastBasis?: number;
  failure?: string;
}

/** Where a fold stands in its campaign's events. */
export interface Position {
  id: string;
  sequence: number;
  stage: Stage;
}

/** All that the ledger knows of one campaign. Patients and providers are named by their position in the lists. */
export interface Campaign extends Position {
  /** The offset, time and sender of the last command answered. */
  input: number;
  at: string;
  actor?: string;
  restoring: boolean;
  /** The numbers of the last event that came from a backup, and of the last request for messages that a person made. */
  restoredUpTo?: number;
  sentByHand?: number;
  definition?: Definition;
  createdAt?: string;
  closedAt?: string;
  /** Where this is set, the rest is empty. */
  erasure?: EventData<"campaign-erased">;
  clinic: ClinicDetails;
  allowSwitching: boolean;
  rosterParts: number;
  providers: Provider[];
  providerIndex: Map<string, number>;
  patients: Patient[];
  patientIndex: Map<string, number>;
  /** Per household id, its members. */
  households: Map<string, number[]>;
  /** By name. The patients whom the campaign was created with are in none of them. */
  cohorts: Map<string, Cohort>;
  /** The names of the cohorts whose rest has been placed, the first among them. */
  placedCohorts: Set<string>;
  fits: Fit[][];
  leftOut: { patientId: string; reason: string }[];
  /** The doubts about the files that have yet to be accepted. Absent if none ever held the draft back. */
  doubts?: string[];
  acceptedDoubts: Set<string>;
  planRequests: number;
  draft?: Draft;
  settings?: PlanSettings;
  plan?: EventData<"plan-finished">;
  /** The newest forecast since the plan was made. In a draft it replaces that of the plan too. */
  outlook?: EventData<"forecast-updated">;
  /** The newest prices of live menus. A provider who joined since has none. */
  pricing?: EventData<"prices-set">;
  failure?: string;
  /** The rounds opened so far, and when the newest opened. */
  round: number;
  openedAt?: string;
  deadline?: string;
  journal: Journal;
  /** The content keys of responses rejected for reusing an id. */
  conflicts: Set<string>;
  /** Responses that came before the campaign opened, of which `waitingDecided` have their outcome. */
  waiting: PatientResponse[];
  waitingDecided: number;
  /** Per command id, why it was refused, or else the patients whose matches it ended, or how many it placed. */
  answers: Map<string, { refusal?: Refusal; released?: string[]; placed?: number }>;
  /** A capacity change that waits for `toRelease` to give up their places. */
  cut?: EventData<"capacity-changed"> & { toRelease: number[] };
  /** A response whose outcome is still owed to some of those it speaks for. */
  joint?: { lead: EventData<"response-decided">; owed: string[] };
  /** Placements that are under way, of which those before `next` are made or passed over. */
  placing?: EventData<"placing-started"> & { commandId?: string; next: number; placed: number };
}

/** Data that came whole in an event is left as it is, so that it can be passed on. */
type DeepReadonly<Value> = Value extends
  | ArrayBufferView
  | PlanSettings
  | PatientResponse
  | Forecast
  | ClinicDetails
  | Warning[]
  ? Value
  : Value extends Map<infer Key, infer Item>
    ? ReadonlyMap<Key, DeepReadonly<Item>>
    : Value extends Set<infer Item>
      ? ReadonlySet<Item>
      : { readonly [Key in keyof Value]: DeepReadonly<Value[Key]> };

/** What readers and deciders get. Only an event changes a campaign. */
export type ReadonlyCampaign = DeepReadonly<Campaign>;
export type ReadonlyPatient = DeepReadonly<Patient>;
export type ReadonlyProvider = DeepReadonly<Provider>;
export type ReadonlyCohort = DeepReadonly<Cohort>;

export function initialCampaign(id: string): Campaign {
  return {
    id,
    sequence: 0,
    input: -1,
    at: "",
    restoring: false,
    stage: "unknown",
    clinic: {},
    allowSwitching: false,
    rosterParts: 0,
    providers: [],
    providerIndex: new Map(),
    patients: [],
    patientIndex: new Map(),
    households: new Map(),
    cohorts: new Map(),
    placedCohorts: new Set(),
    fits: [],
    leftOut: [],
    acceptedDoubts: new Set(),
    planRequests: 0,
    round: 0,
    journal: emptyJournal(),
    conflicts: new Set(),
    waiting: [],
    waitingDecided: 0,
    answers: new Map(),
  };
}

/** Empties a campaign in place, since readers hold on to it. Its position in the log stays. */
export function startOver(campaign: Campaign, kept: Partial<Campaign>): void {
  const { id, sequence, input, at, stage } = campaign;
  for (const field of Object.keys(campaign)) Reflect.deleteProperty(campaign, field);
  Object.assign(campaign, initialCampaign(id), { sequence, input, at, stage }, kept);
}

/** What a recorded event names. The log is broken if there is no such thing. */
export function named<Item>(index: ReadonlyMap<string, Item>, id: string): Item {
  const item = index.get(id);
  if (item === undefined)
    throw new Error("An event names a patient, provider or cohort that its campaign does not have");
  return item;
}

export const positionOf: (index: ReadonlyMap<string, number>, id: string) => number = named;

export function patientNamed(campaign: Campaign, id: string): Patient {
  return campaign.patients[positionOf(campaign.patientIndex, id)];
}

export function patientWithId({ patients, patientIndex }: ReadonlyCampaign, id: string): ReadonlyPatient | undefined {
  const position = patientIndex.get(id);
  return position === undefined ? undefined : patients[position];
}

export function seeksProvider(patient: ReadonlyPatient): boolean {
  return patient.match === NOBODY && patient.status !== "withdrawn";
}
