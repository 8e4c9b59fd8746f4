import type { LogRows } from "@empanel/intake";

/** The order in which a log's readable rows reach the ledger. */
export interface Schedule {
  /** Positions in the log. */
  order: number[];
  /** Per position, the time that places the row. -Infinity before the first row that has a time. */
  timesMs: Float64Array;
  /** How many of `order` have a time of their own. */
  timed: number;
}

/**
 * Orders by time, with ties in the file's order. A row without a time keeps its place after the row above it. A history
 * that has its newest row first is read from the end, so that a choice comes before its cancellation of the same day.
 */
export function scheduleOf(rows: LogRows): Schedule {
  const order: number[] = [];
  const timesMs = new Float64Array(rows.length);
  let timed = 0;
  let latestMs = -Infinity;
  let [isSorted, isFalling] = [true, true];
  for (let position = 0; position < rows.length; position++) {
    const ownMs = rows.timeAt(position);
    if (!Number.isNaN(ownMs)) {
      timed++;
      isSorted &&= ownMs >= latestMs;
      isFalling &&= timed === 1 || ownMs <= latestMs;
      latestMs = ownMs;
    } else if (rows.unreadable.has(position)) continue;
    timesMs[position] = latestMs;
    order.push(position);
  }
  if (!isSorted && isFalling && rows.hasFacts && timed === order.length) order.reverse();
  else if (!isSorted) order.sort((a, b) => timesMs[a] - timesMs[b] || a - b);
  return { order, timesMs, timed };
}
