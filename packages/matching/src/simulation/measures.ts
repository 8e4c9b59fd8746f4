import { loadCost, type Market, shiftedRates, worthOf } from "../market.ts";
import type { Span } from "../numbers.ts";
import { householdsTogether } from "../placement/households.ts";
import { playCampaign, type Rules } from "./campaign.ts";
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

/** These are divided by the number of patients, matched or not. Only plain campaigns have the objective. */
const PER_PATIENT = [
  "matchRate",
  "matchQuality",
  "placedRate",
  "placedQuality",
  "strandedRate",
  "welfare",
  "objective",
] as const;
export const MEASURES = [...PER_PATIENT, "responders", "together"] as const;

/** Per scenario. `together` counts the households that end with one provider. */
export type Measures = Record<(typeof MEASURES)[number], Float64Array>;

/** Sums over scenarios. */
export interface Tallies {
  matchesOfPatient: Float64Array;
  qualityOfPatient: Float64Array;
  loadOfProvider: Float64Array;
}

export interface MeasureTask extends Span {
  rules: Rules;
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
  for (let arrival = 0; arrival < scenario.responders; arrival++) {
    if (taken[arrival] === OUTSIDE) continue;
    const patient = scenario.order[arrival];
    objective += worthOf(market, patient, value[arrival], outsideValue(market, tasteOf(scenario, patient)));
  }
  for (let provider = 0; market.balanceSlope > 0 && provider < providers; provider++) {
    objective -= loadCost(market, provider, capacity[provider] - places[provider]);
  }
  return objective;
}

/** Plays a span of a stream's scenarios and measures each. The tallies are empty unless the task asks for them. */
export function measure(market: Market, task: MeasureTask): Measures & Tallies {
  const result = emptyMeasures(market, task);
  const rate = shiftedRates(market, task.rateShift);
  const scenario = createScenario(market.instance.patients);
  const playout = createPlayout(market);
  const everyone = Math.max(1, market.instance.patients);
  for (let index = 0; index < task.to - task.from; index++) {
    drawScenario(scenario, rate, scenarioKey(task.stream, task.from + index), market);
    result.responders[index] = scenario.responders;
    result.welfare[index] = outsideTotal(market, scenario);
    const offers = plainOffers(market, task.rules);
    if (offers) {
      play(market, offers, scenario, playout);
      result.strandedRate[index] = playout.stranded;
      result.objective[index] = objectiveOf(market, scenario, playout);
      for (let arrival = 0; arrival < scenario.responders; arrival++) {
        if (playout.taken[arrival] !== OUTSIDE)
          count(index, scenario.order[arrival], playout.taken[arrival], playout.value[arrival], 1);
      }
    } else {
      const { provider, value, hasChosen, stranded } = playCampaign({ ...market, rate }, task.rules, scenario);
      const { households } = market.instance;
      result.strandedRate[index] = stranded;
      result.together[index] = households ? householdsTogether(households, provider).together : 0;
      provider.forEach((held, patient) => {
        if (held !== OUTSIDE) count(index, patient, held, value[patient], hasChosen[patient]);
      });
    }
    for (const name of PER_PATIENT) result[name][index] /= everyone;
  }
  return result;

  function count(index: number, patient: number, provider: number, value: number, hasChosen: number): void {
    result.matchRate[index] += hasChosen;
    result.matchQuality[index] += hasChosen * value;
    result.placedRate[index]++;
    result.placedQuality[index] += value;
    result.welfare[index] += value - outsideValue(market, tasteOf(scenario, patient));
    if (!task.tallied) return;
    result.matchesOfPatient[patient]++;
    result.qualityOfPatient[patient] += value;
    result.loadOfProvider[provider]++;
  }
}

/** The menus of a campaign that is plain enough for the fast simulator. */
export function plainOffers({ placeEveryone, instance }: Market, { settings, menus }: Rules): Offers | undefined {
  return "offers" in menus && !placeEveryone && !instance.households && !settings.freshMenus ? menus.offers : undefined;
}

function emptyMeasures({ instance }: Market, { from, to, tallied }: MeasureTask): Measures & Tallies {
  const perScenario = Object.fromEntries(MEASURES.map((name) => [name, new Float64Array(to - from)]));
  return {
    ...(perScenario as Measures),
    matchesOfPatient: new Float64Array(tallied ? instance.patients : 0),
    qualityOfPatient: new Float64Array(tallied ? instance.patients : 0),
    loadOfProvider: new Float64Array(tallied ? instance.providers : 0),
  };
}
