import { axisX, axisY, barX, gridX, ruleX, ruleY, text } from "@observablehq/plot";
import { type Axis, formatterOf } from "./axis.ts";
import { INK, lookOf, MUTED } from "./palette.ts";
import { DEFAULT_WIDTH, draw, textWidth, toImage } from "./render.ts";

export interface Bar {
  name: string;
  value: number;
  /** The ends of an interval. */
  low?: number;
  high?: number;
  /** Written after the bar. Default: the value. */
  text?: string;
  /** Which color of the palette. Default: the first. */
  look?: number;
}

export interface BarChart {
  /** What a screen reader says in place of the image. */
  label: string;
  /** From top to bottom. Values are 0 or more. */
  bars: Bar[];
  x?: Axis;
  width?: number;
}

const ROW_HEIGHT = 28;
const NAME_CHARS = 28;

function shortened(name: string): string {
  const letters = [...name.replace(/\s+/g, " ")];
  return letters.length > NAME_CHARS ? `${letters.slice(0, NAME_CHARS - 1).join("")}…` : letters.join("");
}

/** Horizontal bars from zero. */
export function barChart({ label, bars, x = {}, width = DEFAULT_WIDTH }: BarChart): string {
  const format = formatterOf(x);
  // Rows are keyed by position, so that two bars may have one name.
  const rows = bars.map((bar, row) => ({
    ...bar,
    row,
    name: shortened(bar.name),
    text: bar.text ?? format(bar.value),
    end: Math.max(bar.value, bar.high ?? 0),
  }));
  const most = (size: (bar: (typeof rows)[number]) => number): number =>
    rows.reduce((largest, bar) => Math.max(largest, size(bar)), 0);
  const marginBottom = x.label ? 42 : 26;
  const drawing = draw({
    width,
    height: Math.max(1, rows.length) * ROW_HEIGHT + marginBottom + 4,
    marginTop: 4,
    marginBottom,
    marginLeft: most((bar) => textWidth(bar.name)) + 16,
    marginRight: most((bar) => textWidth(bar.text)) + 16,
    x: { type: "linear", domain: x.domain ?? [0, most((bar) => bar.end) || 1] },
    y: { type: "band", domain: rows.map(({ row }) => row), padding: 0.3 },
    color: { type: "identity" },
    marks: [
      gridX({ ticks: 5, stroke: MUTED, strokeOpacity: 0.25 }),
      axisX({
        ticks: 5,
        tickSize: 0,
        tickFormat: format,
        label: x.label ?? null,
        labelAnchor: "center",
        labelArrow: "none",
      }),
      axisY({ tickSize: 0, tickFormat: (row: number) => rows[row].name, label: null }),
      barX(rows, { x1: 0, x2: "value", y: "row", fill: (bar: Bar) => lookOf(bar.look ?? 0).color }),
      ruleX([0], { stroke: MUTED }),
      ruleY(
        rows.filter((bar) => bar.low !== undefined),
        { x1: "low", x2: "high", y: "row", stroke: INK, strokeWidth: 1.5 },
      ),
      text(rows, { x: "end", y: "row", text: "text", textAnchor: "start", dx: 6 }),
    ],
  });
  return toImage(label, drawing);
}
