export type { Axis } from "./axis.ts";
export { type Bar, type BarChart, barChart } from "./bar-chart.ts";
export { type LineChart, lineChart, type Point, type Reference, type Series } from "./line-chart.ts";
export { linePanels } from "./panels.ts";
