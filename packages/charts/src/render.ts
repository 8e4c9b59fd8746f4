import { type PlotOptions, plot } from "@observablehq/plot";
import { DOMParser } from "linkedom";
import { INK } from "./palette.ts";

const NAMESPACE = "http://www.w3.org/2000/svg";
export const FONT_SIZE = 12;
export const DEFAULT_WIDTH = 640;

/** A generous guess, since a server cannot measure text. */
export function textWidth(text: string): number {
  return Math.ceil(text.length * FONT_SIZE * 0.58);
}

/** An XML document, so that text and attributes are escaped in the way that both HTML and an .svg file accept. */
function emptyDocument() {
  return new DOMParser().parseFromString(`<svg xmlns="${NAMESPACE}"></svg>`, "image/svg+xml");
}

/** Draws a plot as one image that fills its container's width and needs no style sheet. */
export function render(label: string, options: PlotOptions): string {
  const svg = plot({ ...options, document: emptyDocument(), figure: false });
  svg.querySelector("style")?.remove();
  for (const part of svg.querySelectorAll("[aria-label]")) part.removeAttribute("aria-label");
  for (const name of ["class", "width", "height"]) svg.removeAttribute(name);
  const attributes = { xmlns: NAMESPACE, role: "img", "aria-label": label, color: INK, "font-size": `${FONT_SIZE}` };
  for (const [name, value] of Object.entries(attributes)) svg.setAttribute(name, value);
  return svg.toString();
}
