/**
 * The weights that fit patients' choices. A patient takes the provider with the highest quality / temperature plus
 * Gumbel noise, so a logit's coefficients are the weights over the temperature.
 */
import { mean, sum } from "../statistics.ts";
import { type Choices, dot, type FitOptions, fitLogit, type LogitFit, type Prior, roundPrior } from "./logit.ts";

/** Before any choice is seen, a weight is thought to lie about this far from the one in use. */
const WEIGHT_DOUBT = 0.12;
/** The same for the sum of the coefficients, and for each. It keeps them finite where the choices have no randomness at all. */
const SHARPNESS = { mean: 10, doubt: 30, least: 5 };
/** A term that has no weight is not scored, and could never be learned again. */
const LEAST_SHARE = 0.01;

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

type Fit = Pick<LogitFit, "coefficients" | "logLikelihood">;

/** The coefficients that keep these shares, and fit only how sharply patients follow them. */
export function fitSharpness(choices: Choices, shares: number[], uses?: FitOptions["uses"]): Fit {
  const prior = roundPrior([SHARPNESS.mean], SHARPNESS.doubt);
  const { coefficients, logLikelihood } = fitLogit(combined(choices, [shares]), { prior, uses });
  return { coefficients: shares.map((share) => share * coefficients[0]), logLikelihood };
}

/** It holds each coefficient near its share of their sum, and that sum near `sharpness`. */
function priorAround(shares: number[], sharpness: number, doubt: number): Prior {
  const spread = doubt * Math.max(SHARPNESS.least, sharpness);
  const departures = shares.map((_, row) => shares.map((share, term) => +(term === row) - share));
  return {
    mean: shares.map((share) => share * sharpness),
    precision: departures.map((row) =>
      departures.map((other) => dot(row, other) / spread ** 2 + SHARPNESS.doubt ** -2),
    ),
  };
}

/**
 * Coefficients that are drawn toward `shares`, which add up to 1. As in James and Stein's estimator, the pull gives way
 * as far as the choices differ from those shares by more than chance would make them.
 */
export function fitWeights(choices: Choices, shares: number[], inUse: Fit, uses?: FitOptions["uses"]): number[] {
  const loose = roundPrior(
    shares.map((share) => share * SHARPNESS.mean),
    SHARPNESS.doubt,
  );
  const rough = fitLogit(choices, { prior: loose, from: inUse.coefficients, uses });
  const sharpness = sum(rough.coefficients);
  const deviance = 2 * (rough.logLikelihood - inUse.logLikelihood);
  const gaps = rough.coefficients.map((coefficient, term) => coefficient - shares[term] * sharpness);
  const seen = mean(gaps.map((gap) => (gap / Math.max(SHARPNESS.least, sharpness)) ** 2));
  const beyondChance = deviance > shares.length ? seen * (1 - shares.length / deviance) : 0;
  const prior = priorAround(shares, sharpness, Math.max(WEIGHT_DOUBT, Math.sqrt(beyondChance)));
  return fitLogit(choices, { prior, from: rough.coefficients, uses }).coefficients;
}

/** The coefficients that a scoring file can hold, where no weight is negative. */
export function usable(coefficients: number[]): number[] {
  const positive = sum(coefficients.map((coefficient) => Math.max(0, coefficient)));
  return coefficients.map((coefficient) => Math.max(LEAST_SHARE * positive, coefficient));
}
