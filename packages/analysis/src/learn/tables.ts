import { counted } from "@empanel/domain";
import { percent, type Table, whole, withRange } from "../wording.ts";
import type { Learned, LearnedWeight } from "./learn.ts";
import type { Validation } from "./validation.ts";

const FINDINGS: Record<LearnedWeight["finding"], string> = {
  fitted: "",
  kept: "kept",
  "never-varied": "never varied",
  "predicts-perfectly": "predicts perfectly",
  "no-pull": "drew nobody",
};

export function weightTable({ weights }: Learned): Table {
  return {
    header: ["Term", "Weight before", "Learned (95% interval)", "Remark"],
    rows: weights.map((weight) => [
      weight.term,
      percent(weight.before),
      weight.finding === "kept" || weight.finding === "never-varied"
        ? percent(weight.mean)
        : withRange(weight, percent),
      FINDINGS[weight.finding],
    ]),
  };
}

export function validationTable({ choices, learned, defaults, chance }: Validation): Table {
  const rows = { "Learned weights": learned, "Weights before": defaults, Chance: chance };
  return {
    header: [`On ${whole(choices)} held-out choices`, "Predicted the choice", "Log loss"],
    rows: Object.entries(rows).map(([name, { hitRate, logLoss }]) => [name, percent(hitRate), logLoss.toFixed(3)]),
  };
}

export function tasteSentence({ choices, temperature, tasteShare = 0 }: Learned): string {
  if (!temperature) return `Nothing was learned from ${counted(choices, "choice")}.`;
  const value = withRange(temperature, (number) => number.toPrecision(2));
  return `In ${counted(choices, "choice")}, ${percent(tasteShare)} of what set a menu's providers apart was the patient's own taste. That is a temperature of ${value}.`;
}
