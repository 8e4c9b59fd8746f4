/** How many patients have chosen, by date, and the band in which the forecast says that they will end. */
import { lineChart } from "@empanel/charts";
import { counted, type Forecast, firstCohort, formats, type ReadonlyCampaign } from "@empanel/domain";
import type { VNode } from "preact";
import { ChartCard } from "../parts/layout.tsx";
import type { Standing } from "./standing.ts";

const LEAST_SPAN_MS = 60_000;

/** A forecast over the same patients as the metrics. A plan's own covers only those who had no provider at the time. */
export function comparableForecast(campaign: ReadonlyCampaign): Forecast | undefined {
  const { draft, plan, round } = firstCohort(campaign);
  if (draft) return undefined;
  return campaign.outlook?.forecast ?? (round === 1 && campaign.cohorts.size === 1 ? plan?.forecast : undefined);
}

export function ProgressChart({ campaign, view, nowMs: todayMs }: Standing): VNode {
  const { metrics, cohorts, stage, deadline } = view;
  const expected = stage === "open" ? comparableForecast(campaign) : undefined;
  const count = (rate: number): number => Math.round(rate * metrics.patients);
  const { low = 0, high = 0 } = expected?.range?.matchRate ?? expected?.matchRate ?? {};
  const band = `${formats.whole(count(low))} to ${formats.whole(count(high))}`;
  const past = metrics.timeline.slice(0, -1).map(({ at, matchRate }) => ({ x: Date.parse(at), y: count(matchRate) }));
  const startMs = Math.min(Date.parse(campaign.openedAt ?? campaign.at), past[0]?.x ?? Number.POSITIVE_INFINITY);
  const nowMs = Math.max(stage === "open" ? todayMs : 0, Date.parse(campaign.at));
  const deadlines = [deadline, ...(cohorts ?? []).map((cohort) => cohort.deadline)];
  const endMs = Math.max(
    nowMs,
    startMs + LEAST_SPAN_MS,
    ...(stage === "open" ? deadlines.map((at) => Date.parse(at ?? "") || 0) : []),
  );
  const offsetMs = zoneOffsetMs(campaign.clinic.timeZone, nowMs);
  const points = [{ x: startMs, y: 0 }, ...past, { x: nowMs, y: metrics.matched }];
  const svg = lineChart({
    label: `${counted(metrics.matched, "patient")} chose so far${expected ? `, and ${band} are expected to` : ""}`,
    series: [{ name: "Have chosen", points: points.map(({ x, y }) => ({ x: x + offsetMs, y })) }],
    references: expected && [
      {
        name: `Expected by the end: ${band}`,
        value: count(expected.matchRate.mean),
        low: count(low),
        high: count(high),
      },
    ],
    x: { scale: "time", domain: [startMs + offsetMs, endMs + offsetMs] },
    y: { format: "count", domain: [0, Math.max(5, 1.2 * Math.max(metrics.matched, count(high)))] },
    width: 520,
    height: 250,
  });
  return <ChartCard title="Patients who have chosen" svg={svg} />;
}

/** Charts are labeled in UTC, so moving the times by this labels them in the zone. */
function zoneOffsetMs(timeZone: string | undefined, atMs: number): number {
  const wallClock = (zone?: string): number =>
    Date.parse(new Date(atMs).toLocaleString("en-US", { timeZone: zone }).replace("\u202f", " "));
  return wallClock(timeZone) - wallClock("UTC");
}
