import { clamp, mean } from "../numbers.ts";
import type { Estimate, Range } from "../types.ts";

/** The 97.5% point of Student's t, by the first terms of its series. It is within 3% from 2 degrees of freedom on. */
function studentQuantile(freedom: number): number {
  return 1.96 + 2.372 / freedom + 2.823 / freedom ** 2 + 2.556 / freedom ** 3;
}

/** An estimate of a quantity that lies from 0 to `most`. */
export function around(center: number, margin: number, most = Infinity): Estimate {
  const within = (value: number): number => clamp(value, 0, most);
  return { mean: within(center), low: within(center - margin), high: within(center + margin) };
}

/** The 95% prediction interval of one more result, where results lie from 0 to `most`. */
export function rangeAround(center: number, results: Float64Array, most = Infinity): Range {
  const count = results.length;
  const meanResult = mean(results);
  const variance = (mean(results.map((result) => (result - meanResult) ** 2)) * count) / (count - 1);
  const rounding = count * Number.EPSILON * meanResult;
  const { low, high } = around(
    center,
    studentQuantile(count - 1) * Math.sqrt(variance * (1 + 1 / count)) + rounding,
    most,
  );
  return { low, high };
}

/**
 * The mean of per-scenario results and the margin of its 95% interval. The number of responders, whose true mean is
 * known, serves as a control variate: the part of the result that luck in that number explains is taken out.
 */
export function controlledMean(
  results: Float64Array,
  responders: Float64Array,
  expectedResponders: number,
): { center: number; margin: number } {
  const count = results.length;
  const meanResult = mean(results);
  const meanResponders = mean(responders.subarray(0, count));
  let spread = 0;
  let together = 0;
  for (let index = 0; index < count; index++) {
    spread += (responders[index] - meanResponders) ** 2;
    together += (responders[index] - meanResponders) * (results[index] - meanResult);
  }
  const slope = spread > 0 ? together / spread : 0;
  const luck = meanResponders - expectedResponders;
  let unexplained = 0;
  for (let index = 0; index < count; index++) {
    unexplained += (results[index] - meanResult - slope * (responders[index] - meanResponders)) ** 2;
  }
  const freedom = Math.max(1, count - 2);
  const variance = (unexplained / freedom) * (1 / count + (spread > 0 ? luck ** 2 / spread : 0));
  const rounding = count * Number.EPSILON * Math.abs(meanResult);
  return { center: meanResult - slope * luck, margin: studentQuantile(freedom) * Math.sqrt(variance) + rounding };
}
