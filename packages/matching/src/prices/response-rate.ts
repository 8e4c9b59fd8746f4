/**
 * What the times of the responses so far say about those to come. Responses thin out at an unknown pace, so a fast start
 * may mean many responders or merely prompt ones, and only the slowing tells them apart. The posterior is computed on a
 * grid of response rates and of curves that the responses may follow.
 */
import { clamp, indices, sum } from "../numbers.ts";

/** The told rate counts as much as seeing this many patients respond or stay silent. */
const TOLD_RATE_WEIGHT = 4;
/** Real responses come in waves that no curve follows, so however many there are, they count as at most this many. */
const MOST_EVIDENCE = 300;
/** How many times the flow of responses falls by e before the deadline. It is log-normal, with this median. */
const PACE = { median: 5, spread: 0.8, steps: 25, deviations: 3 };
/** A share of the responders may not thin out: they come steadily (power 1), or in a rush before the deadline. */
const LATECOMERS = [
  { share: 0, power: 1, prior: 0.7 },
  { share: 0.2, power: 1, prior: 0.12 },
  { share: 0.5, power: 1, prior: 0.1 },
  { share: 0.5, power: 6, prior: 0.04 },
  { share: 0.85, power: 6, prior: 0.04 },
];
const RATE_GRID = { steps: 200, logOdds: 6 };
const TIME_BINS = 32;
/** Without a deadline, any of this many shares of the responders may have come so far. */
const PROGRESS_STEPS = 50;
/** The posterior is given as this many equally likely values. The number is odd, so that one is the median. */
const QUANTILES = 41;
/** A point of the grid whose log-probability is this far below the highest is left out. */
const NEGLIGIBLE = 12;

export interface Turnout {
  /** Those who were asked, with a guardian and their wards as one, and the share that was expected to respond. */
  patients: number;
  toldRate: number;
  /** When each responder first answered. The unit is that of `now` and `deadline`. */
  times: ArrayLike<number>;
  now: number;
  deadline?: number;
}

/** One guess at the share of all responders who have come so far. */
interface Progress {
  share: number;
  logWeight: number;
}

const evenly = (steps: number, limit: number): number[] =>
  indices(steps).map((step) => limit * ((2 * step) / (steps - 1) - 1));

const RATES = evenly(RATE_GRID.steps, RATE_GRID.logOdds).map((logOdds) => 1 / (1 + Math.exp(-logOdds)));

/** Each curve gives the share of the responders who have come by a share of the time. */
const CURVES = evenly(PACE.steps, PACE.deviations).flatMap((deviation) => {
  const pace = PACE.median * Math.exp(PACE.spread * deviation);
  return LATECOMERS.map(({ share, power, prior }) => ({
    logPrior: Math.log(prior) - deviation ** 2 / 2,
    by: (time: number): number => ((1 - share) * Math.expm1(-pace * time)) / Math.expm1(-pace) + share * time ** power,
  }));
});

/** The clock starts with the first response, since nobody knows how long the letters were on their way. */
function progressOf({ times, now, deadline }: Turnout, evidence: number): Progress[] {
  if (deadline === undefined) {
    return indices(PROGRESS_STEPS).map((step) => ({ share: (step + 0.5) / PROGRESS_STEPS, logWeight: 0 }));
  }
  const start = Array.from(times).reduce((a, b) => Math.min(a, b));
  const gone = (now - start) / (deadline - start);
  const counts = new Float64Array(TIME_BINS);
  for (let index = 0; index < times.length; index++) {
    counts[clamp(Math.floor((TIME_BINS * (times[index] - start)) / (now - start)), 0, TIME_BINS - 1)] += evidence;
  }
  return CURVES.map(({ logPrior, by }) => {
    const within = (bin: number): number => by((gone * (bin + 1)) / TIME_BINS) - by((gone * bin) / TIME_BINS);
    const fit = counts.map((count, bin) => count * Math.log(Number.MIN_VALUE + within(bin) / by(gone)));
    return { share: by(gone), logWeight: logPrior + sum(fit) };
  });
}

/** The chance that a patient who has not answered still will: equally likely values, from the lowest up. */
export function chancesToRespond(turnout: Turnout): Float64Array {
  const { patients, toldRate, times, now, deadline } = turnout;
  const chances = new Float64Array(QUANTILES);
  if (deadline !== undefined && now >= deadline) return chances;
  // Responses that all came at this instant, such as those that waited for the opening, have no pace yet.
  if (!Array.from(times).some((time) => time < now)) return chances.fill(toldRate);

  const evidence = Math.min(1, MOST_EVIDENCE / times.length);
  const [answered, silent] = [evidence * times.length, evidence * (patients - times.length)];
  // The grid is even in log-odds, which adds 1 to each power of the prior.
  const logPriors = RATES.map(
    (rate) =>
      (1 + TOLD_RATE_WEIGHT * toldRate) * Math.log(rate) + (1 + TOLD_RATE_WEIGHT * (1 - toldRate)) * Math.log1p(-rate),
  );
  const grid = progressOf(turnout, evidence).flatMap(({ share, logWeight }) =>
    RATES.map((rate, step) => ({
      chance: chanceAfter(rate, share),
      log: logWeight + logPriors[step] + answered * Math.log(rate * share) + silent * Math.log1p(-rate * share),
    })),
  );
  const highest = grid.reduce((most, { log }) => Math.max(most, log), -Infinity);
  const likely = grid.filter(({ log }) => log > highest - NEGLIGIBLE).sort((a, b) => a.chance - b.chance);
  const weights = likely.map(({ log }) => Math.exp(log - highest));
  const perQuantile = sum(weights) / QUANTILES;
  for (let quantile = 0, at = 0, below = weights[0]; quantile < QUANTILES; quantile++) {
    while (below < (quantile + 0.5) * perQuantile) below += weights[++at];
    chances[quantile] = likely[at].chance;
  }
  return chances;
}

/** The chance that a silent patient still responds, once a share (below 1) of the responders has come. */
export function chanceAfter(rate: number, share: number): number {
  return (rate * (1 - share)) / (1 - rate * share);
}
