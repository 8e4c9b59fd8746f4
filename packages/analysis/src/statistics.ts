import type { Estimate } from "@empanel/matching";
import jStat from "jstat";

const TAIL = 0.025;
export const NORMAL_QUANTILE = jStat.normal.inv(1 - TAIL, 0, 1);

export const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

/** 0 where there are no values. */
export function mean(values: ArrayLike<number>): number {
  return values.length && jStat.mean(values);
}

/** The standard deviation of a whole population. */
export function deviation(values: ArrayLike<number>): number {
  return values.length && jStat.stdev(values);
}

function standardError(sample: ArrayLike<number>): number {
  return jStat.stdev(sample, true) / Math.sqrt(sample.length);
}

/** A sample's mean with Student's 95% interval. One value is taken as exact. */
export function meanEstimate(sample: ArrayLike<number>): Estimate {
  const center = mean(sample);
  const margin = sample.length < 2 ? 0 : jStat.studentt.inv(1 - TAIL, sample.length - 1) * standardError(sample);
  return { mean: center, low: center - margin, high: center + margin };
}

/** The 95% interval of a normal estimate of something that lies from 0 to `most`. */
export function normalEstimate(center: number, variance: number, most = Infinity): Estimate {
  const margin = NORMAL_QUANTILE * Math.sqrt(Math.max(0, variance));
  return { mean: center, low: Math.max(0, center - margin), high: Math.min(most, center + margin) };
}

/** The p-value of a one-sided t-test that the mean of paired differences is above 0. */
export function pValueOfGain(differences: number[]): number {
  const excess = mean(differences);
  const error = standardError(differences);
  if (error === 0) return excess > 0 ? 0 : 1;
  return jStat.studentt.cdf(-excess / error, differences.length - 1);
}

/** A count out of a total, with the exact 95% interval of Clopper and Pearson. */
export interface Share extends Estimate {
  count: number;
  total: number;
}

export function betaInterval(alpha: number, beta: number): Omit<Estimate, "mean"> {
  return { low: jStat.beta.inv(TAIL, alpha, beta), high: jStat.beta.inv(1 - TAIL, alpha, beta) };
}

export function shareOf(count: number, total: number): Share {
  return {
    mean: total && count / total,
    low: count === 0 ? 0 : jStat.beta.inv(TAIL, count, total - count + 1),
    high: count === total ? 1 : jStat.beta.inv(1 - TAIL, count + 1, total - count),
    count,
    total,
  };
}

export function mapEstimate({ mean, low, high }: Estimate, rising: (value: number) => number): Estimate {
  return { mean: rising(mean), low: rising(low), high: rising(high) };
}
