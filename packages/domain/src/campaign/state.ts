import type { PairTable } from "../patients/pairs.ts";
import type { Fit } from "../patients/reasons.ts";
import type { Definition, Menu } from "../patients/roster.ts";
import type { PatientResponse } from "../responses/response.ts";
import type { EventData, Refusal } from "../wire/events.ts";
import type { Stage } from "./stage.ts";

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
  hasLeft: boolean;
  /** The patients who hold a place, earliest first. */
  holders: Set<number>;
  /** The patients whose menu lists the provider. Kept only where menus are refreshed. */
  offeredTo: number[];
}

export interface Patient {
  id: string;
  responseRate?: number;
  priority?: number;
  excludedBy?: string;
  /** The allowed pairs are those from `firstPair` up to `endPair`. */
  pairs: PairTable;
  firstPair: number;
  endPair: number;
  /** All that is on offer in this round. The first `latestOffers` are the newest menu. */
  menu: number[];
  latestOffers: number;
  /** Providers that are never offered again, and the round in which the patient's standing answer is no. */
  declined: number[];
  declinedRound: number;
  status: PatientStatus;
  match: number;
  /** Whether the patient has ever had a menu, and ever answered one. */
  wasOffered: boolean;
  answered: boolean;
  /** Positions in the journal. */
  history: number[];
}

/** A plan on its way from request to publication. */
export interface Draft extends EventData<"plan-requested"> {
  /** The patients that there were at the request. Any after them joined too late for the plan. */
  patients: number;
  planId?: string;
  parts: number;
  menus: Menu[];
  finished: boolean;
  /** How many of an assignment's menus have become places. */
  assigned: number;
}

/** Where a fold stands in its campaign's events. */
export interface Position {
  id: string;
  sequence: number;
  stage: Stage;
}

/** All that the ledger knows of one campaign. Patients and providers are named by their position in the lists. */
export interface Campaign extends Position {
  /** The offset and time of the last command answered. */
  input: number;
  at: string;
  restoring: boolean;
  definition?: Definition;
  rosterParts: number;
  providers: Provider[];
  providerIndex: Map<string, number>;
  patients: Patient[];
  patientIndex: Map<string, number>;
  fits: Fit[][];
  leftOut: { patientId: string; reason: string }[];
  planRequests: number;
  draft?: Draft;
  settings?: Definition["settings"];
  plan?: EventData<"plan-finished">;
  failure?: string;
  /** The rounds opened so far. */
  round: number;
  deadline?: string;
  /** See `journal.ts`. */
  journal: string[];
  /** Per response id, its position in the journal. */
  responses: Map<string, number>;
  /** The content keys of responses rejected for reusing an id. */
  conflicts: Set<string>;
  /** Responses that came before the campaign opened, of which `waitingDecided` have their outcome. */
  waiting: PatientResponse[];
  waitingDecided: number;
  /** Per command id, why it was refused, or else the patients whose matches it ended. */
  answers: Map<string, { refusal?: Refusal; released?: string[] }>;
  /** Patients who are owed a fresh menu now, and those for whom no place is left. */
  owedMenu: number[];
  exhausted: Set<number>;
  /** A capacity change that waits for `toRelease` to give up their places. */
  cut?: EventData<"capacity-changed"> & { toRelease: number[]; released: number[] };
}

export function initialCampaign(id: string): Campaign {
  return {
    id,
    sequence: 0,
    input: -1,
    at: "",
    restoring: false,
    stage: "unknown",
    rosterParts: 0,
    providers: [],
    providerIndex: new Map(),
    patients: [],
    patientIndex: new Map(),
    fits: [],
    leftOut: [],
    planRequests: 0,
    round: 0,
    journal: [],
    responses: new Map(),
    conflicts: new Set(),
    waiting: [],
    waitingDecided: 0,
    answers: new Map(),
    owedMenu: [],
    exhausted: new Set(),
  };
}

/** The position for an id that a recorded event names. The log is broken if there is none. */
export function positionOf(index: Map<string, number>, id: string): number {
  const position = index.get(id);
  if (position === undefined) throw new Error("An event names a patient or provider that its campaign does not have");
  return position;
}

export function seeksProvider(patient: Patient): boolean {
  return patient.match === NOBODY && patient.status !== "withdrawn";
}

/** Raise it whenever the shape of `Campaign` changes, and its snapshots are built anew. */
export const CAMPAIGN_SHAPE = 1;
