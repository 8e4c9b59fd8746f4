/** How often the intervals of learned weights hold the truth, in logs of five options each. */
import { createRandom } from "@empanel/matching";
import { learn } from "../src/index.ts";

const IN_USE = { distance: 35, language: 25, needs: 15, relationship: 15, gender: 10 };
export const READING = { terms: Object.keys(IN_USE), scoring: { weights: IN_USE } };
const OPTIONS = 5;

export interface Truth {
  shares: number[];
  temperature: number;
}

export function drawnChoices({ shares, temperature }: Truth, count: number, seed: number) {
  const random = createRandom(seed);
  const flag = (chance: number): number => Number(random.next() < chance);
  const values = Array.from({ length: count }, () => {
    const options = Array.from({ length: OPTIONS }, () => {
      const terms = [0.5 + 0.4 * random.next(), flag(0.4), random.below(3) / 2, flag(0.06), flag(0.5)];
      const quality = terms.reduce((sum, value, term) => sum + value * shares[term], 0);
      return { terms, appeal: quality / temperature - Math.log(-Math.log(random.next())) };
    });
    return options.sort((a, b) => b.appeal - a.appeal).flatMap(({ terms }) => terms);
  });
  const start = Int32Array.from({ length: count + 1 }, (_, choice) => OPTIONS * choice);
  return { terms: shares.length, start, values: Float32Array.from(values.flat()) };
}

/** The share of the logs in which each weight's interval held its truth, and then the temperature's. A log that is not fitted misses. */
export function coverage(truth: Truth, choices: number, logs: number): number[] {
  const wanted = [...truth.shares, truth.temperature];
  const hits = wanted.map(() => 0);
  for (let seed = 1; seed <= logs; seed++) {
    const { weights, temperature } = learn(drawnChoices(truth, choices, seed), READING);
    for (const [at, { low, high }] of temperature ? [...weights, temperature].entries() : [])
      hits[at] += Number(low <= wanted[at] && wanted[at] <= high);
  }
  return hits.map((count) => count / logs);
}
