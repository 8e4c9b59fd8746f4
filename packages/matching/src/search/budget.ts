import type { Market } from "../market.ts";
import { clamp, indices, largest, mean, sum } from "../numbers.ts";
import { hindsightCost, playCost } from "../simulation/sampling.ts";
import type { SearchSettings } from "./local-search.ts";
import { drawsPerScenario } from "./move-gains.ts";
import { startingLengths } from "./starts.ts";

/** The work of a search at effort 1, in the units of `playCost`. It grows with the patients, ever more slowly. */
const WORK = { perSquaredPatient: 3e4, perRootPatient: 1.6e6, most: 2.4e7 };
/** Random choices make each scenario dearer and less telling. */
const WORK_WHEN_UNCERTAIN = { factor: 2.5, most: 9e7 };
/** Shrinkage fades as a patient's scenarios grow plentiful, and is halved at this many. */
const SAMPLES_TO_HALVE_SHRINKAGE = 2500;
/** The marginals of an iteration hold at most this many pairs of a provider and a scenario. */
const MOST_MARGINALS = 4e6;
/** Up to this many patients, scenarios are cheap enough to search from every start in full, and without shrinkage. */
const SMALL_MARKET = 60;
/** From this many patients on, one scenario tells much, and the first prices are good enough to shortlist by. */
const HUGE_MARKET = 10_000;

/** The cost, in the units of `playCost`, of pricing one option where choices are certain, and of a provider in a backward pass. */
const COST = { certainOption: 0.7, providerInPass: 0.3 };
/** `WORK` is meant for patients who are absent from this share of the scenarios. */
const USUAL_ABSENCE = 0.5;
/** An iteration has enough scenarios for each patient to be absent from this many, on average. */
const FEWEST_ABSENCES = 2;
/** The scenarios that give the first prices, and those that select among menus: their share of the work, and bounds. */
const PRICE_SCENARIOS = { share: 0.03, fewest: 2, most: 64 };
const SELECTION_SCENARIOS = { share: 0.015, most: 20_000 };

/** A stage's share of the work, its sweeps, and how many times the scenarios of its first sweep the last one has. */
interface Stage {
  share: number;
  sweeps: number;
  growth: number;
  caution: number;
}

interface Strategy {
  /** How many of the simpler policies get a trial, beside the two starts of each length. */
  policyStarts: number;
  /** However large the market, each patient is priced on this many scenarios at effort 1, and menus are compared on these. */
  fewestSamples: number;
  fewestToSelect: number;
  candidates: number;
  batches: number;
  presence: number;
  mostShrinkage: number;
  trial: Stage;
  final: Stage;
}

const SMALL: Strategy = {
  policyStarts: 2,
  fewestSamples: 300,
  fewestToSelect: 32,
  candidates: 12,
  batches: 3,
  presence: 0.9,
  mostShrinkage: 0,
  trial: { share: 0.6, sweeps: 24, growth: 6, caution: 0 },
  final: { share: 0.4, sweeps: 12, growth: 3, caution: 0.5 },
};

const LARGE: Strategy = {
  ...SMALL,
  policyStarts: 0,
  batches: 4,
  presence: 0.8,
  mostShrinkage: 0.9,
  trial: { share: 0.25, sweeps: 10, growth: 2, caution: 0.8 },
  final: { share: 0.75, sweeps: 22, growth: 4, caution: 1 },
};

const HUGE: Strategy = {
  ...LARGE,
  fewestSamples: 220,
  fewestToSelect: 8,
  candidates: 6,
  trial: { share: 0.08, sweeps: 3, growth: 2, caution: 0.8 },
  final: { share: 0.92, sweeps: 12, growth: 2, caution: 1.2 },
};

function strategyFor({ instance: { patients }, uncertain }: Market, lengths: number[]): Strategy {
  if (patients <= SMALL_MARKET) return SMALL;
  // Taste and long menus both need many candidates.
  return patients >= HUGE_MARKET && !uncertain && lengths.length === 1 ? HUGE : LARGE;
}

/** How much of everything the search does. It follows from the market and the effort, and never from a clock. */
export interface Budget {
  /** The rough amount of work, in the units of `playCost`. */
  work: number;
  starts: number;
  /** Each start gets a trial, and the best of them the final search. */
  trial: SearchSettings;
  final: SearchSettings;
  priceScenarios: number;
  selectionScenarios: number;
}

export function budgetFor(market: Market, menuSize: number, effort: number): Budget {
  const { patients, providers, provider } = market.instance;
  const lengths = startingLengths(menuSize);
  const strategy = strategyFor(market, lengths);
  const { policyStarts, fewestSamples, fewestToSelect, candidates, batches, presence, mostShrinkage, trial, final } =
    strategy;
  const starts = 2 * lengths.length + policyStarts;
  const menuLength = Math.min(largest(lengths), provider.length / patients);
  const play = playCost(market, menuLength);
  const absence = mean(market.rate.map((rate) => 1 - Math.min(rate, presence)));
  const pricing =
    (menuLength + Math.min(candidates, providers)) *
    drawsPerScenario(market) *
    (market.uncertain ? 1 : COST.certainOption);
  // One more scenario in every iteration of a sweep: each batch makes its backward pass, and each patient absent from it is priced.
  const sweepCost = batches * (play + COST.providerInPass * providers) + patients * absence * pricing;
  // Patients who nearly always respond are priced on few of the scenarios, which takes more of them.
  const wanted =
    Math.min(WORK.perSquaredPatient * patients ** 2, WORK.perRootPatient * Math.sqrt(patients)) *
    Math.sqrt(USUAL_ABSENCE / absence);
  const usual = market.uncertain
    ? Math.min(WORK_WHEN_UNCERTAIN.factor * wanted, WORK_WHEN_UNCERTAIN.most)
    : Math.min(wanted, WORK.most);
  const work = effort * Math.max(usual, (fewestSamples / absence) * sweepCost);
  const samples = (work / sweepCost) * absence;
  const shrinkage = mostShrinkage / (1 + samples / SAMPLES_TO_HALVE_SHRINKAGE);

  const fewestPerIteration = Math.ceil(FEWEST_ABSENCES / (1 - Math.min(largest(market.rate), presence)));
  const settingsOf = ({ share, sweeps, growth, caution }: Stage, runs: number): SearchSettings => {
    const weights = indices(sweeps).map((sweep) => growth ** (sweep / (sweeps - 1)));
    const perWeight = (share * work) / runs / sweepCost / sum(weights);
    const schedule = weights.map((weight) =>
      Math.max(fewestPerIteration, Math.round(Math.min(weight * perWeight, MOST_MARGINALS / providers))),
    );
    return {
      batchSize: Math.ceil(patients / batches),
      presence,
      shrinkage,
      caution,
      schedule,
      candidates,
      shortlists: strategy === HUGE,
    };
  };
  const scenariosFor = ({ share, fewest, most }: typeof PRICE_SCENARIOS, cost: number): number =>
    Math.round(clamp((share * work) / cost, fewest, most));
  return {
    work,
    starts,
    // The trials of a second length are extra work. Thinner trials could not tell the starts apart.
    trial: settingsOf(trial, starts / lengths.length),
    final: settingsOf(final, 1),
    priceScenarios: scenariosFor(PRICE_SCENARIOS, hindsightCost(market)),
    selectionScenarios: scenariosFor({ ...SELECTION_SCENARIOS, fewest: fewestToSelect }, play),
  };
}
