/** Live match rate and match quality, against the forecast. */
import { lineChart } from "@empanel/charts";
import { type Campaign, type Forecast, formats, type Metrics, qualityOf } from "@empanel/domain";
import type { VNode } from "preact";

type Measure = "matchRate" | "matchQuality";
type Estimate = Forecast[Measure];

/**
 * Where the campaign should stand when this round is over. A plan's forecast covers only the patients who were
 * unmatched at the time, so the matches from before it are added.
 */
export function expectedAtRoundEnd(campaign: Campaign, patients: number): Record<Measure, Estimate> | undefined {
  const { plan, stage } = campaign;
  if (!plan?.forecast || patients === 0 || stage === "planning") return undefined;
  const earlier = campaign.patients.filter(
    ({ status, menu }) => status === "matched" && (stage === "draft" || menu.length === 0),
  );
  const overAll = ({ mean, low, high }: Estimate, before: number): Estimate => {
    const [atMean, atLow, atHigh] = [mean, low, high].map((value) => (before + value * plan.patients) / patients);
    return { mean: atMean, low: atLow, high: atHigh };
  };
  return {
    matchRate: overAll(plan.forecast.matchRate, earlier.length),
    matchQuality: overAll(
      plan.forecast.matchQuality,
      earlier.reduce((sum, patient) => sum + qualityOf(patient, patient.match), 0),
    ),
  };
}

const MEASURES = [
  { measure: "matchRate", title: "Match rate", format: "percent", inWords: formats.percent },
  { measure: "matchQuality", title: "Match quality", format: "number", inWords: formats.decimal },
] as const;

interface ChartsProps {
  metrics: Metrics;
  expected?: Record<Measure, Estimate>;
  expectedResponses: number;
}

export function ProgressCharts({ metrics, expected, expectedResponses }: ChartsProps): VNode {
  const charts = MEASURES.map(({ measure, title, format, inWords }, look) => {
    const forecast = expected?.[measure];
    const points = [{ x: 0, y: 0 }, ...metrics.timeline.map((point) => ({ x: point.responses, y: point[measure] }))];
    const top = Math.max(forecast?.high ?? 0, ...points.map(({ y }) => y));
    const svg = lineChart({
      label: `${title} is ${inWords(metrics[measure])} after ${metrics.responses} responses${forecast ? `, and the forecast is ${inWords(forecast.mean)}` : ""}`,
      series: [{ name: title, points, look: 2 * look }],
      references: forecast && [
        { name: `Forecast ${inWords(forecast.mean)}`, value: forecast.mean, low: forecast.low, high: forecast.high },
      ],
      x: { label: "Responses", domain: [0, Math.max(metrics.responses, Math.round(expectedResponses), 5)] },
      y: { format, domain: [0, Math.min(1.15 * top, format === "percent" ? 1 : Number.POSITIVE_INFINITY) || 1] },
      width: 500,
      height: 240,
    });
    return (
      <section key={measure} class="card">
        <h2>{title}</h2>
        {/* The chart package escapes the text that it draws. */}
        <div dangerouslySetInnerHTML={{ __html: svg }} />
      </section>
    );
  });
  return <div class="halves">{charts}</div>;
}
