/** All that the ledger knows of one campaign. Patients and providers are named by their position in the lists. */

import type { Heard, MessageChannel, Outboxes } from "../messages/outbox.ts";
import type { Ending, OccasionTerms, OngoingTerms } from "../ongoing/fields.ts";
import type { Fit } from "../patients/reasons.ts";
import type { Listing, NewProvider, PatientTraits } from "../patients/roster.ts";
import type { Series } from "../places/groups.ts";
import type { Forecast } from "../plans/forecast.ts";
import type { Menu, Outlook, PlanResult, Pricing } from "../plans/plan.ts";
import type { PlanSettings } from "../plans/settings.ts";
import type { PatientResponse } from "../responses/response.ts";
import type { ClinicDetails } from "./clinic-details.ts";
import type { CohortDefinition, Definition } from "./definition.ts";
import type { Erasure } from "./erasure.ts";
import type { Earlier, PatientStatus, Place, Refusal, Standing, Warning, WithdrawalCause } from "./fields.ts";
import { emptyJournal, type Journal } from "./journal.ts";

/** Raise it whenever the shape of `Campaign` changes, and its snapshots are built anew. */
export const CAMPAIGN_SHAPE = 17;

export const NOBODY = -1;

export interface Provider extends NewProvider {
  standing: Standing;
  /** What the newest roster said, so that the next is compared with that, and not with what staff have changed. */
  listed: Listing;
  /** The patients who hold a place, earliest first. */
  holders: Set<number>;
  /** The number of the last event before which the provider had no place left. */
  fullUntil: number;
  /** Only a cohort that has not been published has spoken of this provider, so other files may give another capacity. */
  isTentative: boolean;
  /** Staff added the provider, with no row of a roster. */
  isByHand: boolean;
  /** In an ongoing campaign, the number of the last event by which the provider gained a patient. */
  gainedIn?: number;
}

/** Parallel lists: each patient's pairs in turn, by rising provider. NaN miles, or a fit of -1, is none. */
export interface PairTable {
  providers: Int32Array;
  quality: Float64Array;
  miles?: Float32Array;
  fits?: Int32Array;
}

/** The newest time that a patient of an ongoing campaign was asked to choose. Its cohort is theirs. */
export interface Asking {
  atMs: number;
  /** They were a patient of the campaign before. */
  isAgain?: boolean;
  /** If so, the number of the event that asked, which tells one asking from another, and their provider then. */
  sequence?: number;
  from?: number;
  /** They keep their cover when a leave ends. */
  isStaying?: boolean;
  /** Once they have gone back, whether they had chosen the provider whom they had meanwhile. */
  hadChosen?: boolean;
}

export interface Patient extends Omit<PatientTraits, "providerId"> {
  /** Where the patient stands in the campaign's list, or `NOBODY` while they are still joining. */
  position: number;
  cohort: string;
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
  /** Where the patient stood before they got their place. Absent if nothing had happened to them. */
  beforePlace?: Earlier & { hadDeclined: boolean };
  /** The same for their newest no, and the providers whom that added to `declined`. */
  beforeNo?: Earlier & { added: number[] };
  /** Why the patient was withdrawn, and what undoing that would give back. */
  withdrawal?: {
    cause?: WithdrawalCause;
    byRoster?: boolean;
    released?: Place;
    status: PatientStatus;
    atMs: number;
    sequence: number;
  };
  asking?: Asking;
  /** The id of the provider whom the record system gave them. */
  onRecord?: string;
  /** A provider whom they came with, although a hard rule is against it. */
  excepted?: number;
  /** Their provider is no news to them, since they came with that one or have kept them. */
  knowsProvider?: boolean;
  /** In an ongoing campaign, the place that their newest move gave up, that event's number, and their wish to keep it. */
  movedFrom?: { place: Place; sequence: number; wasStaying?: boolean };
  linksRevoked?: number;
  messages?: Outboxes;
  heard?: Heard;
  /** A provider whom they chose and then lost, until they are told so or have another. */
  lost?: number;
  /** The channels by which something came back, until that address is corrected. */
  returned?: MessageChannel[];
  /** In the journal, where each entry points to the one before it. */
  newestEntry: number;
}

