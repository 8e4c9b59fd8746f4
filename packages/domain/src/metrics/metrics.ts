/** Match rate and match quality, as a fold over the ledger's events. */
import { z } from "zod";
import type { Place } from "../campaign/fields.ts";
import { nextStage } from "../campaign/stage.ts";
import type { Position } from "../campaign/state.ts";
import { FIRST_COHORT } from "../cohorts/answering.ts";
import type { PatientTraits } from "../patients/roster.ts";
import { type Decision, OUTCOMES } from "../responses/response.ts";
import type { CampaignEvent, EventData, RecordedEvent } from "../wire/events.ts";
import {
  type CohortFigures,
  changeMember,
  cohortFiguresSchema,
  type Groups,
  householdFiguresSchema,
  initialGroups,
} from "./groups.ts";

/** Raise it whenever the shape of `Tally` changes, and its snapshots are built anew. */
export const TALLY_SHAPE = 4;

const TIMELINE_POINTS = 240;

const fillSchema = z.object({ providerId: z.string(), capacity: z.int(), matched: z.int(), assigned: z.int() });
const pointSchema = z.object({ at: z.string(), responses: z.int(), matchRate: z.number(), matchQuality: z.number() });

export const metricsSchema = z.object({
  patients: z.int().describe("N: all patients but the withdrawn"),
  responses: z.int().describe("Distinct responses that have an outcome"),
  responders: z.int().describe("Patients with a response that was not rejected"),
  matched: z.int(),
  assigned: z.int().describe("Given a provider by staff or by an assignment. Not in match rate or match quality"),
  matchRate: z.number().describe("matched / N"),
  matchQuality: z.number().describe("The sum of quality over the matches / N"),
  meanQuality: z.number().describe("The sum of quality over the matches / matched"),
  outcomes: z.record(z.enum(OUTCOMES), z.int()),
  rejections: z.record(z.string(), z.int()),
  fill: z.array(fillSchema),
  timeline: z.array(pointSchema),
  households: householdFiguresSchema.optional().describe("Where any patient has a household"),
  cohorts: z.array(cohortFiguresSchema).optional().describe("Where a cohort has joined"),
});
export type Metrics = z.infer<typeof metricsSchema>;

export interface Tally extends Position {
  name?: string;
  synthetic: boolean;
  createdAt?: string;
  closedAt?: string;
  /** Of an erased campaign: whether its content has been removed. */
  isCleared?: boolean;
  at: string;
  patients: number;
  responses: number;
  responders: number;
  matched: number;
  assigned: number;
  qualitySum: number;
  outcomes: Record<Decision["outcome"], number>;
  rejections: Record<string, number>;
  fill: Map<string, z.infer<typeof fillSchema>>;
  timeline: z.infer<typeof pointSchema>[];
  /** Responses between two points of the timeline. It doubles whenever the timeline is full. */
  stride: number;
  groups: Groups;
}

export function initialTally(id: string): Tally {
  return {
    id,
    sequence: 0,
    stage: "unknown",
    synthetic: false,
    at: "",
    patients: 0,
    responses: 0,
    responders: 0,
    matched: 0,
    assigned: 0,
    qualitySum: 0,
    outcomes: { matched: 0, declined: 0, unavailable: 0, rejected: 0 },
    rejections: {},
    fill: new Map(),
    timeline: [],
    stride: 1,
    groups: initialGroups(),
  };
}

/** The paper's two metrics. Both divide by all patients, matched or not. */
function pointOf({ at, responses, patients, matched, qualitySum }: Tally): z.infer<typeof pointSchema> {
  return { at, responses, matchRate: patients && matched / patients, matchQuality: patients && qualitySum / patients };
}

function countPlace(tally: Tally, place: Place | undefined, change: 1 | -1): void {
  if (!place) return;
  const kind = place.assigned ? "assigned" : "matched";
  tally[kind] += change;
  // With no match left the sum is exactly zero, whatever rounding has left behind.
  if (!place.assigned) tally.qualitySum = tally.matched === 0 ? 0 : tally.qualitySum + change * place.quality;
  const fill = tally.fill.get(place.providerId);
  if (fill) fill[kind] += change;
}

function countMove(tally: Tally, patientId: string, from: Place | undefined, place: Place | undefined): void {
  countPlace(tally, from, -1);
  countPlace(tally, place, 1);
  changeMember(tally.groups, patientId, { place });
}

function countPatients(tally: Tally, patients: Pick<PatientTraits, "id" | "householdId">[], cohort?: string): void {
  tally.patients += patients.length;
  for (const { id, householdId } of patients) changeMember(tally.groups, id, { householdId, cohort });
}

function countProvider({ fill }: Tally, { id, capacity }: { id: string; capacity: number }): void {
  fill.set(id, { providerId: id, capacity, matched: 0, assigned: 0 });
}

function extendTimeline(tally: Tally): void {
  if (tally.responses % tally.stride !== 0) return;
  tally.timeline.push(pointOf(tally));
  if (tally.timeline.length < TIMELINE_POINTS) return;
  tally.stride *= 2;
  tally.timeline = tally.timeline.filter((point) => point.responses % tally.stride === 0);
}

