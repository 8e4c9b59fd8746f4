/** Each color has a contrast of 3:1 or more on white. Shapes tell the series apart where color does not. */
const SERIES_COLORS = ["#1f6096", "#c2571a", "#25836b", "#8a56a8", "#94780a", "#69737d", "#c04571", "#2b343c"];

const SERIES_SHAPES = ["circle", "square", "triangle", "diamond", "cross", "wye", "star", "hexagon"] as const;

export const INK = "#2b343c";
export const MUTED = "#8b949d";

/** The color and shape of a series, by its number. They repeat after the last. */
export function lookOf(series: number): { color: string; shape: (typeof SERIES_SHAPES)[number] } {
  return { color: SERIES_COLORS[series % SERIES_COLORS.length], shape: SERIES_SHAPES[series % SERIES_SHAPES.length] };
}
