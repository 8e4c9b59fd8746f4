/**
 * The weights that fit patients' choices. A patient takes the provider with the highest quality / temperature plus
 * Gumbel noise, so a logit's coefficients are the weights over the temperature.
 */
import type { Estimate } from "@empanel/matching";
import { normalEstimate, sum } from "../statistics.ts";
import { type Choices, dot, type FitOptions, fitLogit, type LogitFit, type Prior, times } from "./logit.ts";

/** Before any choice is seen, a weight is thought to lie about this far from the one in use. */
const WEIGHT_DOUBT = 0.12;
/** The same for the sum of the coefficients. It keeps them finite where the choices have no randomness at all. */
const SHARPNESS = { mean: 10, doubt: 30, least: 5 };
/** A term that has no weight is not scored, and could never be learned again. */
const LEAST_SHARE = 0.01;
/** The prior's width follows the sharpness, which the first fit finds anew. */
const FITS = 2;

/** The choices in other terms, each a weighted sum of the given ones. */
export function combined({ terms, start, values }: Choices, sums: number[][]): Choices {
  const options = start[start.length - 1];
  const result = new Float32Array(options * sums.length);
  sums.forEach((weights, column) => {
    for (let option = 0, at = 0; option < options; option++) {
      let value = 0;
      for (let term = 0; term < terms; term++) value += weights[term] * values[at++];
      result[option * sums.length + column] = value;
    }
  });
  return { terms: sums.length, start, values: result };
}

/** The coefficients that keep these shares, and fit only how sharply patients follow them. */
export function fitSharpness(choices: Choices, shares: number[], uses?: FitOptions["uses"]): number[] {
  const prior = { mean: [SHARPNESS.mean], precision: [[SHARPNESS.doubt ** -2]] };
  const [sharpness] = fitLogit(combined(choices, [shares]), { prior, uses }).coefficients;
  return shares.map((share) => share * sharpness);
}

/** It holds each coefficient near its share of their sum, and that sum near the usual one. */
function priorAround(shares: number[], sharpness: number): Prior {
  const spread = WEIGHT_DOUBT * Math.max(SHARPNESS.least, sharpness);
  const departures = shares.map((_, row) => shares.map((share, term) => +(term === row) - share));
  return {
    mean: shares.map((share) => share * SHARPNESS.mean),
    precision: departures.map((row) =>
      departures.map((other) => dot(row, other) / spread ** 2 + SHARPNESS.doubt ** -2),
    ),
  };
}

/** `shares` add up to 1. `from` are coefficients that keep them. */
export function fitWeights(choices: Choices, shares: number[], from: number[], uses?: FitOptions["uses"]): LogitFit {
  const refit = (coefficients: number[]): LogitFit =>
    fitLogit(choices, { prior: priorAround(shares, sum(coefficients)), from: coefficients, uses });
  let fit = refit(from);
  for (let fits = 1; fits < FITS; fits++) fit = refit(fit.coefficients);
  return fit;
}

/** The coefficients that a scoring file can hold, where no weight is negative. */
export function usable(coefficients: number[]): number[] {
  const positive = sum(coefficients.map((coefficient) => Math.max(0, coefficient)));
  return coefficients.map((coefficient) => Math.max(LEAST_SHARE * positive, coefficient));
}

/** The sum of the usable coefficients, and each one's share of it, with intervals by the delta method. */
export function estimatesOf({ coefficients, covariance }: LogitFit): { sharpness: Estimate; shares: Estimate[] } {
  const kept = usable(coefficients);
  const total = sum(kept);
  const varianceAlong = (slopes: number[]): number => dot(slopes, times(covariance, slopes));
  const counts = kept.map((value, term) => +(value === coefficients[term]));
  return {
    sharpness: normalEstimate(total, varianceAlong(counts)),
    shares: kept.map((value, term) => {
      const slopes = counts.map((count, other) => (+(other === term) - (count * value) / total) / total);
      return normalEstimate(value / total || 0, varianceAlong(slopes), 1);
    }),
  };
}
