import { type Metrics, metricsOf } from "@empanel/domain";
import type { Learned } from "../learn/learn.ts";
import { type Estimates, estimatesOf } from "./behavior.ts";
import { countRejectedRows, countRows, type RowCounts } from "./outcomes.ts";
import type { RatesByColumn } from "./rates/by-group.ts";
import { type Replay, wavesOf } from "./state.ts";
import type { WhatIf } from "./what-if.ts";

export interface ReplaySummary extends Omit<Metrics, "timeline">, Estimates {
  /** The moment that the figures are for, where it is not the log's end. */
  until?: string;
  rows: RowCounts;
  rejectedRows: Record<string, number>;
  /** `at` is the time in the log, where it has one. */
  timeline: (Omit<Metrics["timeline"][number], "at"> & { at?: string })[];
  whatIf?: WhatIf;
  learned?: Learned;
  responseByGroup?: RatesByColumn[];
  /** The campaign's id, where it went into a pipeline. */
  campaignId?: string;
  notes: string[];
}

function momentOf(ms: number | undefined): string | undefined {
  return ms !== undefined && Number.isFinite(ms) ? new Date(ms).toISOString() : undefined;
}

export function summarize(replay: Replay, notes: string[], untilMs?: number): ReplaySummary {
  const { fill, timeline, ...metrics } = metricsOf(replay.tally);
  return {
    ...metrics,
    until: momentOf(untilMs),
    rows: countRows(replay),
    rejectedRows: countRejectedRows(replay),
    ...estimatesOf(replay.behavior, wavesOf(replay)),
    notes,
    fill,
    timeline: timeline.map((point) => ({ ...point, at: momentOf(replay.decidedAtMs[point.responses - 1]) })),
  };
}
