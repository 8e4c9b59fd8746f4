/** The little that the publisher must know of a campaign to tell which jobs it is owed. */
import {
  type CohortStage,
  type Definition,
  type EventTable,
  FIRST_COHORT,
  foldBy,
  nextLife,
  type Position,
  passOver,
  type RecordedEvent,
} from "@empanel/domain";
import type { View } from "@empanel/pipeline";

/** Only the newest abandoned plans can still be in the queue. */
const ABANDONED_KEPT = 20;

export interface CohortAgenda {
  stage: CohortStage;
  partsToCome: number;
  /** When it was last given time to answer, and until when. */
  openedAt?: string;
  deadline?: string;
  /** Whether its published menus are live, and whether those of its draft would be. */
  isLive?: boolean;
  willBeLive: boolean;
  /** The number of the request for its plan, while a job owes that plan. */
  owedPlan?: number;
  /** The last event that its draft's forecast allows for. Absent where the menus were given, and so have no forecast. */
  forecastBasis?: number;
}

/** When prices or a forecast were last recorded, and what they allow for. */
export interface Renewal {
  at: string;
  /** The number of the last event that they allow for. */
  basis: number;
  responsesSince: number;
}

export interface Agenda extends Position {
  restoring: boolean;
  menusGiven: boolean;
  /** Its prices job does all that falls due and says when more will, so only cohorts that are yet to open are listed. */
  isOngoing: boolean;
  /** Whether a cohort that joins gets live menus. */
  liveMenus: boolean;
  patients: number;
  planRequests: number;
  requestedAt: string;
  /** The requests for plans that nobody waits for any more. */
  abandoned: number[];
  cohorts: Map<string, CohortAgenda>;
  /** The numbers of the last event of each kind. */
  last: { response: number; change: number; deadline: number; opening: number };
  prices: Renewal & { dueAt?: string };
  /** Of the running campaign. Absent until a round with a forecast has opened. */
  forecast?: Renewal;
}

type Entry<Data> = (agenda: Agenda, data: Data, recorded: RecordedEvent) => void;

function abandonPlan(agenda: Agenda, cohort?: CohortAgenda): void {
  if (!cohort?.owedPlan) return;
  agenda.abandoned = [...agenda.abandoned, cohort.owedPlan].slice(-ABANDONED_KEPT);
  cohort.owedPlan = undefined;
}

function dropCohorts(agenda: Agenda): void {
  for (const cohort of agenda.cohorts.values()) abandonPlan(agenda, cohort);
  agenda.cohorts.clear();
}

function requestPlan(agenda: Agenda, cohort: CohortAgenda, at: string): void {
  abandonPlan(agenda, cohort);
  const request = ++agenda.planRequests;
  const owedPlan = agenda.menusGiven && request === 1 ? undefined : request;
  // Whatever changes from now on may come too late for the plan.
  Object.assign(cohort, { stage: "planning", owedPlan, forecastBasis: agenda.sequence });
  agenda.requestedAt = at;
}

const define: Entry<Definition> = (agenda, { menusGiven, parts }) => {
  dropCohorts(agenda);
  Object.assign(agenda, { menusGiven, isOngoing: false });
  agenda.cohorts.set(FIRST_COHORT, { stage: "uploading", partsToCome: parts, willBeLive: false });
};

const ofCohort =
  <Data extends { cohort?: string }>(
    note: (cohort: CohortAgenda, ...given: Parameters<Entry<Data>>) => void,
  ): Entry<Data> =>
  (agenda, data, recorded) => {
    const cohort = agenda.cohorts.get(data.cohort ?? FIRST_COHORT);
    if (cohort) note(cohort, agenda, data, recorded);
  };

/** Other patients now seek a place, or other places are left. */
function noteChange(agenda: Agenda): void {
  agenda.last.change = agenda.sequence;
}

/** Only in an ongoing campaign does it bear on the prices, or on what falls due. */
function noteIfOngoing(agenda: Agenda): void {
  if (agenda.isOngoing) noteChange(agenda);
}

const orIfOngoing =
  <Data>(entry: Entry<Data>, instead: Entry<Data> = noteChange): Entry<Data> =>
  (agenda, ...given) =>
    (agenda.isOngoing ? instead : entry)(agenda, ...given);

/** Responses that came while it was being worked out are still to be allowed for. They are at most the events since. */
function renewed({ last }: Agenda, before: Renewal | undefined, at: string, basis: number): Renewal {
  return { at, basis, responsesSince: Math.min(before?.responsesSince ?? 0, Math.max(0, last.response - basis)) };
}

