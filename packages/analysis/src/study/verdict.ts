import type { Estimate } from "@empanel/matching";
import { mapEstimate, meanEstimate, pValueAbove } from "../statistics.ts";
import { change, withRange } from "../wording.ts";
import type { Claim } from "./claims.ts";
import type { Trials } from "./experiment.ts";

const LEVEL = 0.05;

export interface Verdict {
  figure?: number;
  claim: string;
  /** The comparison that supports the claim least, and its relative gain. */
  weakestCase: string;
  measured: Estimate;
  /** Of the one-sided paired t-test of the claim in its weakest case. */
  pValue: number;
  verdict: "held" | "did not hold" | "inconclusive";
}

/**
 * A claim held if it passes its test in every case, which needs no correction for the number of cases. It did not
 * hold if the opposite passes in some case, which does: Bonferroni's.
 */
export function judge({ figure, text, contrasts, above, below }: Claim, trials: Trials): Verdict {
  const tests = contrasts.flatMap(({ name, sample }) => {
    const logs = sample(trials);
    const negated = logs.map((log) => -log);
    const pValues = [
      ...(above === undefined ? [] : [pValueAbove(logs, Math.log1p(above))]),
      ...(below === undefined ? [] : [pValueAbove(negated, -Math.log1p(below))]),
    ];
    return pValues.map((pValue) => ({ name, logs, pValue }));
  });
  const { name, logs, pValue } = tests.reduce((weakest, test) => (test.pValue > weakest.pValue ? test : weakest));
  const isRefuted = 1 - pValue < LEVEL / tests.length;
  return {
    figure,
    claim: text,
    weakestCase: name,
    measured: mapEstimate(meanEstimate(logs), Math.expm1),
    pValue,
    verdict: pValue < LEVEL ? "held" : isRefuted ? "did not hold" : "inconclusive",
  };
}

/** A verdict's measurement and test in words. */
export function evidenceOf({ measured, pValue }: Verdict): [measured: string, test: string] {
  const test = pValue < 0.0001 ? "< 0.0001" : pValue > 0.99 ? "> 0.99" : pValue.toPrecision(2);
  return [withRange(measured, change), test];
}
