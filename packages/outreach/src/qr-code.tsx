import type { VNode } from "preact";
import { encode } from "uqr";

const QUIET_ZONE_MODULES = 4;

/** Each run of dark modules is one stroke. */
export function QrCode({ link, label }: { link: string; label: string }): VNode {
  const { data, size } = encode(link, { ecc: "M", border: QUIET_ZONE_MODULES });
  const strokes = data.flatMap((row, y) => {
    const runs = row.map(Number).join("").matchAll(/1+/g);
    return Array.from(runs, ({ 0: run, index }) => `M${index} ${y + 0.5}h${run.length}`);
  });
  return (
    <svg viewBox={`0 0 ${size} ${size}`} role="img" aria-label={label} shape-rendering="crispEdges">
      <path d={strokes.join("")} stroke="#000" />
    </svg>
  );
}
