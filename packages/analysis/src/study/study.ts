import type { Estimate, Host } from "@empanel/matching";
import { mapEstimate, mean, meanEstimate } from "../statistics.ts";
import { CLAIMS } from "./claims.ts";
import { ARMS, type Arm, type Condition, FIGURES } from "./design.ts";
import { drawsOf, logRatios, runTrials, type StudyOptions, type Trials } from "./experiment.ts";
import { judge, type Verdict } from "./verdict.ts";

/** One policy at one point of a figure. */
export interface StudyPoint extends Condition {
  figure: number;
  panel: string;
  policy: Arm;
  matchRate: number;
  matchQuality: number;
  /** Match quality over that of `random`, as the paper plots it: the geometric mean over the draws of θ. */
  overRandom: Estimate;
}

export interface Study extends StudyOptions {
  claims: Verdict[];
  points: StudyPoint[];
}

function pointsOf(trials: Trials, figure: number, panel: string, condition: Condition): StudyPoint[] {
  const draws = drawsOf(trials, condition);
  return ARMS.map((policy) => ({
    figure,
    panel,
    ...condition,
    policy,
    matchRate: mean(draws.map((draw) => draw[policy].matchRate)),
    matchQuality: mean(draws.map((draw) => draw[policy].matchQuality)),
    overRandom: mapEstimate(meanEstimate(logRatios(trials, condition, policy, "random")), Math.exp),
  }));
}

/** Reruns the paper's three figures, and tests its claims. */
export async function study(options: StudyOptions, onProgress?: Host["onProgress"]): Promise<Study> {
  const trials = await runTrials(options, onProgress);
  return {
    ...options,
    claims: CLAIMS.map((claim) => judge(claim, trials)),
    points: FIGURES.flatMap(({ number, panels }) =>
      panels.flatMap(({ title, conditions }) =>
        conditions.flatMap((condition) => pointsOf(trials, number, title, condition)),
      ),
    ),
  };
}
