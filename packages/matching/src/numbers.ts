export function clamp(value: number, low: number, high: number): number {
  return Math.min(high, Math.max(low, value));
}

/** `Math.max(0, value)` for a finite value, without a branch that the processor could not predict. */
export function positive(value: number): number {
  return 0.5 * (value + Math.abs(value));
}

/** Where the value stands in a rising list between `from` and `to`, or -1. */
export function findSorted(list: Int32Array, value: number, from = 0, to = list.length): number {
  for (let low = from, high = to; low < high; ) {
    const middle = (low + high) >>> 1;
    const found = list[middle];
    if (found === value) return middle;
    if (found < value) low = middle + 1;
    else high = middle;
  }
  return -1;
}

export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let index = 0; index < values.length; index++) total += values[index];
  return total;
}

/** 0 for no values. */
export function mean(values: ArrayLike<number>): number {
  return values.length === 0 ? 0 : sum(values) / values.length;
}

/** The largest of the values and 0. */
export function largest(values: ArrayLike<number>): number {
  let most = 0;
  for (let index = 0; index < values.length; index++) if (values[index] > most) most = values[index];
  return most;
}

/** 0, 1, …, `count` − 1. */
export function indices(count: number): number[] {
  const all: number[] = [];
  for (let index = 0; index < count; index++) all.push(index);
  return all;
}

/** The items from `from` up to but not including `to`. */
export interface Span {
  from: number;
  to: number;
}

/** Cuts `count` items into at most `parts` spans of nearly equal length. */
export function spans(count: number, parts: number): Span[] {
  const length = Math.ceil(count / parts);
  const cut: Span[] = [];
  for (let from = 0; from < count; from += length) cut.push({ from, to: Math.min(count, from + length) });
  return cut;
}
