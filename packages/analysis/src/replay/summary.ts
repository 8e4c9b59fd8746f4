import { type Metrics, metricsOf, type Warning } from "@empanel/domain";
import type { Learned } from "../learn/learn.ts";
import { type Estimates, estimatesOf } from "./behavior.ts";
import { doubtsOf } from "./doubts.ts";
import { countRejectedRows, countRows, type RowCounts } from "./outcomes.ts";
import type { RatesByColumn } from "./rates/by-group.ts";
import { type Difference, type Replay, wavesOf } from "./state.ts";
import type { WhatIf } from "./what-if.ts";

export interface ReplaySummary extends Omit<Metrics, "timeline">, Estimates {
  /** What probably makes the result wrong. */
  warnings: Warning[];
  /** The moment that the figures are for, where it is not the log's end. */
  until?: string;
  rows: RowCounts;
  rejectedRows: Record<string, number>;
  /** Each row that the log's own system decided otherwise, by time. */
  differences: Difference[];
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

/** `ofInput` is what was said of the files. */
export function summarize(
  replay: Replay,
  ofInput: Partial<Pick<ReplaySummary, "warnings" | "notes">> = {},
  untilMs?: number,
): ReplaySummary {
  const { warnings = [], notes = [] } = ofInput;
  const estimates = estimatesOf(replay.behavior, wavesOf(replay));
  const { fill, timeline, ...metrics } = metricsOf(replay.tally);
  return {
    warnings: [...warnings, ...doubtsOf(replay, estimates)],
    ...metrics,
    until: momentOf(untilMs),
    rows: countRows(replay),
    rejectedRows: countRejectedRows(replay),
    differences: [...replay.differences.values()],
    ...estimates,
    notes,
    fill,
    timeline: timeline.map((point) => ({ ...point, at: momentOf(replay.decidedAtMs[point.responses - 1]) })),
  };
}