const ENTRIES: EventTable<Agenda> = {
  "campaign-created": define,
  "draft-replaced": define,
  "campaign-closed": dropCohorts,
  "campaign-erased": dropCohorts,
  "cohort-created"(agenda, { cohort: name, parts, deadline }, { at }): void {
    const cohort: CohortAgenda = { stage: "uploading", partsToCome: parts, deadline, willBeLive: agenda.liveMenus };
    agenda.cohorts.set(name, cohort);
    if (parts === 0) requestPlan(agenda, cohort, at);
  },
  "cohort-part-added": ofCohort((cohort, agenda, _, { at }) => {
    cohort.willBeLive = agenda.liveMenus;
    if (--cohort.partsToCome === 0) requestPlan(agenda, cohort, at);
  }),
  "cohort-discarded": ofCohort((cohort, agenda, data) => {
    abandonPlan(agenda, cohort);
    agenda.cohorts.delete(data.cohort);
  }),

  "plan-requested"(agenda, { cohort: name = FIRST_COHORT, purpose, settings, deadline }, { at }): void {
    const cohort = agenda.cohorts.get(name) ?? { stage: "planning", partsToCome: 0, willBeLive: false };
    agenda.cohorts.set(name, cohort);
    requestPlan(agenda, cohort, at);
    Object.assign(cohort, { deadline, willBeLive: settings.liveMenus ?? false });
    // An earlier release closed by such a plan, and its job is owed until the campaign is closed.
    if (purpose === "assignment") cohort.stage = "round-ended";
  },
  "plan-finished": ofCohort((cohort, agenda, { patients, forecast }) => {
    if (cohort.stage !== "planning") return;
    Object.assign(cohort, { stage: "draft", owedPlan: undefined, forecastBasis: forecast && cohort.forecastBasis });
    agenda.patients = agenda.cohorts.size > 1 ? Math.max(agenda.patients, patients) : patients;
  }),
  "plan-failed": ofCohort((cohort) => void Object.assign(cohort, { stage: "failed", owedPlan: undefined })),
  "round-opened": orIfOngoing(
    ofCohort((cohort, agenda, { cohort: name = FIRST_COHORT }, { at }) => {
      const { forecastBasis: basis, willBeLive } = cohort;
      if (name === FIRST_COHORT) agenda.liveMenus = willBeLive;
      Object.assign(cohort, { stage: "open", openedAt: at, isLive: willBeLive });
      // The forecast of the campaign's very first draft covers everyone, and so still stands.
      if (agenda.last.opening > 0) noteChange(agenda);
      if (basis !== undefined) agenda.forecast ??= { at, basis, responsesSince: 0 };
      agenda.last.opening = agenda.sequence;
    }),
    (agenda, { cohort = FIRST_COHORT }) => {
      agenda.cohorts.delete(cohort);
      agenda.last.opening = agenda.sequence;
      noteChange(agenda);
    },
  ),
  "deadline-set": orIfOngoing(
    ofCohort((cohort, agenda, { deadline }, { at }) => {
      cohort.deadline = deadline ?? undefined;
      if (cohort.stage === "round-ended") Object.assign(cohort, { stage: "open", openedAt: at });
      agenda.last.deadline = agenda.sequence;
    }),
  ),
  "round-ended": orIfOngoing(
    ofCohort((cohort, agenda) => {
      cohort.stage = "round-ended";
      agenda.last.deadline = agenda.sequence;
    }),
  ),

  "response-decided"(agenda, { outcome }): void {
    if (outcome === "rejected") return;
    agenda.last.response = agenda.sequence;
    agenda.prices.responsesSince++;
    if (agenda.forecast) agenda.forecast.responsesSince++;
  },
  "prices-set"(agenda, { basis, dueAt }, { at }): void {
    agenda.prices = { ...renewed(agenda, agenda.prices, at, basis), dueAt };
  },
  "forecast-updated"(agenda, { cohort: name, basis }, { at }): void {
    const cohort = agenda.cohorts.get(name ?? "");
    if (cohort) cohort.forecastBasis = basis;
    else agenda.forecast = renewed(agenda, agenda.forecast, at, basis);
  },

  "provider-added": noteChange,
  "capacity-changed": noteChange,
  "standing-changed": noteChange,
  "patient-added": noteChange,
  "patients-updated": noteChange,
  "patient-withdrawn": noteChange,
  "patient-reinstated": noteChange,
  "patient-placed": noteChange,
  "match-released": noteChange,
  "no-taken-back": noteChange,
  "moves-finished": noteChange,
  "placing-finished"(agenda, { placed }): void {
    // Or a placing that the ledger passed over would be sent again for ever.
    if (placed > 0 || !agenda.isOngoing) noteChange(agenda);
  },

  "ongoing-set"(agenda): void {
    agenda.isOngoing = true;
    noteChange(agenda);
  },
  "return-moved": noteChange,
  "occasion-ended": noteChange,
  "patients-asked": noteChange,
  "staying-set": noteChange,
  "capacity-planned": noteChange,
  "pairs-changed": noteChange,
  "clinic-set": noteIfOngoing,

  ...passOver("occasion-created", "occasion-ending", "pairs-archived"),
  ...passOver("roster-part-added", "switching-set", "doubts-raised", "doubts-accepted"),
  ...passOver("menus-planned", "menus-refreshed", "response-held", "command-refused"),
  ...passOver("moves-started", "placing-started", "patient-assigned", "capacity-cut-started"),
  ...passOver("messages-requested", "messages-recorded", "call-recorded", "link-revoked"),
  ...passOver("steps-staged", "steps-started", "provider-updated", "withdrawal-noted"),
  ...passOver("message-undelivered", "address-changed"),
};

function evolve(agenda: Agenda, recorded: RecordedEvent): void {
  agenda.sequence = recorded.sequence;
  agenda.life = nextLife(agenda.life, recorded.event);
  agenda.restoring = recorded.restoring ?? false;
  foldBy(ENTRIES, agenda, recorded);
}

export const AGENDAS: View<Agenda> = {
  name: "agendas-5",
  initial: (id) => ({
    id,
    sequence: 0,
    life: "unknown",
    restoring: false,
    menusGiven: false,
    isOngoing: false,
    liveMenus: false,
    patients: 0,
    planRequests: 0,
    requestedAt: "",
    abandoned: [],
    cohorts: new Map(),
    last: { response: 0, change: 0, deadline: 0, opening: 0 },
    prices: { at: "", basis: 0, responsesSince: 0 },
  }),
  evolve,
};