/** A round on its way from the request for its plan to its publication. */
export interface Draft {
  /** Counts the campaign's requests for plans, so that the answer to an earlier one is ignored. */
  request: number;
  settings: PlanSettings;
  hold: boolean;
  /** The patients that the campaign had at the request. Any after them joined too late for the plan. */
  patients: number;
  /** The plan's menus, as far as they have arrived. */
  planId?: string;
  parts: number;
  menus: Menu[];
  /** The providers who have gained places since the request. */
  raised: number[];
  /** The number of the last event that its forecast allows for. */
  forecastBasis: number;
}

/** Lets a field of one member of a union be read on the others, where it is absent. */
type OneOf<Union, All = Union> = Union extends unknown
  ? Union & { [Key in Exclude<All extends unknown ? keyof All : never, keyof Union>]?: undefined }
  : never;

export type CohortPhase = OneOf<
  | { stage: "uploading"; parts: number }
  | { stage: "planning" | "draft"; draft: Draft }
  | { stage: "open" | "round-ended" }
  | { stage: "failed"; failure: string; canPlanAgain: boolean }
>;
export type CohortStage = CohortPhase["stage"];

/**
 * Where a menu comes from. A `fixed` one is published, and a `renewed` one is also made anew once it has run out. A
 * `held` one is that too, and leaves out the places that are held. A `live` one is made from the prices at each look.
 */
export type MenuKind = "fixed" | "renewed" | "held" | "live";

export interface Window {
  stage: CohortStage;
  deadline?: string;
}

/** Why one provider's patients are asked, and how far that has come. */
export interface Occasion extends Pick<OccasionTerms, "date" | "until" | "endsAt" | "count"> {
  kind: OccasionTerms["occasion"];
  provider: number;
  standingBefore?: Standing;
  hasAsked?: boolean;
  /** Of a relief: how many of its patients are with another provider now. */
  moved: number;
  /** How many kept their cover when a leave ended. Of a relief, how many said that they stay and were asked anew since. */
  stayed?: number;
  ending?: Ending;
  endedAt?: string;
}

/** The patients who are asked to choose for one reason. */
export type Cohort = CohortPhase & {
  definition: CohortDefinition;
  /** The rounds opened so far, and the time and the event with which the newest did. */
  round: number;
  opened?: { at: string; sequence: number };
  deadline?: string;
  /** When its deadline was taken away. In an ongoing campaign its patients' own days then run from there. */
  clearedMs?: number;
  menus: MenuKind;
  /** Its newest round was asked for along with the first cohort's. */
  followsFirst?: boolean;
  plan?: PlanResult;
  /** The doubts about its files that have yet to be accepted. Absent if none ever held it back. */
  doubts?: string[];
  leftOut: { patientId: string; reason: string }[];
  /** Patients who join a running campaign are kept here until they are published, and affect nobody. */
  joining?: Map<string, Patient>;
  /** The positions of those who came after the round was over. They can choose all the same. */
  late: Set<number>;
  occasion?: Occasion;
};

type Existence = OneOf<
  { life: "unknown" | "active" } | { life: "closed"; closedAt: string } | { life: "erased"; erasure: Erasure }
>;

/** Where the campaign stands in the log. */
interface Progress {
  id: string;
  sequence: number;
  /** The offset, time and sender of the last command answered, and whether more of its events are to come. */
  input: number;
  at: string;
  actor?: string;
  more?: boolean;
  restoring: boolean;
  /** The numbers of the last event that came from a backup, and of the last request for messages that a person made. */
  restoredUpTo?: number;
  sentByHand?: number;
  /** Per command id, why it was refused, or else the patients whom its cut released, or how many it placed. */
  answers: Map<string, { refusal?: Refusal; released?: string[]; placed?: number }>;
  /** The events that the last command still owes. */
  series?: Series;
  steps?: { all: object[]; next: number; commandId?: string };
  /** Steps that wait for their command. */
  staged?: { batchId: string; parts: object[][] };
  /** Patients of a draft cohort whom a roster has marked as gone. They are withdrawn as they join. */
  notedWithdrawals: Map<string, WithdrawalCause>;
  /** The providers whom a cohort is leaving, until that is recorded of each. */
  departures: string[];
}

/** A stretch of time that is measured in new patients, so that a pace needs no clock. */
export interface Period {
  arrivals: number;
  /** Per provider, the places that opened, less those that were taken by patients who came with the provider. */
  openings: Map<number, number>;
}

