/** Forecasts, metrics and audits as tables for a terminal. */
import type { Violation } from "@empanel/audit";
import { counted, type Forecast, type Metrics, withoutProvider } from "@empanel/domain";
import { decimal, percent, table, whole } from "./output.ts";

const VIOLATIONS_SHOWN = 20;
const IDS_SHOWN = 4;
const ID_CHARS = 12;

type Estimate = Forecast["matchRate"];
type Format = (value: number) => string;

const fromTo = ({ low, high }: Omit<Estimate, "mean">, format: Format): string => `${format(low)} to ${format(high)}`;
const rounded: Format = (count) => whole(Math.round(count));

export function forecastTables(forecast: Forecast): string[] {
  const { households, range } = forecast;
  const row = (name: string, estimate: Estimate, format: Format, spread?: Omit<Estimate, "mean">): string[] => [
    name,
    format(estimate.mean),
    fromTo(estimate, format),
    spread ? fromTo(spread, format) : "",
  ];
  const rows = [
    row("Match rate", forecast.matchRate, percent, range?.matchRate),
    row("Match quality", forecast.matchQuality, decimal, range?.matchQuality),
    ...(forecast.welfare ? [row("Welfare", forecast.welfare, decimal)] : []),
    ...(forecast.placedRate ? [row("Placed, with the assigned", forecast.placedRate, percent, range?.placedRate)] : []),
    ...(forecast.placedQuality
      ? [row("Quality, with the assigned", forecast.placedQuality, decimal, range?.placedQuality)]
      : []),
    ...(households
      ? [
          row(
            `Households together, of ${whole(households.total)}`,
            households.together,
            rounded,
            range?.householdsTogether,
          ),
        ]
      : []),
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
    table(
      [`Forecast, ${whole(forecast.scenarios)} scenarios`, "Mean", "95% interval", "One campaign, 19 times in 20"],
      rows,
    ),
    table(["If the response rate is", "Match rate", "Match quality"], otherRates),
  ];
}

/** What every summary of a campaign starts with. */
export function withoutProviderLine(metrics: Pick<Metrics, "patients" | "matched" | "assigned" | "panels">): string {
  return `Without a provider: ${whole(withoutProvider(metrics))} of ${counted((metrics.panels ?? metrics).patients, "patient")}.`;
}

export function metricsTable(metrics: Omit<Metrics, "timeline" | "fill">, forecast?: Forecast): string {
  const { assigned, households } = metrics;
  const expected = (measure: keyof NonNullable<Forecast["range"]>, format: Format): string => {
    const estimate = measure === "householdsTogether" ? forecast?.households?.together : forecast?.[measure];
    const range = forecast?.range?.[measure];
    if (!estimate) return "";
    return format(estimate.mean) + (range ? ` (${fromTo(range, format)})` : "");
  };
  const rows = [
    ["Match rate", percent(metrics.matchRate), expected("matchRate", percent)],
    ["Match quality", decimal(metrics.matchQuality), expected("matchQuality", decimal)],
    ["Mean quality of the matches", decimal(metrics.meanQuality), ""],
    [metrics.panels ? "Times that a patient was asked" : "Patients", metrics.patients, ""],
    [metrics.panels ? "  matched" : "  matched now", metrics.matched, ""],
    ...(assigned > 0 ? [["  assigned", assigned, ""]] : []),
    ["Responses", metrics.responses, ""],
    ...Object.entries(metrics.outcomes).map(([outcome, count]) => [`  ${outcome}`, count, ""]),
    ...(households
      ? [
          ["Households", households.total, ""],
          ["  kept together", households.together, expected("householdsTogether", rounded)],
        ]
      : []),
  ];
  const columns = forecast ? 3 : 2;
  return table(
    ["", "Result", "Forecast"].slice(0, columns),
    rows.map((row) => row.slice(0, columns)),
  );
}

export function someIds(ids: string[]): string {
  const shown = ids.slice(0, IDS_SHOWN).map((id) => (id.length > ID_CHARS ? `${id.slice(0, ID_CHARS - 1)}…` : id));
  return shown.join(", ") + (ids.length > IDS_SHOWN ? ", …" : "");
}

/** Patients grouped by a reason, or nothing if there are none. */
export function reasonsTable(title: string, patients: { patientId: string; reason: string }[]): string[] {
  const byReason = new Map<string, string[]>();
  for (const { patientId, reason } of patients) {
    if (!byReason.get(reason)?.push(patientId)) byReason.set(reason, [patientId]);
  }
  const rows = [...byReason].map(([reason, ids]) => [reason, someIds(ids), ids.length]);
  return rows.length === 0 ? [] : [table([title, "Ids", "Patients"], rows, 2)];
}

export function verdict(violations: Violation[]): string[] {
  if (violations.length === 0) return ["Every promise holds."];
  const shown = violations
    .slice(0, VIOLATIONS_SHOWN)
    .map(({ campaignId, kind, detail }) => `  ${kind}: ${campaignId}: ${detail}`);
  return [`FAILED, with ${whole(violations.length)} violations:`, ...shown];
}
