/** Match rate and match quality by response, against the forecast. */
import { lineChart } from "@empanel/charts";
import { counted, type Forecast, formats, type Metrics } from "@empanel/domain";
import type { VNode } from "preact";
import { ChartCard } from "../parts/layout.tsx";

const MEASURES = [
  { measure: "matchRate", title: "Match rate", format: "percent", inWords: formats.percent },
  { measure: "matchQuality", title: "Match quality", format: "number", inWords: formats.decimal },
] as const;

export function MetricCharts({ metrics, expected }: { metrics: Metrics; expected?: Forecast }): VNode {
  const charts = MEASURES.map(({ measure, title, format, inWords }, look) => {
    const forecast = expected && { ...expected[measure], ...expected.range?.[measure] };
    const points = [{ x: 0, y: 0 }, ...metrics.timeline.map((point) => ({ x: point.responses, y: point[measure] }))];
    const top = Math.max(forecast?.high ?? 0, ...points.map(({ y }) => y));
    const svg = lineChart({
      label: `${title} is ${inWords(metrics[measure])} after ${counted(metrics.responses, "response")}${forecast ? `, and the forecast is ${inWords(forecast.mean)}` : ""}`,
      series: [{ name: title, points, look: 2 * look }],
      references: forecast && [
        { name: `Forecast ${inWords(forecast.mean)}`, value: forecast.mean, low: forecast.low, high: forecast.high },
      ],
      x: { label: "Responses", format: "count", domain: [0, Math.max(metrics.responses, 5)] },
      y: { format, domain: [0, Math.min(1.15 * top, format === "percent" ? 1 : Number.POSITIVE_INFINITY) || 1] },
      width: 520,
      height: 240,
    });
    return <ChartCard key={measure} title={title} svg={svg} />;
  });
  return <div class="halves">{charts}</div>;
}
