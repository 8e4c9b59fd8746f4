/** How well weights predict choices that they were not fitted to, by cross-validation. */
import { type Choices, forEachChoice } from "./logit.ts";
import { fitSharpness, fitWeights, usable } from "./weights.ts";

const FOLDS = 5;
/** With this many choices, holding out one fold tells enough. */
const PLENTY_OF_CHOICES = 50_000;
/** Chances that differ by less than this share are a tie. */
const TIE = 1e-6;

export interface Prediction {
  /** The share of choices in which the provider taken was the likeliest one. A tie counts in part. */
  hitRate: number;
  /** The mean of minus the logarithm of the chance given to the provider taken. Lower is better. */
  logLoss: number;
}

export interface Validation {
  choices: number;
  learned: Prediction;
  /** The weights in use, at the temperature that suits them best. */
  defaults: Prediction;
  chance: Prediction;
}

function predict(
  choices: Choices,
  coefficients: number[],
  uses: (choice: number) => boolean,
  totals: Prediction,
): void {
  forEachChoice(choices, coefficients, uses, (_, chances, count) => {
    let [ties, isBeaten] = [0, false];
    for (let option = 0; option < count; option++) {
      isBeaten ||= chances[option] > chances[0] * (1 + TIE);
      ties += +(chances[option] >= chances[0] * (1 - TIE));
    }
    totals.hitRate += isBeaten ? 0 : 1 / ties;
    totals.logLoss -= Math.log(Number.MIN_VALUE + chances[0]);
  });
}

export function validate(choices: Choices, shares: number[]): Validation {
  const all = choices.start.length - 1;
  const [learned, defaults, chance] = [0, 1, 2].map(() => ({ hitRate: 0, logLoss: 0 }));
  let heldOut = 0;
  for (let fold = 0; fold < (all < PLENTY_OF_CHOICES ? FOLDS : 1); fold++) {
    const isHeldOut = (choice: number): boolean => choice % FOLDS === fold;
    const isFitted = (choice: number): boolean => !isHeldOut(choice);
    const inUse = fitSharpness(choices, shares, isFitted);
    predict(choices, usable(fitWeights(choices, shares, inUse, isFitted)), isHeldOut, learned);
    // Weights that patients go against are no better for a negative temperature.
    predict(
      choices,
      inUse.coefficients.map((coefficient) => Math.max(0, coefficient)),
      isHeldOut,
      defaults,
    );
    predict(choices, new Array(shares.length).fill(0), isHeldOut, chance);
    heldOut += Math.ceil((all - fold) / FOLDS);
  }
  const meanOf = ({ hitRate, logLoss }: Prediction): Prediction => ({
    hitRate: hitRate / heldOut,
    logLoss: logLoss / heldOut,
  });
  return { choices: heldOut, learned: meanOf(learned), defaults: meanOf(defaults), chance: meanOf(chance) };
}
