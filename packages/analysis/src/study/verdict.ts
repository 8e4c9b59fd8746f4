import type { Estimate } from "@empanel/matching";
import { mapEstimate, mean, meanEstimate, pValueOfGain } from "../statistics.ts";
import { change, withRange } from "../wording.ts";
import type { Claim } from "./claims.ts";
import type { Trials } from "./experiment.ts";

const SIGNIFICANCE_LEVEL = 0.05;

export interface Verdict {
  figure?: number;
  claim: string;
  /** The comparison that supports the claim least, and its relative gain. */
  weakestCase: string;
  measured: Estimate;
  /** The largest of the cases' one-sided paired t-tests. */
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
    const margins = [
      ...(above === undefined ? [] : [logs.map((log) => log - Math.log1p(above))]),
      ...(below === undefined ? [] : [logs.map((log) => Math.log1p(below) - log)]),
    ];
    return margins.map((margin) => ({ name, logs, margin: mean(margin), pValue: pValueOfGain(margin) }));
  });
  const { name, logs } = tests.reduce((weakest, test) => (test.margin < weakest.margin ? test : weakest));
  const pValue = Math.max(...tests.map((test) => test.pValue));
  const isRefuted = 1 - pValue < SIGNIFICANCE_LEVEL / tests.length;
  return {
    figure,
    claim: text,
    weakestCase: name,
    measured: mapEstimate(meanEstimate(logs), Math.expm1),
    pValue,
    verdict: pValue < SIGNIFICANCE_LEVEL ? "held" : isRefuted ? "did not hold" : "inconclusive",
  };
}

/** A verdict's measurement and test in words. */
export function evidenceOf({ measured, pValue }: Verdict): [measured: string, test: string] {
  const test = pValue < 0.0001 ? "< 0.0001" : pValue > 0.99 ? "> 0.99" : pValue.toPrecision(2);
  return [withRange(measured, change), test];
}
