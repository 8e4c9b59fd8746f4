/**
 * The 95% intervals of the weights, by profile likelihood: a value is inside if the best fit that keeps to it is nearly
 * as likely as the best of all. They rest on the choices alone, so they hold however far the truth is from the weights in
 * use, and also where a term predicts every choice, which leaves a fit no standard error.
 */
import type { Estimate } from "@empanel/matching";
import { NORMAL_QUANTILE, sum } from "../statistics.ts";
import { type Choices, dot, fitLogit, movedTo, roundPrior, times } from "./logit.ts";

/** A prior this wide on each coefficient keeps it finite, and pulls on nothing that the choices can tell. */
const NO_OPINION = 300;
/** In standard deviations. */
const TOLERANCE = 0.03;
const MOST_TRIES = 16;
/** The first tries take the profile for a parabola, which it is where choices are many. The rest bisect. */
const PARABOLIC_TRIES = 3;

/** How far from the best fit, up to `room`, the profile has fallen to the interval's end. */
function reach(deviationsAt: (distance: number) => number, guess: number, room: number): number {
  let [inside, outside, distance] = [0, Infinity, Math.min(guess, room)];
  for (let tries = 1; tries <= MOST_TRIES && inside < room; tries++) {
    const deviations = deviationsAt(distance);
    if (Math.abs(deviations - NORMAL_QUANTILE) < TOLERANCE) break;
    if (deviations < NORMAL_QUANTILE) inside = distance;
    else outside = distance;
    const parabolic = (distance * NORMAL_QUANTILE) / deviations;
    const isSound = tries <= PARABOLIC_TRIES && parabolic > inside && parabolic < outside;
    distance = Math.min(room, isSound ? parabolic : outside < Infinity ? (inside + outside) / 2 : 2 * inside);
  }
  return distance;
}

/**
 * The sum of these coefficients and each one's share of it, or nothing if the sum may be 0. An interval is widened to
 * take that value in.
 */
export function estimatesOf(
  choices: Choices,
  coefficients: number[],
): { sharpness: Estimate; shares: Estimate[] } | undefined {
  const prior = roundPrior(
    coefficients.map(() => 0),
    NO_OPINION,
  );
  const best = fitLogit(choices, { prior, from: coefficients });
  const total = sum(best.coefficients);
  const marginAlong = (slopes: number[]): number =>
    NORMAL_QUANTILE * Math.sqrt(dot(slopes, times(best.covariance, slopes)));

  function deviationsOf(fixed: number[], target: number): number {
    const fit = fitLogit(choices, { prior, fixed, from: movedTo(best.coefficients, fixed, target, best.covariance) });
    return Math.sqrt(2 * Math.max(0, best.value - fit.value));
  }

  function around(
    mean: number,
    center: number,
    margin: number,
    most: number,
    deviationsAt: (value: number) => number,
  ): Estimate {
    const low = center - reach((distance) => deviationsAt(center - distance), margin, center);
    const high = center + reach((distance) => deviationsAt(center + distance), margin, most - center);
    return { mean, low: Math.max(0, Math.min(low, mean)), high: Math.min(most, Math.max(high, mean)) };
  }

  const ones = coefficients.map(() => 1);
  const shareOf = (term: number): Estimate => {
    const beyond = (share: number): number[] => ones.map((_, other) => +(other === term) - share);
    const [mean, center] = [coefficients[term] / sum(coefficients), best.coefficients[term] / total];
    if (ones.length === 1) return { mean, low: mean, high: mean };
    return around(mean, center, marginAlong(beyond(center)) / total, 1, (share) => deviationsOf(beyond(share), 0));
  };
  const sharpness = around(sum(coefficients), total, marginAlong(ones), Infinity, (value) => deviationsOf(ones, value));
  return sharpness.low > 0 ? { sharpness, shares: ones.map((_, term) => shareOf(term)) } : undefined;
}
