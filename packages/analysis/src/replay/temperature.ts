/** The temperature of a logit choice, by maximum likelihood. */
import { deviation, NORMAL_QUANTILE, sum } from "../statistics.ts";

/** The qualities of the offer that a patient took, and of the others that had a place. */
export interface Choice {
  taken: number;
  passedOver: number[];
}

const FEWEST_CHOICES = 20;
/** The search spans this factor on either side of the widest gap in quality. */
const SPAN = 1e6;
const HALVINGS = 24;

/** How far the quality taken exceeds what the model expects, summed. It is 0 at the likelihood's peak. */
function surplus(choices: Choice[], temperature: number): number {
  let total = 0;
  for (const { taken, passedOver } of choices) {
    const best = Math.max(taken, ...passedOver);
    let weights = Math.exp((taken - best) / temperature);
    let weightedGaps = 0;
    for (const quality of passedOver) {
      const weight = Math.exp((quality - best) / temperature);
      weights += weight;
      weightedGaps += weight * (taken - quality);
    }
    total += weightedGaps / weights;
  }
  return total;
}

/** The standard deviation that the surplus would have if every offer were as likely. */
function spreadByChance(choices: Choice[]): number {
  return Math.sqrt(sum(choices.map(({ taken, passedOver }) => deviation([taken, ...passedOver]) ** 2)));
}

/** 0 where everyone took their best offer. Nothing where the choices are few, or no better than chance. */
export function fitTemperature(choices: Choice[]): number | undefined {
  if (choices.length < FEWEST_CHOICES) return undefined;
  const widestGap = choices.reduce((gap, { taken, passedOver }) => Math.max(gap, Math.max(...passedOver) - taken), 0);
  if (widestGap === 0) return 0;
  let low = widestGap / SPAN;
  let high = widestGap * SPAN;
  if (surplus(choices, high) <= NORMAL_QUANTILE * spreadByChance(choices)) return undefined;
  for (let halving = 0; halving < HALVINGS; halving++) {
    const middle = Math.sqrt(low * high);
    if (surplus(choices, middle) > 0) high = middle;
    else low = middle;
  }
  return Number(high.toPrecision(3));
}
