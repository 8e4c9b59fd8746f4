/** McFadden's conditional logit, by Newton's method, with an optional normal prior on the coefficients. */
import jStat from "jstat";

const MOST_STEPS = 60;
/** The search ends when a full step promises to raise the log-posterior by less than this. */
const TOLERANCE = 1e-7;

/** Choice `c` is among the options from `start[c]` up to `start[c + 1]`, and the first of them was taken. */
export interface Choices {
  terms: number;
  start: Int32Array;
  /** Per option, the value of each term. */
  values: Float32Array;
}

export interface Prior {
  mean: number[];
  /** The inverse of the covariance. */
  precision: number[][];
}

export interface LogitFit {
  coefficients: number[];
  covariance: number[][];
  logLikelihood: number;
  /** What was maximized: that, less the prior's penalty. */
  value: number;
}

export interface FitOptions {
  prior?: Prior;
  from?: number[];
  /** The product of the coefficients with this stays what it is at `from`. */
  fixed?: number[];
  /** Which choices count. Default: all. */
  uses?: (choice: number) => boolean;
}

export const dot = (a: number[], b: number[]): number => a.reduce((sum, value, at) => sum + value * b[at], 0);
export const times = (matrix: number[][], vector: number[]): number[] => matrix.map((row) => dot(row, vector));

/** A prior under which each coefficient lies about `doubt` from its mean, whatever the others do. */
export const roundPrior = (mean: number[], doubt: number): Prior => ({
  mean,
  precision: mean.map((_, row) => mean.map((_, column) => +(row === column) / doubt ** 2)),
});

/** Moves a vector so that its product with `slopes` is `target`, the way that costs least under this covariance. */
export function movedTo(vector: number[], slopes: number[], target: number, covariance: number[][]): number[] {
  const way = times(covariance, slopes);
  const length = (target - dot(slopes, vector)) / dot(slopes, way);
  return vector.map((value, at) => value + length * way[at]);
}

/** Calls `visit` with each choice's options, as the position of the first and the chance of each. */
export function forEachChoice(
  { terms, start, values }: Choices,
  coefficients: number[],
  uses: FitOptions["uses"],
  visit: (first: number, chances: Float64Array, count: number) => void,
): void {
  let chances = new Float64Array(0);
  for (let choice = 0; choice + 1 < start.length; choice++) {
    if (uses && !uses(choice)) continue;
    const first = start[choice];
    const count = start[choice + 1] - first;
    if (count > chances.length) chances = new Float64Array(count);
    let highest = -Infinity;
    for (let option = 0, at = first * terms; option < count; option++) {
      let utility = 0;
      for (let term = 0; term < terms; term++) utility += coefficients[term] * values[at++];
      chances[option] = utility;
      if (utility > highest) highest = utility;
    }
    let total = 0;
    for (let option = 0; option < count; option++) {
      chances[option] = Math.exp(chances[option] - highest);
      total += chances[option];
    }
    for (let option = 0; option < count; option++) chances[option] /= total;
    visit(first, chances, count);
  }
}

interface Derivatives {
  logLikelihood: number;
  gradient: number[];
  /** Fisher's. */
  information: number[][];
}

function derivativesAt(choices: Choices, coefficients: number[], uses: FitOptions["uses"]): Derivatives {
  const { terms, values } = choices;
  const gradient = new Float64Array(terms);
  const lowerHalf = new Float64Array(terms * terms);
  const expected = new Float64Array(terms);
  let logLikelihood = 0;
  forEachChoice(choices, coefficients, uses, (first, chances, count) => {
    logLikelihood += Math.log(Number.MIN_VALUE + chances[0]);
    for (let term = 0; term < terms; term++) {
      let sum = 0;
      for (let option = 0; option < count; option++) sum += chances[option] * values[(first + option) * terms + term];
      expected[term] = sum;
      gradient[term] += values[first * terms + term] - sum;
    }
    for (let option = 0, at = first * terms; option < count; option++, at += terms) {
      for (let row = 0; row < terms; row++) {
        const weighted = chances[option] * (values[at + row] - expected[row]);
        for (let column = 0; column <= row; column++)
          lowerHalf[row * terms + column] += weighted * (values[at + column] - expected[column]);
      }
    }
  });
  const information = coefficients.map((_, row) =>
    coefficients.map((_, column) => lowerHalf[Math.max(row, column) * terms + Math.min(row, column)]),
  );
  return { logLikelihood, gradient: [...gradient], information };
}

/** Without a prior, every term must vary and none may predict perfectly. */
export function fitLogit(choices: Choices, { prior, from, fixed, uses }: FitOptions = {}): LogitFit {
  function pointAt(coefficients: number[]): Derivatives & { coefficients: number[]; value: number } {
    const { logLikelihood, gradient, information } = derivativesAt(choices, coefficients, uses);
    if (!prior) return { coefficients, logLikelihood, value: logLikelihood, gradient, information };
    const offset = coefficients.map((coefficient, term) => coefficient - prior.mean[term]);
    const pull = times(prior.precision, offset);
    return {
      coefficients,
      logLikelihood,
      value: logLikelihood - dot(offset, pull) / 2,
      gradient: gradient.map((slope, term) => slope - pull[term]),
      information: information.map((row, at) => row.map((entry, column) => entry + prior.precision[at][column])),
    };
  }

  let best = pointAt(from ?? new Array(choices.terms).fill(0));
  for (let steps = 0, length = 1; steps < MOST_STEPS; steps++) {
    const covariance = jStat.inv(best.information);
    const step = times(covariance, best.gradient);
    const direction = fixed ? movedTo(step, fixed, 0, covariance) : step;
    if (dot(direction, best.gradient) < TOLERANCE) break;
    const trial = pointAt(best.coefficients.map((coefficient, term) => coefficient + length * direction[term]));
    [best, length] = trial.value >= best.value ? [trial, 1] : [best, length / 2];
  }
  const { coefficients, logLikelihood, value, information } = best;
  return { coefficients, logLikelihood, value, covariance: jStat.inv(information) };
}
