import { describe, expect, it } from "vitest";
import { barChart, lineChart } from "../src/index.ts";

const HOSTILE = `<script>alert("x")</script> & co`;
const points = [
  { x: 1, y: 0.2, low: 0.1, high: 0.3 },
  { x: 2, y: 0.5, low: 0.4, high: 0.6 },
];

const charts = {
  line: lineChart({
    label: HOSTILE,
    series: [
      { name: HOSTILE, points },
      { name: "second", points },
    ],
    references: [{ name: HOSTILE, value: 0.4, low: 0.35, high: 0.45 }],
    y: { label: HOSTILE, format: "percent" },
  }),
  bar: barChart({
    label: HOSTILE,
    bars: [{ name: HOSTILE, value: 0.5, low: 0.4, high: 0.6 }],
    x: { format: "percent" },
  }),
  "empty line": lineChart({ label: HOSTILE, series: [{ name: "none", points: [] }], x: { scale: "time" } }),
  "empty bar": barChart({ label: HOSTILE, bars: [] }),
};

describe.each(Object.entries(charts))("a %s chart", (_, svg) => {
  it("is one labeled image that scales", () => {
    const [root] = svg.split(">");
    expect(root).toMatch(/^<svg .*role="img"/);
    expect(root).toContain('aria-label="&lt;script&gt;alert(&quot;x&quot;)&lt;/script&gt; &amp; co"');
    expect(root).toContain("viewBox=");
    expect(root).not.toMatch(/ (width|height)=/);
  });

  it("holds no markup from its text, no style, and no broken number", () => {
    expect(svg).not.toMatch(/<script|<style| style=|NaN/);
  });
});

it("writes shares as percentages", () => {
  expect(charts.line).toContain(">40%<");
  expect(charts.bar).toContain(">50%<");
});

it("keeps two bars of one name apart", () => {
  const bars = [1, 2].map((value) => ({ name: "Dr. Lee", value }));
  expect(barChart({ label: "Load", bars }).match(/>Dr\. Lee</g)).toHaveLength(2);
});