/** A response that speaks for several patients counts once, and each of them counts as a responder. */
function countResponse(tally: Tally, response: EventData<"response-decided">): void {
  const { patientId, outcome, reason, providerId, quality = 0 } = response;
  if (response.firstAnswer) {
    tally.responders++;
    changeMember(tally.groups, patientId, { hasAnswered: true });
  }
  if (providerId !== undefined) countMove(tally, patientId, response.from, { providerId, quality });
  if (response.sentBy !== undefined) return;
  tally.responses++;
  tally.outcomes[outcome]++;
  if (reason) tally.rejections[reason] = (tally.rejections[reason] ?? 0) + 1;
  extendTimeline(tally);
}

function countCohortEvent(tally: Tally, { type, data }: CampaignEvent): void {
  const { drafts } = tally.groups;
  if (type === "cohort-created") {
    drafts.set(data.cohort, []);
  } else if (type === "cohort-part-added") {
    for (const { id, householdId } of data.patients) drafts.get(data.cohort)?.push({ id, householdId });
  } else if (type === "cohort-opened" || type === "cohort-discarded" || type === "cohort-failed") {
    if (type === "cohort-opened") countPatients(tally, drafts.get(data.cohort) ?? [], data.cohort);
    drafts.delete(data.cohort);
  }
}

export function evolveTally(tally: Tally, { sequence, at, event }: RecordedEvent): void {
  tally.sequence = sequence;
  tally.at = at;
  tally.stage = nextStage(tally.stage, event);
  const { type, data } = event;
  if (type === "response-decided") {
    countResponse(tally, data);
  } else if (type === "campaign-created") {
    Object.assign(tally, { name: data.name, synthetic: data.synthetic, createdAt: at });
  } else if (type === "draft-replaced") {
    const kept = { sequence, at, stage: tally.stage, name: data.name, synthetic: data.synthetic, createdAt: at };
    Object.assign(tally, initialTally(tally.id), kept);
  } else if (type === "campaign-closed") {
    tally.closedAt = at;
  } else if (type === "campaign-erased") {
    const { createdAt, closedAt, synthetic, totals, cleared: isCleared } = data;
    const kept = { sequence, at, stage: tally.stage, name: undefined, createdAt, closedAt, synthetic, isCleared };
    Object.assign(tally, initialTally(tally.id), kept, totals);
  } else if (type === "roster-part-added") {
    countPatients(tally, data.patients ?? []);
    for (const provider of data.providers ?? []) countProvider(tally, provider);
  } else if (type === "provider-added") {
    countProvider(tally, data);
  } else if (type === "patient-added") {
    countPatients(tally, [data], data.cohort);
  } else if (type === "patients-updated") {
    const standing = new Map(data.standing?.map(({ patientId, ...member }) => [patientId, member]));
    for (const { id, householdId } of data.patients)
      changeMember(tally.groups, id, { ...standing.get(id), householdId });
  } else if (type === "patient-withdrawn") {
    tally.patients--;
    countMove(tally, data.patientId, data.released, undefined);
    changeMember(tally.groups, data.patientId, { isWithdrawn: true });
  } else if (type === "patient-reinstated") {
    tally.patients++;
    countMove(tally, data.patientId, undefined, data.restored);
    changeMember(tally.groups, data.patientId, { isWithdrawn: false });
  } else if (type === "match-released") {
    countMove(tally, data.patientId, data, undefined);
  } else if (type === "patient-assigned" || type === "patient-placed") {
    const { patientId, providerId, quality } = data;
    countMove(tally, patientId, type === "patient-placed" ? data.from : undefined, {
      providerId,
      quality,
      assigned: true,
    });
  } else if (type === "capacity-changed") {
    const fill = tally.fill.get(data.providerId);
    if (fill) fill.capacity = data.capacity;
  } else {
    countCohortEvent(tally, event);
  }
}

export function withoutProvider({
  patients,
  matched,
  assigned,
}: Pick<Metrics, "patients" | "matched" | "assigned">): number {
  return patients - matched - assigned;
}

/** The first cohort has whatever the others have not. */
function cohortFigures({ groups, patients, responders, matched, assigned }: Tally): CohortFigures[] {
  const first = { cohort: FIRST_COHORT, patients, responders, matched, assigned };
  for (const figures of groups.cohorts.values()) {
    for (const count of ["patients", "responders", "matched", "assigned"] as const) first[count] -= figures[count];
  }
  return [first, ...groups.cohorts.values()];
}

export function metricsOf(tally: Tally): Metrics {
  const { patients, responses, responders, matched, assigned, outcomes, rejections } = tally;
  const now = pointOf(tally);
  return {
    matchRate: now.matchRate,
    matchQuality: now.matchQuality,
    meanQuality: matched && tally.qualitySum / matched,
    patients,
    responses,
    responders,
    matched,
    assigned,
    outcomes,
    rejections,
    fill: [...tally.fill.values()],
    timeline: [...tally.timeline.filter((point) => point.responses < responses), now],
    ...(tally.groups.households.size > 0 && { households: tally.groups.householdFigures }),
    ...(tally.groups.cohorts.size > 0 && { cohorts: cohortFigures(tally) }),
  };
}
