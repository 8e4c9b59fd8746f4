/** Match rate and match quality, and the tally that they follow from. */

import { z } from "zod";
import { FIRST_COHORT } from "../campaign/fields.ts";
import type { Position, Stage } from "../campaign/life.ts";
import { type Decision, OUTCOMES } from "../responses/response.ts";
import { type Askings, figuresOf, ratesSchema } from "./askings.ts";
import {
  type CohortFigures,
  cohortFiguresSchema,
  type Groups,
  householdFiguresSchema,
  initialGroups,
} from "./groups.ts";

/** Raise it whenever the shape of `Tally` changes, and its snapshots are built anew. */
export const TALLY_SHAPE = 6;

const fillSchema = z.object({
  providerId: z.string(),
  capacity: z.int(),
  matched: z.int(),
  assigned: z.int(),
  listed: z.int().optional().describe("In an ongoing campaign, those who came with the provider"),
});
const pointSchema = z.object({ at: z.string(), responses: z.int(), matchRate: z.number(), matchQuality: z.number() });

export const metricsSchema = z.object({
  patients: z.int().describe("N: all patients but the withdrawn. In an ongoing campaign, the times that one was asked"),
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
  cohorts: z
    .array(cohortFiguresSchema.extend(ratesSchema.partial().shape))
    .optional()
    .describe("Where a cohort has joined. Those of an ongoing campaign have their rates"),
  months: z
    .array(cohortFiguresSchema.omit({ cohort: true }).extend({ month: z.string(), ...ratesSchema.shape }))
    .optional()
    .describe("In an ongoing campaign, by the month in which the patients were asked"),
  panels: z
    .object({ patients: z.int(), withoutProvider: z.int() })
    .optional()
    .describe("In an ongoing campaign: all of its patients now, whether or not they were ever asked"),
});
export type Metrics = z.infer<typeof metricsSchema>;

export interface Tally extends Position {
  stage: Stage;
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
  timeZone?: string;
  /** In an ongoing campaign the counts above are of the present, with these patients beside them. Rates are of askings. */
  listed: number;
  askings?: Askings;
}

export function initialTally(id: string): Tally {
  return {
    id,
    sequence: 0,
    life: "unknown",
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
    listed: 0,
  };
}

/** The paper's two metrics. Both divide by all patients, matched or not. */
export function pointOf(tally: Tally): z.infer<typeof pointSchema> {
  const [{ at, responses }, { patients, matched, qualitySum }] = [tally, tally.askings?.total ?? tally];
  return { at, responses, matchRate: patients && matched / patients, matchQuality: patients && qualitySum / patients };
}

export function withoutProvider({
  patients,
  matched,
  assigned,
  panels,
}: Pick<Metrics, "patients" | "matched" | "assigned" | "panels">): number {
  return panels?.withoutProvider ?? patients - matched - assigned;
}

/** The first cohort has whatever the others have not. */
function cohortFigures({ groups, patients, responders, matched, assigned }: Tally): CohortFigures[] {
  const first = { cohort: FIRST_COHORT, patients, responders, matched, assigned };
  for (const figures of groups.cohorts.values()) {
    for (const count of ["patients", "responders", "matched", "assigned"] as const) first[count] -= figures[count];
  }
  return [first, ...groups.cohorts.values()];
}

function ongoingFigures(tally: Tally, { cohorts, months }: Askings): Pick<Metrics, "cohorts" | "months" | "panels"> {
  return {
    cohorts: [...cohorts].map(([cohort, sums]) => ({ cohort, ...figuresOf(sums) })),
    months: [...months].map(([month, sums]) => ({ month, ...figuresOf(sums) })),
    panels: { patients: tally.patients, withoutProvider: withoutProvider(tally) - tally.listed },
  };
}

export function metricsOf(tally: Tally): Metrics {
  const { responses, outcomes, rejections, askings } = tally;
  const { patients, responders, matched, assigned, qualitySum } = askings?.total ?? tally;
  const now = pointOf(tally);
  return {
    matchRate: now.matchRate,
    matchQuality: now.matchQuality,
    meanQuality: matched && qualitySum / matched,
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
    ...(askings && ongoingFigures(tally, askings)),
  };
}
