/** How figures are written, the same in the terminal and in reports. */
import { formats } from "@empanel/domain";
import type { Estimate } from "@empanel/matching";

/** Rows of text. The first column names the row, and the others hold figures, unless more are `textColumns`. */
export interface Table {
  header: string[];
  rows: string[][];
  textColumns?: number;
}

export type Format = (value: number) => string;

export const { whole, percent } = formats;

/** A relative change, with its sign. */
export const change: Format = (value) => {
  const size = percent(Math.abs(value));
  return size === "0.0%" ? size : `${value < 0 ? "-" : "+"}${size}`;
};

/** Quality may be on any scale, so the number of decimals follows the size. */
export const decimal: Format = (value) => {
  if (value !== 0 && Math.abs(value) < 0.001) return value.toPrecision(2);
  return value.toFixed(Math.abs(value) < 10 ? 4 : 2);
};

/** "52.1% ± 0.3", with the longer arm of the interval, rounded up. */
export function plusMinus({ mean, low, high }: Estimate, format: Format): string {
  const text = format(mean);
  const margin = Math.max(high - mean, mean - low) * (text.endsWith("%") ? 100 : 1);
  const digits = /\.(\d+)/.exec(text)?.[1].length ?? 0;
  const units = Math.ceil(Number((margin * 10 ** digits).toFixed(3)));
  return `${text} ± ${(units / 10 ** digits).toFixed(digits)}`;
}

/** "52.1% (48.0% to 56.2%)". */
export function withRange({ mean, low, high }: Estimate, format: Format): string {
  return `${format(mean)} (${format(low)} to ${format(high)})`;
}

/** A difference in the number of patients, such as "12 more of the patients". */
export function moreOrFewer(difference: number): string {
  if (difference === 0) return "as many patients";
  return `${whole(Math.abs(difference))} ${difference > 0 ? "more" : "fewer"} of the patients`;
}
