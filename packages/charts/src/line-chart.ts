import { areaY, axisX, axisY, dot, gridY, line, type Markish, rect, ruleY, text } from "@observablehq/plot";
import { type Axis, formatterOf } from "./axis.ts";
import { layOutLegend } from "./legend.ts";
import { INK, lookOf, MUTED } from "./palette.ts";
import { DEFAULT_WIDTH, type Drawing, draw, toImage } from "./render.ts";

/** `low` and `high` draw a band around the line. */
export interface Point {
  x: number;
  y: number;
  low?: number;
  high?: number;
}

export interface Series {
  name: string;
  points: Point[];
  /** Which color and shape of the palette. Default: the series' position. */
  look?: number;
}

/** A dashed horizontal line, such as a forecast, with a band from `low` to `high`. */
export interface Reference {
  name: string;
  value: number;
  low?: number;
  high?: number;
  /** Gives it the color of a series. Default: gray. */
  look?: number;
}

export interface LineChart {
  /** What a screen reader says in place of the image. */
  label: string;
  /** A legend names them where there are several. */
  series: Series[];
  references?: Reference[];
  /** With `time`, x counts milliseconds since 1970, and is shown in UTC. */
  x?: Axis & { scale?: "linear" | "log" | "time"; ticks?: number[] };
  y?: Axis;
  width?: number;
  height?: number;
}

const MARGIN_LEFT = 48;
const PIXELS_PER_TICK = 110;
/** A line with more points than this is drawn without markers. */
const MOST_MARKERS = 16;

function seriesMarks(points: Point[], look: number): Markish[] {
  const { color, shape } = lookOf(look);
  const banded = points.filter((point) => point.low !== undefined);
  return [
    banded.length > 0 ? areaY(banded, { x: "x", y1: "low", y2: "high", fill: color, fillOpacity: 0.12 }) : null,
    line(points, { x: "x", y: "y", stroke: color, strokeWidth: 2 }),
    points.length <= MOST_MARKERS ? dot(points, { x: "x", y: "y", fill: color, symbol: shape, r: 3.5 }) : null,
  ];
}

function referenceMarks(reference: Reference): Markish[] {
  const color = reference.look === undefined ? MUTED : lookOf(reference.look).color;
  return [
    reference.low === undefined ? null : rect([reference], { y1: "low", y2: "high", fill: color, fillOpacity: 0.15 }),
    ruleY([reference.value], { stroke: color, strokeWidth: 1.5, strokeDasharray: "5 4" }),
    text([reference], { y: "value", text: "name", frameAnchor: "left", dx: 6, dy: -9, fill: INK, stroke: "white" }),
  ];
}

export function withLooks(series: Series[]): Required<Series>[] {
  return series.map((one, position) => ({ ...one, look: one.look ?? position }));
}

export function drawLines(chart: Omit<LineChart, "label">, hasLegend: boolean): Drawing {
  const { references = [], x = {}, y = {}, width = DEFAULT_WIDTH, height = 300 } = chart;
  const series = withLooks(chart.series);
  const legend = layOutLegend(hasLegend ? series : [], width);
  const marginTop = legend.height + 28;
  const isTime = x.scale === "time";
  const isEmpty = series.every(({ points }) => points.length === 0);
  return draw({
    width,
    height: height + legend.height,
    marginTop,
    marginLeft: MARGIN_LEFT,
    marginRight: 24,
    marginBottom: isTime ? 54 : 42,
    x: {
      type: isTime ? "utc" : (x.scale as "linear" | "log" | undefined),
      domain: x.domain ?? (isEmpty ? [0, 1] : undefined),
    },
    y: { type: "linear", domain: y.domain ?? (isEmpty ? [0, 1] : undefined), nice: true },
    marks: [
      gridY({ ticks: 5, stroke: MUTED, strokeOpacity: 0.25 }),
      axisY({ ticks: 5, tickSize: 0, tickFormat: formatterOf(y), label: null }),
      axisX({
        ticks: x.ticks ?? Math.round(width / PIXELS_PER_TICK),
        tickFormat: isTime ? undefined : formatterOf(x),
        label: x.label ?? null,
        labelAnchor: "center",
        labelArrow: "none",
      }),
      text([y.label ?? ""], { frameAnchor: "top-left", dx: 4 - MARGIN_LEFT, dy: -24 }),
      references.map(referenceMarks),
      // Where lines coincide, the first series lies on top.
      series.toReversed().map(({ points, look }) => seriesMarks(points, look)),
      legend.marksAt(MARGIN_LEFT, marginTop),
    ],
  });
}

export function lineChart(chart: LineChart): string {
  return toImage(chart.label, drawLines(chart, chart.series.length > 1));
}
