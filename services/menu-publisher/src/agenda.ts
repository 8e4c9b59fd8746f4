/** The little that the publisher must know of a campaign to tell which jobs it is owed. */
import {
  type CampaignEvent,
  type EventType,
  isRunning,
  nextStage,
  type Position,
  type RecordedEvent,
} from "@empanel/domain";
import type { View } from "@empanel/pipeline";

/** The events, other than responses, after which other patients seek a place or other places are left. */
const CHANGES = new Set<EventType>([
  "capacity-changed",
  "provider-added",
  "patient-added",
  "patients-updated",
  "patient-withdrawn",
  "patient-reinstated",
  "patient-placed",
  "placing-finished",
  "match-released",
  "cohort-opened",
]);
/** The events after which the silent have more time, or less. */
const NEW_DEADLINES = new Set<EventType>(["deadline-set", "round-ended", "cohort-deadline-set", "cohort-round-ended"]);
/** Only the newest abandoned plans can still be in the queue. */
const ABANDONED_KEPT = 20;

/** The time in which a cohort, or the campaign's first patients, can answer. */
export interface AnsweringTime {
  /** Absent unless they can answer now. */
  openedAt?: string;
  deadline?: string;
}

interface CohortAgenda extends AnsweringTime {
  uploadId: string;
  partsToCome: number;
  hasEnded?: boolean;
  /** The job id of its plan, while that is owed. */
  owedPlan?: string;
  /** From the request for its plan until it is published: the number of the last event that its forecast allows for. */
  forecastBasis?: number;
}

/** When prices or a forecast were last recorded, and what they allow for. */
export interface Renewal {
  at: string;
  /** The number of the last event that they allow for. */
  basis: number;
  responsesSince: number;
}

export interface Agenda extends Position, AnsweringTime {
  restoring: boolean;
  menusGiven: boolean;
  liveMenus: boolean;
  patients: number;
  planRequests: number;
  /** When the newest plan was asked for, and its job id while it is owed. */
  requestedAt: string;
  owedPlan?: string;
  /** The job ids of plans that nobody waits for any more. */
  abandoned: string[];
  cohorts: Map<string, CohortAgenda>;
  /** The numbers of the last event of each kind. */
  last: { response: number; change: number; deadline: number; opening: number };
  prices: Renewal;
  /** Absent where the menus were given, and so have no forecast. */
  forecast?: Renewal;
}

function abandonPlan(agenda: Agenda, owner: { owedPlan?: string }): void {
  if (!owner.owedPlan) return;
  agenda.abandoned = [...agenda.abandoned, owner.owedPlan].slice(-ABANDONED_KEPT);
  owner.owedPlan = undefined;
}

function notePlans(agenda: Agenda, { type, data }: CampaignEvent, at: string): void {
  if (type === "campaign-created" || type === "draft-replaced") {
    abandonPlan(agenda, agenda);
    agenda.menusGiven = data.menusGiven;
  } else if (type === "plan-requested") {
    abandonPlan(agenda, agenda);
    agenda.planRequests++;
    agenda.requestedAt = at;
    agenda.owedPlan =
      agenda.menusGiven && agenda.planRequests === 1 ? undefined : `${agenda.id}/${agenda.planRequests}`;
    agenda.liveMenus = data.settings.liveMenus ?? false;
    agenda.deadline = data.deadline;
    agenda.openedAt = undefined;
    // Whatever changes from now on may come too late for the plan.
    agenda.forecast = { at, basis: agenda.sequence, responsesSince: 0 };
  } else if (type === "plan-finished" && agenda.stage === "draft") {
    agenda.owedPlan = undefined;
    agenda.patients = data.patients;
    agenda.forecast = data.forecast && agenda.forecast && { ...agenda.forecast, at };
  } else if (type === "plan-failed") {
    agenda.owedPlan = undefined;
  } else if (type === "deadline-set") {
    agenda.deadline = data.deadline ?? undefined;
  } else if (type === "round-opened" || type === "round-ended") {
    agenda.openedAt = type === "round-opened" ? at : undefined;
  }
}

function noteCohorts(agenda: Agenda, { type, data }: CampaignEvent, at: string): void {
  if (type === "cohort-created") {
    agenda.cohorts.set(data.cohort, { uploadId: data.uploadId, partsToCome: data.parts, deadline: data.deadline });
  }
  const cohort = type.startsWith("cohort-") && "cohort" in data && agenda.cohorts.get(data.cohort ?? "");
  if (!cohort) return;
  if (type === "cohort-created" || type === "cohort-part-added") {
    if (type === "cohort-part-added") cohort.partsToCome--;
    if (cohort.partsToCome > 0) return;
    cohort.owedPlan = `${agenda.id}/cohort/${agenda.sequence}`;
    cohort.forecastBasis = agenda.sequence;
  } else if (type === "cohort-plan-finished") {
    cohort.owedPlan = undefined;
    agenda.patients = Math.max(agenda.patients, data.patients);
  } else if (type === "cohort-discarded" || type === "cohort-failed") {
    if (type === "cohort-discarded") abandonPlan(agenda, cohort);
    agenda.cohorts.delete(data.cohort);
  } else if (type === "cohort-opened") {
    Object.assign(cohort, { openedAt: at, hasEnded: false, forecastBasis: undefined });
  } else if (type === "cohort-round-ended") {
    Object.assign(cohort, { openedAt: undefined, hasEnded: true });
  } else if (type === "cohort-deadline-set") {
    cohort.deadline = data.deadline ?? undefined;
    if (cohort.hasEnded) Object.assign(cohort, { openedAt: at, hasEnded: false });
  }
}

function noteRenewals(agenda: Agenda, { type, data }: CampaignEvent, at: string): void {
  const { last, sequence } = agenda;
  if (type === "response-decided" && data.outcome !== "rejected") {
    last.response = sequence;
    agenda.prices.responsesSince++;
    if (agenda.forecast) agenda.forecast.responsesSince++;
  } else if (type === "prices-set") {
    agenda.prices = { at, basis: data.basis, responsesSince: 0 };
  } else if (type === "forecast-updated") {
    const cohort = agenda.cohorts.get(data.cohort ?? "");
    if (cohort) cohort.forecastBasis = data.basis;
    else agenda.forecast = { at, basis: data.basis, responsesSince: 0 };
  } else if (type === "round-opened") {
    last.opening = sequence;
  } else if (CHANGES.has(type)) {
    last.change = sequence;
  } else if (NEW_DEADLINES.has(type)) {
    last.deadline = sequence;
  }
}

function evolve(agenda: Agenda, { sequence, at, restoring, event }: RecordedEvent): void {
  agenda.sequence = sequence;
  agenda.stage = nextStage(agenda.stage, event);
  agenda.restoring = restoring ?? false;
  notePlans(agenda, event, at);
  noteCohorts(agenda, event, at);
  noteRenewals(agenda, event, at);
  if (isRunning(agenda.stage)) return;
  for (const owner of [agenda, ...agenda.cohorts.values()]) abandonPlan(agenda, owner);
  agenda.cohorts.clear();
}

export const AGENDAS: View<Agenda> = {
  name: "agendas-3",
  initial: (id) => ({
    id,
    sequence: 0,
    stage: "unknown",
    restoring: false,
    menusGiven: false,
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