/** How patients have lately come and places have opened. Each list has the newest last, and is bounded. */
export interface Recent {
  arrivals: { position: number; atMs: number }[];
  /** When the last patient before those came. */
  sinceMs?: number;
  periods: Period[];
}

/** What only an ongoing campaign has. */
export interface Ongoing extends OngoingTerms {
  /** The cohorts whose occasions are drafts or under way. */
  occasions: string[];
  /** The providers who have just joined with a closed panel. */
  toClose?: string[];
  /** The patients who are to be asked before the command ends. */
  toAsk: Set<number>;
  /** When patients were withdrawn and providers left, the earliest first, until their pairs are archived. */
  withdrawn: Map<number, number>;
  gone: Map<number, number>;
  /** About how many pairs the tables hold that no patient uses. */
  loosePairs: number;
  recent?: Recent;
  /** When staff last placed everyone's rest, and so were told who is left. */
  restPlacedMs?: number;
}

/** What all cohorts share. */
interface Terms {
  definition?: Definition;
  ongoing?: Ongoing;
  createdAt?: string;
  /** When the first round opened. */
  openedAt?: string;
  clinic: ClinicDetails;
  allowSwitching: boolean;
  acceptedDoubts: Set<string>;
  planRequests: number;
  /** Those of the newest round. A draft's count only while nothing has been published. */
  settings?: PlanSettings;
  /** The newest forecast since a round opened, and the newest prices. A provider who joined since has no price. */
  outlook?: Outlook;
  pricing?: Pricing;
}

interface People {
  providers: Provider[];
  providerIndex: Map<string, number>;
  patients: Patient[];
  patientIndex: Map<string, number>;
  /** Per household id, its members. */
  households: Map<string, number[]>;
  cohorts: Map<string, Cohort>;
  /** The names of the cohorts whose rest has been placed. */
  placedCohorts: Set<string>;
  fits: Fit[][];
}

interface History {
  journal: Journal;
  /** The content keys of responses rejected for reusing an id. */
  conflicts: Set<string>;
  /** Responses that came before the campaign opened, of which so many have their outcome. */
  waiting: { responses: PatientResponse[]; decided: number };
  /** What only the evolvers in `stored` read. */
  stored?: { isClosing?: boolean; ownWindows?: Map<string, Window> };
}

export type Campaign = Existence & Progress & Terms & People & History;

/** Data that came whole in an event is left as it is, so that it can be passed on. */
type DeepReadonly<Value> = Value extends
  | ArrayBufferView
  | PlanSettings
  | PatientResponse
  | Forecast
  | ClinicDetails
  | Series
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
export type ReadonlyOccasion = DeepReadonly<Occasion>;
export type ReadonlyCohort = DeepReadonly<Cohort>;

export function initialCampaign(id: string): Campaign {
  return {
    id,
    life: "unknown",
    sequence: 0,
    input: -1,
    at: "",
    restoring: false,
    answers: new Map(),
    departures: [],
    notedWithdrawals: new Map(),
    clinic: {},
    allowSwitching: false,
    acceptedDoubts: new Set(),
    planRequests: 0,
    providers: [],
    providerIndex: new Map(),
    patients: [],
    patientIndex: new Map(),
    households: new Map(),
    cohorts: new Map(),
    placedCohorts: new Set(),
    fits: [],
    journal: emptyJournal(),
    conflicts: new Set(),
    waiting: { responses: [], decided: 0 },
  };
}

/** Empties a campaign in place, since readers hold on to it. Its position in the log stays. */
export function startOver(campaign: Campaign, kept: Partial<Campaign>): void {
  const { id, sequence, input, at } = campaign;
  for (const field of Object.keys(campaign)) Reflect.deleteProperty(campaign, field);
  Object.assign(campaign, initialCampaign(id), { sequence, input, at }, kept);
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

export const providerWithId = (
  { providers, providerIndex }: ReadonlyCampaign,
  id: string,
): ReadonlyProvider | undefined => providers[providerIndex.get(id) ?? NOBODY];

export function patientWithId({ patients, patientIndex }: ReadonlyCampaign, id: string): ReadonlyPatient | undefined {
  const position = patientIndex.get(id);
  return position === undefined ? undefined : patients[position];
}

export function seeksProvider(patient: ReadonlyPatient): boolean {
  return patient.match === NOBODY && patient.status !== "withdrawn";
}
