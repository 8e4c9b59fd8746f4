import { frame, text } from "@observablehq/plot";
import { layOutLegend } from "./legend.ts";
import { drawLines, type LineChart, withLooks } from "./line-chart.ts";
import { draw, toImage } from "./render.ts";

const WIDTH = 880;
const PANEL_HEIGHT = 360;
const TITLE_HEIGHT = 36;
const PADDING = 12;

/**
 * Line charts of the same series side by side, under one title and one legend. The image is opaque, so that it can
 * stand in a file of its own on a page of any color.
 */
export function linePanels(title: string, panels: Omit<LineChart, "label" | "width" | "height">[]): string {
  const inner = WIDTH - 2 * PADDING;
  const legend = layOutLegend(withLooks(panels[0].series), inner);
  const top = TITLE_HEIGHT + legend.height;
  const sheet = draw({
    width: WIDTH,
    height: top + PANEL_HEIGHT + PADDING,
    margin: 0,
    marks: [
      frame({ fill: "white" }),
      text([title], { frameAnchor: "top-left", dx: PADDING + 4, dy: PADDING, fontSize: 15, fontWeight: 600 }),
      legend.marksAt(-PADDING, -TITLE_HEIGHT),
    ],
  });
  const width = inner / panels.length;
  panels.forEach((chart, position) => {
    const panel = drawLines({ ...chart, width, height: PANEL_HEIGHT }, false);
    panel.setAttribute("x", `${PADDING + position * width}`);
    panel.setAttribute("y", `${top}`);
    sheet.append(panel);
  });
  return toImage(title, sheet);
}
