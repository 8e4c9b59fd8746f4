/** Match rate and match quality, as a fold over the ledger's events. */
import { z } from "zod";
import { nextStage } from "../campaign/stage.ts";
import type { Position } from "../campaign/state.ts";
import { type Decision, OUTCOMES } from "../responses/response.ts";
import type { RecordedEvent } from "../wire/events.ts";

const TIMELINE_POINTS = 240;

const fillSchema = z.object({ providerId: z.string(), capacity: z.int(), matched: z.int(), assigned: z.int() });
const pointSchema = z.object({ at: z.string(), responses: z.int(), matchRate: z.number(), matchQuality: z.number() });

export const metricsSchema = z.object({
  patients: z.int().describe("N: all patients but the withdrawn"),
  responses: z.int().describe("Distinct responses that have an outcome"),
  responders: z.int().describe("Patients with a response that was not rejected"),
  matched: z.int(),
  assigned: z.int().describe("Placed at the close without having chosen. Not in match rate or match quality"),
  matchRate: z.number().describe("matched / N"),
  matchQuality: z.number().describe("The sum of quality over the matches / N"),
  meanQuality: z.number().describe("The sum of quality over the matches / matched"),
  outcomes: z.record(z.enum(OUTCOMES), z.int()),
  rejections: z.record(z.string(), z.int()),
  fill: z.array(fillSchema),
  timeline: z.array(pointSchema),
});
export type Metrics = z.infer<typeof metricsSchema>;

export interface Tally extends Position {
  name?: string;
  synthetic: boolean;
  createdAt?: string;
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
  };
}

/** The paper's two metrics. Both divide by all patients, matched or not. */
function pointOf({ at, responses, patients, matched, qualitySum }: Tally): z.infer<typeof pointSchema> {
  return { at, responses, matchRate: patients && matched / patients, matchQuality: patients && qualitySum / patients };
}

function countMatch(tally: Tally, providerId: string, quality: number, change: 1 | -1): void {
  tally.matched += change;
  // With no match left the sum is exactly zero, whatever rounding has left behind.
  tally.qualitySum = tally.matched === 0 ? 0 : tally.qualitySum + change * quality;
  const fill = tally.fill.get(providerId);
  if (fill) fill.matched += change;
}

function extendTimeline(tally: Tally): void {
  if (tally.responses % tally.stride !== 0) return;
  tally.timeline.push(pointOf(tally));
  if (tally.timeline.length < TIMELINE_POINTS) return;
  tally.stride *= 2;
  tally.timeline = tally.timeline.filter((point) => point.responses % tally.stride === 0);
}

export function evolveTally(tally: Tally, { sequence, at, event }: RecordedEvent): void {
  tally.sequence = sequence;
  tally.at = at;
  tally.stage = nextStage(tally.stage, event);
  const { type, data } = event;
  if (type === "response-decided") {
    tally.responses++;
    tally.outcomes[data.outcome]++;
    if (data.firstAnswer) tally.responders++;
    if (data.reason) tally.rejections[data.reason] = (tally.rejections[data.reason] ?? 0) + 1;
    if (data.providerId !== undefined) countMatch(tally, data.providerId, data.quality ?? 0, 1);
    extendTimeline(tally);
  } else if (type === "campaign-created") {
    Object.assign(tally, { name: data.name, synthetic: data.synthetic, createdAt: at });
  } else if (type === "roster-part-added") {
    tally.patients += data.patients?.length ?? 0;
    for (const { id, capacity } of data.providers ?? []) {
      tally.fill.set(id, { providerId: id, capacity, matched: 0, assigned: 0 });
    }
  } else if (type === "patient-added") {
    tally.patients++;
  } else if (type === "patient-withdrawn") {
    tally.patients--;
    if (data.released) countMatch(tally, data.released.providerId, data.released.quality, -1);
  } else if (type === "match-released") {
    countMatch(tally, data.providerId, data.quality, -1);
  } else if (type === "capacity-changed") {
    const fill = tally.fill.get(data.providerId);
    if (fill) fill.capacity = data.capacity;
  } else if (type === "patient-assigned") {
    tally.assigned++;
    const fill = tally.fill.get(data.providerId);
    if (fill) fill.assigned++;
  }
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
  };
}

/** Raise it whenever the shape of `Tally` changes, and its snapshots are built anew. */
export const TALLY_SHAPE = 1;
