import { dot, type Markish, text } from "@observablehq/plot";
import { lookOf } from "./palette.ts";
import { textWidth } from "./render.ts";

const ROW_HEIGHT = 20;

/** A legend in rows from the image's top left corner. `marksAt` takes the margins, since marks are placed by those. */
export function layOutLegend(
  entries: { name: string; look: number }[],
  width: number,
): { height: number; marksAt: (marginLeft: number, marginTop: number) => Markish[] } {
  let left = 0;
  let row = 0;
  const placed = entries.map((entry) => {
    const room = textWidth(entry.name) + 30;
    if (left > 0 && left + room > width) [left, row] = [0, row + 1];
    left += room;
    return { ...entry, left: left - room, top: (row + 0.5) * ROW_HEIGHT };
  });
  return {
    height: entries.length > 0 ? (row + 1) * ROW_HEIGHT + 6 : 0,
    marksAt: (marginLeft, marginTop) =>
      placed.flatMap((entry) => {
        const { color, shape } = lookOf(entry.look);
        const place = { frameAnchor: "top-left", dx: entry.left + 8 - marginLeft, dy: entry.top - marginTop } as const;
        return [
          dot([entry], { ...place, fill: color, symbol: shape, r: 4.5 }),
          text([entry.name], { ...place, dx: place.dx + 10, lineAnchor: "middle" }),
        ];
      }),
  };
}
