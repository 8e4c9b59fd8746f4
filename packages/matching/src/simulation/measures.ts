import { loadCost, type Market, shiftedRates, worthOf } from "../market.ts";
import type { Span } from "../numbers.ts";
import type { ScenarioResults } from "../types.ts";
import type { Offers } from "./offers.ts";
import {
  createScenario,
  drawScenario,
  OUTSIDE,
  outsideValue,
  type Scenario,
  scenarioKey,
  tasteOf,
} from "./scenario.ts";
import { createPlayout, type Playout, play } from "./simulator.ts";

/** Per scenario. All but `responders` are divided by the number of patients, matched or not. */
export interface Measures extends ScenarioResults {
  responders: Float64Array;
  objective: Float64Array;
}

/** Sums over scenarios. */
export interface Tallies {
  matchesOfPatient: Float64Array;
  qualityOfPatient: Float64Array;
  loadOfProvider: Float64Array;
}

export interface MeasureTask extends Span {
  offers: Offers;
  stream: number;
  rateShift: number;
  tallied: boolean;
}

/** The welfare of a scenario in which nobody is matched. */
export function outsideTotal(market: Market, scenario: Scenario): number {
  if (!market.hasOutsideOption) return 0;
  let total = 0;
  for (let patient = 0; patient < market.instance.patients; patient++) {
    total += outsideValue(market, tasteOf(scenario, patient));
  }
  return total;
}

/** What `optimized` raises: priority × (value + match weight − outside option) over the matches, less imbalance. */
export function objectiveOf(market: Market, scenario: Scenario, { taken, value, places }: Playout): number {
  const { providers, capacity } = market.instance;
  let objective = 0;
  for (let turn = 0; turn < scenario.responders; turn++) {
    if (taken[turn] === OUTSIDE) continue;
    const patient = scenario.order[turn];
    objective += worthOf(market, patient, value[turn], outsideValue(market, tasteOf(scenario, patient)));
  }
  for (let provider = 0; market.balanceSlope > 0 && provider < providers; provider++) {
    objective -= loadCost(market, provider, capacity[provider] - places[provider]);
  }
  return objective;
}

/** Plays a span of a stream's scenarios and measures each. The tallies are empty unless the task asks for them. */
export function measure(market: Market, task: MeasureTask): Measures & Tallies {
  const { patients, providers } = market.instance;
  const count = task.to - task.from;
  const result: Measures & Tallies = {
    matchRate: new Float64Array(count),
    matchQuality: new Float64Array(count),
    strandedRate: new Float64Array(count),
    welfare: new Float64Array(count),
    responders: new Float64Array(count),
    objective: new Float64Array(count),
    matchesOfPatient: new Float64Array(task.tallied ? patients : 0),
    qualityOfPatient: new Float64Array(task.tallied ? patients : 0),
    loadOfProvider: new Float64Array(task.tallied ? providers : 0),
  };
  const rate = shiftedRates(market, task.rateShift);
  const scenario = createScenario(patients);
  const playout = createPlayout(market);
  const everyone = Math.max(1, patients);
  for (let index = 0; index < count; index++) {
    drawScenario(scenario, rate, scenarioKey(task.stream, task.from + index));
    play(market, task.offers, scenario, playout);
    let matches = 0;
    let quality = 0;
    let welfare = outsideTotal(market, scenario);
    for (let turn = 0; turn < scenario.responders; turn++) {
      if (playout.taken[turn] === OUTSIDE) continue;
      const patient = scenario.order[turn];
      matches++;
      quality += playout.value[turn];
      welfare += playout.value[turn] - outsideValue(market, tasteOf(scenario, patient));
      if (!task.tallied) continue;
      result.matchesOfPatient[patient]++;
      result.qualityOfPatient[patient] += playout.value[turn];
      result.loadOfProvider[playout.taken[turn]]++;
    }
    result.matchRate[index] = matches / everyone;
    result.matchQuality[index] = quality / everyone;
    result.strandedRate[index] = playout.stranded / everyone;
    result.welfare[index] = welfare / everyone;
    result.responders[index] = scenario.responders;
    result.objective[index] = objectiveOf(market, scenario, playout) / everyone;
  }
  return result;
}
