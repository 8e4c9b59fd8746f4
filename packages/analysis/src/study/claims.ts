/** What the paper says of its figures, in a form that can be tested. */
import { type Arm, atRate, atSize, type Condition, FIXED_SIZE, nameOf, RATES, SIZES } from "./design.ts";
import { logRatios, type Trials } from "./experiment.ts";

/** One comparison. `sample` gives its logarithm of a ratio for each draw of θ. */
export interface Contrast {
  name: string;
  sample: (trials: Trials) => number[];
}

/** That every contrast, as a relative gain, lies above `above` and below `below`. */
export interface Claim {
  /** The paper's figure, or nothing for a question that the paper does not ask. */
  figure?: number;
  text: string;
  contrasts: Contrast[];
  above?: number;
  below?: number;
}

function versus(arms: Arm[], others: Arm[], conditions: Condition[]): Contrast[] {
  return conditions.flatMap((condition) =>
    arms.flatMap((arm) =>
      others.map((other) => ({
        name: `${arm} over ${other}, ${nameOf(condition)}`,
        sample: (trials: Trials) => logRatios(trials, condition, arm, other),
      })),
    ),
  );
}

function growthOfLead(from: number, to: number): Contrast {
  const leadAt = (trials: Trials, size: number) => logRatios(trials, atSize(size, size), "grouping", "greedy");
  return {
    name: `grouping's lead over greedy, from N = ${from} to ${to}`,
    sample: (trials) => {
      const before = leadAt(trials, from);
      return leadAt(trials, to).map((lead, draw) => lead - before[draw]);
    },
  };
}

const BASELINES: Arm[] = ["greedy", "random"];
const uniform = RATES.map((rate) => atRate("uniform", rate));
const normal = RATES.map((rate) => atRate("normal", rate));
const square = SIZES.map((size) => atSize(size, size));
const unequal = SIZES.flatMap((size) =>
  size === FIXED_SIZE ? [] : [atSize(size, FIXED_SIZE), atSize(FIXED_SIZE, size)],
);
const everywhere = [...uniform, ...normal, ...square.filter(({ patients }) => patients !== FIXED_SIZE), ...unequal];
const normalFromQuarter = normal.filter(({ responseRate }) => responseRate >= 0.25);

export const CLAIMS: Claim[] = [
  {
    figure: 1,
    text: "Grouping beats both baselines for p > 0.25",
    contrasts: versus(
      ["grouping"],
      BASELINES,
      [...uniform, ...normal].filter(({ responseRate }) => responseRate > 0.25),
    ),
    above: 0,
  },
  {
    figure: 1,
    text: "Uniform θ: grouping beats both baselines by 13% or more",
    contrasts: versus(["grouping"], BASELINES, uniform),
    above: 0.13,
  },
  {
    figure: 1,
    text: "Uniform θ: grouping is within 3% of bipartite",
    contrasts: versus(["grouping"], ["bipartite"], uniform),
    above: -0.03,
    below: 0.03,
  },
  {
    figure: 1,
    text: "Normal θ: grouping beats both baselines by 4% or more for p ≥ 0.25",
    contrasts: versus(["grouping"], BASELINES, normalFromQuarter),
    above: 0.04,
  },
  {
    figure: 1,
    text: "Normal θ: grouping beats bipartite for p ≤ 0.75",
    contrasts: versus(
      ["grouping"],
      ["bipartite"],
      normal.filter(({ responseRate }) => responseRate <= 0.75),
    ),
    above: 0,
  },
  {
    figure: 1,
    text: "Normal θ: grouping does poorly at p = 0.1, read as falling behind greedy",
    contrasts: versus(["grouping"], ["greedy"], [atRate("normal", 0.1)]),
    below: 0,
  },
  {
    figure: 2,
    text: "Bipartite is within 3% of greedy at N = 5",
    contrasts: versus(["bipartite"], ["greedy"], [atSize(5, 5)]),
    above: -0.03,
    below: 0.03,
  },
  {
    figure: 2,
    text: "Bipartite and grouping beat greedy for N ≥ 10",
    contrasts: versus(["bipartite", "grouping"], ["greedy"], square.slice(1)),
    above: 0,
  },
  {
    figure: 2,
    text: "The lead over greedy grows with N",
    contrasts: SIZES.slice(1).map((size, step) => growthOfLead(SIZES[step], size)),
    above: 0,
  },
  {
    figure: 3,
    text: "Grouping beats both baselines when N < M",
    contrasts: versus(
      ["grouping"],
      BASELINES,
      unequal.filter(({ patients, providers }) => patients < providers),
    ),
    above: 0,
  },
  {
    figure: 3,
    text: "Grouping falls behind both baselines when N is much larger than M, read as 4 times or more",
    contrasts: versus(
      ["grouping"],
      BASELINES,
      unequal.filter(({ patients, providers }) => patients >= 4 * providers),
    ),
    below: 0,
  },
  {
    text: "Uniform θ: the 13% margin also holds over top",
    contrasts: versus(["grouping"], ["top"], uniform),
    above: 0.13,
  },
  {
    text: "Uniform θ: the 13% margin also holds over unlimited greedy",
    contrasts: versus(["grouping"], ["unlimited greedy"], uniform),
    above: 0.13,
  },
  {
    text: "Normal θ: the 4% margin for p ≥ 0.25 also holds over top",
    contrasts: versus(["grouping"], ["top"], normalFromQuarter),
    above: 0.04,
  },
  {
    text: "Normal θ: the 4% margin for p ≥ 0.25 also holds over unlimited greedy",
    contrasts: versus(["grouping"], ["unlimited greedy"], normalFromQuarter),
    above: 0.04,
  },
  {
    text: "Normal θ: optimized beats grouping at every p",
    contrasts: versus(["optimized"], ["grouping"], normal),
    above: 0,
  },
  {
    text: "Optimized is nowhere more than 1% behind another policy with menus of five",
    contrasts: versus(["optimized"], ["grouping", "bipartite", "top", ...BASELINES], everywhere),
    above: -0.01,
  },
  {
    text: "Optimized, with menus of five, is nowhere more than 1% behind unlimited greedy",
    contrasts: versus(["optimized"], ["unlimited greedy"], everywhere),
    above: -0.01,
  },
];
