/** What a campaign's choices say about the weights of its scoring, and about how much is each patient's own taste. */
import { counted, type Warning } from "@empanel/domain";
import type { RosterReading } from "@empanel/intake";
import type { Estimate } from "@empanel/matching";
import { sum } from "../statistics.ts";
import { estimatesOf } from "./intervals.ts";
import type { Choices } from "./logit.ts";
import { sharesOf, type Term, totalWeightOf } from "./recorder.ts";
import { type Validation, validate } from "./validation.ts";
import { combined, fitSharpness, fitWeights, usable } from "./weights.ts";

/** Below the first, nothing is fitted. Below the second, the weights in use still count for much. */
export const FEWEST_CHOICES = 30;
const ENOUGH_CHOICES = 300;
/** A term has to go one way in this many choices before that counts as predicting them perfectly. */
const FEWEST_FOR_PERFECT = 10;
/** Two values of a term that differ by less than this are the same. */
const SAME = 1e-6;
const GUMBEL_VARIANCE = Math.PI ** 2 / 6;

export interface LearnedWeight extends Estimate {
  term: Term;
  /** Its share in the campaign's own scoring. */
  before: number;
  finding: "fitted" | "kept" | "never-varied" | "predicts-perfectly" | "no-pull";
}

export interface Learned {
  /** Those among two or more providers. */
  choices: number;
  /** Whether the choices were enough to fit anything. If not, the weights are those in use. */
  isFitted: boolean;
  /** Shares of quality, of the terms that the campaign was scored by. */
  weights: LearnedWeight[];
  temperature?: Estimate;
  /** The share of the variance in how a menu's providers appeal to a patient that no term explains. */
  tasteShare?: number;
  heldOut?: Validation;
  /** The same as settings of a scoring file. A term that was not scored has the weight that it had. */
  scoring: Pick<RosterReading["scoring"], "weights" | "temperature">;
  warnings: Warning[];
}

/** In how many choices the provider taken had more of the term than some other, and in how many less. */
function directionsOf({ terms, start, values }: Choices, term: number): { more: number; less: number } {
  const counts = { more: 0, less: 0 };
  for (let choice = 0; choice + 1 < start.length; choice++) {
    const taken = values[start[choice] * terms + term];
    let [hasMore, hasLess] = [false, false];
    for (let option = start[choice] + 1; option < start[choice + 1]; option++) {
      hasMore ||= taken > values[option * terms + term] + SAME;
      hasLess ||= taken < values[option * terms + term] - SAME;
    }
    counts.more += +hasMore;
    counts.less += +hasLess;
  }
  return counts;
}

function tasteShareOf(choices: Choices, coefficients: number[]): number {
  const { start, values: utility } = combined(choices, [coefficients]);
  let [squares, freedom] = [0, 0];
  for (let choice = 0; choice + 1 < start.length; choice++) {
    const [first, end] = [start[choice], start[choice + 1]];
    let center = 0;
    for (let option = first; option < end; option++) center += utility[option] / (end - first);
    for (let option = first; option < end; option++) squares += (utility[option] - center) ** 2;
    freedom += end - first - 1;
  }
  return GUMBEL_VARIANCE / (GUMBEL_VARIANCE + squares / freedom);
}

const TERM_WARNINGS: Partial<Record<LearnedWeight["finding"], (term: Term) => string>> = {
  "never-varied": (term) => `No patient chose among providers who differed in ${term}, so its weight stays as it was.`,
  "predicts-perfectly": (term) =>
    `Patients never passed over a provider who was better in ${term}. Its weight is at least as high as the lower end of its interval, and the choices cannot say how much higher.`,
  "no-pull": (term) => `Patients were not drawn by ${term}, so it gets the least weight that keeps it scored.`,
};

function scoringOf(reading: RosterReading, weights: LearnedWeight[], temperature?: number): Learned["scoring"] {
  const inUse = reading.scoring.weights;
  const total = totalWeightOf(reading);
  const rounded = (value: number): number => Number(value.toPrecision(3));
  return {
    weights: { ...inUse, ...Object.fromEntries(weights.map(({ term, mean }) => [term, rounded(mean * total)])) },
    temperature: temperature === undefined ? reading.scoring.temperature : rounded(temperature),
  };
}

/** `reading` is that of the campaign, and has at least one term. */
export function learn(all: Choices, reading: RosterReading): Learned {
  const choices = all.start.length - 1;
  const before = sharesOf(reading);
  const kept = reading.terms.map((term, at): LearnedWeight => {
    return { term, mean: before[at], low: 0, high: 1, before: before[at], finding: "kept" };
  });
  const unfitted = (code: string, cause: string): Learned => ({
    choices,
    isFitted: false,
    weights: kept,
    scoring: scoringOf(reading, kept),
    warnings: [{ code, message: `${cause}, so the weights stay as they were.` }],
  });
  const amount = `${counted(choices, "choice")} among two or more providers`;
  if (choices < FEWEST_CHOICES)
    return unfitted("few-choices", `Learning needs ${FEWEST_CHOICES} choices, and has ${amount}`);

  const directions = before.map((_, term) => directionsOf(all, term));
  const varied = [...before.keys()].filter((term) => directions[term].more + directions[term].less > 0);
  if (varied.length === 0) return unfitted("no-signal", "No patient chose among providers who differed in any term");
  const data = combined(
    all,
    varied.map((term) => before.map((_, other) => +(other === term))),
  );
  // A term that never varied keeps its share, and the others divide the rest.
  const rest = sum(varied.map((term) => before[term]));
  const shares = varied.map((term) => before[term] / rest);
  const coefficients = fitWeights(data, shares, fitSharpness(data, shares));
  const estimates = estimatesOf(data, usable(coefficients));
  if (!estimates) return unfitted("no-signal", "The terms predict the choices no better than chance");
  const { sharpness, shares: found } = estimates;

  const weights = kept.map((weight, term): LearnedWeight => {
    const column = varied.indexOf(term);
    if (column < 0) return { ...weight, finding: "never-varied" };
    const { mean, low, high } = found[column];
    const fitted = { ...weight, mean: rest * mean, low: rest * low, high: rest * high };
    if (coefficients[column] <= 0) return { ...fitted, finding: "no-pull" };
    const isPerfect = directions[term].less === 0 && directions[term].more >= FEWEST_FOR_PERFECT;
    return isPerfect ? { ...fitted, high: rest, finding: "predicts-perfectly" } : { ...fitted, finding: "fitted" };
  });
  const temperature = { mean: rest / sharpness.mean, low: rest / sharpness.high, high: rest / sharpness.low };
  const few = {
    code: "few-choices",
    message: `With only ${amount}, the weights are uncertain, and are drawn toward those in use.`,
  };
  return {
    choices,
    isFitted: true,
    weights,
    temperature,
    tasteShare: tasteShareOf(data, usable(coefficients)),
    heldOut: validate(data, shares),
    scoring: scoringOf(reading, weights, temperature.mean),
    warnings: [
      ...(choices < ENOUGH_CHOICES ? [few] : []),
      ...weights.flatMap(({ term, finding }) => {
        const message = TERM_WARNINGS[finding]?.(term);
        return message ? { code: finding, message } : [];
      }),
    ],
  };
}
