/** Forecasts, metrics and audits as tables for a terminal. */
import type { Violation } from "@empanel/audit";
import type { Forecast, Metrics } from "@empanel/domain";
import { decimal, percent, table, whole } from "./output.ts";

const VIOLATIONS_SHOWN = 20;

type Estimate = Forecast["matchRate"];

export function forecastTables(forecast: Forecast): string[] {
  const row = (name: string, { mean, low, high }: Estimate, format: (value: number) => string): string[] => [
    name,
    format(mean),
    `${format(low)} to ${format(high)}`,
  ];
  const rows = [
    row("Match rate", forecast.matchRate, percent),
    row("Match quality", forecast.matchQuality, decimal),
    ...(forecast.welfare ? [row("Welfare", forecast.welfare, decimal)] : []),
    row("Stranded rate", forecast.strandedRate, percent),
    row(`Bound (${forecast.bound.method})`, forecast.bound, decimal),
    row("Share of the bound", forecast.shareOfBound, percent),
  ];
  const otherRates = forecast.sensitivity.map(({ responseRate, matchRate, matchQuality }) => [
    percent(responseRate),
    percent(matchRate.mean),
    decimal(matchQuality.mean),
  ]);
  return [
    table([`Forecast, ${whole(forecast.scenarios)} scenarios`, "Mean", "95% interval"], rows),
    table(["If the response rate is", "Match rate", "Match quality"], otherRates),
  ];
}

export function metricsTable(metrics: Omit<Metrics, "timeline" | "fill">, forecast?: Forecast): string {
  const rows = [
    ["Match rate", percent(metrics.matchRate), forecast ? percent(forecast.matchRate.mean) : ""],
    ["Match quality", decimal(metrics.matchQuality), forecast ? decimal(forecast.matchQuality.mean) : ""],
    ["Mean quality of the matches", decimal(metrics.meanQuality), ""],
    ["Patients", metrics.patients, ""],
    ["  matched now", metrics.matched, ""],
    ["Responses", metrics.responses, ""],
    ...Object.entries(metrics.outcomes).map(([outcome, count]) => [`  ${outcome}`, count, ""]),
    ...(metrics.assigned > 0 ? [["Assigned at the close", metrics.assigned, ""]] : []),
  ];
  const columns = forecast ? 3 : 2;
  return table(
    ["", "Result", "Forecast"].slice(0, columns),
    rows.map((row) => row.slice(0, columns)),
  );
}

export function verdict(violations: Violation[]): string[] {
  if (violations.length === 0) return ["Every promise holds."];
  const shown = violations
    .slice(0, VIOLATIONS_SHOWN)
    .map(({ campaignId, kind, detail }) => `  ${kind}: ${campaignId}: ${detail}`);
  return [`FAILED, with ${whole(violations.length)} violations:`, ...shown];
}
