import { type PlotOptions, plot } from "@observablehq/plot";
import { DOMParser } from "linkedom";
import { INK } from "./palette.ts";

export type Drawing = ReturnType<typeof plot>;

const NAMESPACE = "http://www.w3.org/2000/svg";
const FONT_SIZE = 12;
export const DEFAULT_WIDTH = 640;

/** A generous guess, since a server cannot measure text. */
export function textWidth(text: string): number {
  return Math.ceil(text.length * FONT_SIZE * 0.58);
}

/** An XML document, so that text and attributes are escaped in the way that both HTML and an .svg file accept. */
function emptyDocument(): PlotOptions["document"] {
  const document: unknown = new DOMParser().parseFromString(`<svg xmlns="${NAMESPACE}"></svg>`, "image/svg+xml");
  return document as PlotOptions["document"];
}

/** Draws a plot that needs no style sheet. */
export function draw(options: PlotOptions): Drawing {
  const svg = plot({ ...options, document: emptyDocument(), figure: false });
  svg.querySelector("style")?.remove();
  for (const part of svg.querySelectorAll("[aria-label]")) part.removeAttribute("aria-label");
  svg.removeAttribute("class");
  svg.setAttribute("font-size", `${FONT_SIZE}`);
  return svg;
}

/** The text of a drawing, as one labeled image that fills its container's width. */
export function toImage(label: string, svg: Drawing): string {
  for (const name of ["width", "height"]) svg.removeAttribute(name);
  const attributes = { xmlns: NAMESPACE, role: "img", "aria-label": label, color: INK };
  for (const [name, value] of Object.entries(attributes)) svg.setAttribute(name, value);
  return svg.toString();
}
