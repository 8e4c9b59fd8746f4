/**
 * The share who would have responded if no menu had run out, by the estimator of Kaplan and Meier. Its interval is the
 * beta product confidence procedure (Fay, Brittain and Proschan, 2013), by the method of moments. That stays valid when
 * few or none could answer to the end, and is the interval of Clopper and Pearson when all could.
 */
import { betaInterval, type Share, shareOf } from "../../statistics.ts";

/** Bounds are all that a log tells where being cut off has made the interval this wide, and this many times wider. */
const ONLY_BOUNDS = { width: 0.2, factor: 1.5 };

/** When one patient responded, if they did, and until when they could. Either may be infinite. */
export interface Observation {
  at: number;
  until: number;
  householdId?: string;
}

export interface Rate extends Share {
  /** Of the total, those who had not responded when their menu ran out, or when staff placed or withdrew them. */
  cutOff: number;
  /** Whether too few could answer to the end for the log to tell. The rate then lies from `low` to `high`. */
  onlyBounds: boolean;
}

/** At each response that came in time: how many could have sent it, and the share estimated to be silent after it. */
export interface Step {
  at: number;
  atRisk: number;
  silent: number;
}

export function survivalCurve(observations: Observation[]): Step[] {
  const exits = observations
    .map(({ at, until }) => ({ at: Math.min(at, until), isResponse: at <= until }))
    .filter(({ at }) => at < Infinity)
    .sort((a, b) => a.at - b.at || +b.isResponse - +a.isResponse);
  const steps: Step[] = [];
  let silent = 1;
  exits.forEach(({ at, isResponse }, before) => {
    if (!isResponse) return;
    const atRisk = observations.length - before;
    silent *= 1 - 1 / atRisk;
    steps.push({ at, atRisk, silent });
  });
  return steps;
}

/** The 95% interval of a product of Beta(n, 1) variables, one for each n. */
function productInterval(counts: number[]): { low: number; high: number } {
  if (counts.length === 0) return { low: 1, high: 1 };
  if (counts.includes(0)) return { low: 0, high: 0 };
  const first = counts.reduce((product, count) => (product * count) / (count + 1), 1);
  const second = counts.reduce((product, count) => (product * count) / (count + 2), 1);
  const size = (first - second) / (second - first ** 2);
  return betaInterval(size * first, size * (1 - first));
}

/** Kish's design effect: the factor by which households, who answer together, raise the variance of the share. */
function designEffect(observations: Observation[], share: number): number {
  const households = new Map<string, number>();
  let [apart, alone] = [0, 0];
  for (const { at, householdId } of observations) {
    const excess = Number(at < Infinity) - share;
    apart += excess ** 2;
    if (householdId === undefined) alone += excess ** 2;
    else households.set(householdId, (households.get(householdId) ?? 0) + excess);
  }
  const together = [...households.values()].reduce((sum, excess) => sum + excess ** 2, alone);
  return together > apart ? together / apart : 1;
}

export function rateOf(observations: Observation[]): Rate {
  const rate = rateOfIndependents(observations);
  const { mean, low, high, count, total } = rate;
  const stretch = Math.sqrt(designEffect(observations, count / total));
  if (stretch === 1) return rate;
  return {
    ...rate,
    low: Math.max(0, mean - stretch * (mean - low)),
    high: Math.min(1, mean + stretch * (high - mean)),
  };
}

function rateOfIndependents(observations: Observation[]): Rate {
  const seen = shareOf(observations.filter(({ at }) => at < Infinity).length, observations.length);
  const cutOff = observations.filter(({ at, until }) => at === Infinity && until < Infinity).length;
  if (cutOff === 0) return { ...seen, cutOff, onlyBounds: false };
  const steps = survivalCurve(observations);
  const atRisk = steps.map((step) => step.atRisk);
  const toTheEnd = observations.filter(({ at, until }) => at === Infinity && until === Infinity).length;
  const mean = Math.max(seen.mean, 1 - (steps.at(-1)?.silent ?? 1));
  const low = Math.max(seen.low, 1 - productInterval(atRisk).high);
  const high = Math.max(seen.high, 1 - productInterval([...atRisk, toTheEnd]).low);
  const onlyBounds = high - low > Math.max(ONLY_BOUNDS.width, ONLY_BOUNDS.factor * (seen.high - seen.low));
  return { ...seen, mean, low, high, cutOff, onlyBounds };
}
