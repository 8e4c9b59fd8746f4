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

/** One scenario's measures, before any is divided by the number of patients. */
type Totals = Record<keyof Measures, number>;

function totalsBefore(market: Market, scenario: Scenario): Totals {
  return {
    matchRate: 0,
    matchQuality: 0,
    placedRate: 0,
    placedQuality: 0,
    strandedRate: 0,
    welfare: outsideTotal(market, scenario),
    objective: 0,
    responders: scenario.responders,
    together: 0,
  };
}

function countPlace(totals: Totals, value: number, outside: number, hasChosen: number): void {
  totals.matchRate += hasChosen;
  totals.matchQuality += hasChosen * value;
  totals.placedRate++;
  totals.placedQuality += value;
  totals.welfare += value - outside;
}

function tallyPlace(tallies: Tallies, patient: number, provider: number, value: number): void {
  tallies.matchesOfPatient[patient]++;
  tallies.qualityOfPatient[patient] += value;
  tallies.loadOfProvider[provider]++;
}

function measurePlain(market: Market, offers: Offers, scenario: Scenario, playout: Playout, tallies?: Tallies): Totals {
  const { order, responders } = scenario;
  const { taken, value } = playout;
  const totals = totalsBefore(market, scenario);
  play(market, offers, scenario, playout);
  totals.strandedRate = playout.stranded;
  totals.objective = objectiveOf(market, scenario, playout);
  for (let arrival = 0; arrival < responders; arrival++) {
    if (taken[arrival] === OUTSIDE) continue;
    countPlace(totals, value[arrival], outsideValue(market, tasteOf(scenario, order[arrival])), 1);
    if (tallies) tallyPlace(tallies, order[arrival], taken[arrival], value[arrival]);
  }
  return totals;
}

function measureCampaign(market: Market, rules: Rules, scenario: Scenario, tallies?: Tallies): Totals {
  const { provider, value, hasChosen, stranded } = playCampaign(market, rules, scenario);
  const { households } = market.instance;
  const totals = totalsBefore(market, scenario);
  totals.strandedRate = stranded;
  totals.together = households ? householdsTogether(households, provider).together : 0;
  provider.forEach((held, patient) => {
    if (held === OUTSIDE) return;
    countPlace(totals, value[patient], outsideValue(market, tasteOf(scenario, patient)), hasChosen[patient]);
    if (tallies) tallyPlace(tallies, patient, held, value[patient]);
  });
  return totals;
}

/** Plays a span of a stream's scenarios and measures each. The tallies are empty unless the task asks for them. */
export function measure(
  market: Market,
  { from, to, rules, stream, rateShift, tallied }: MeasureTask,
): Measures & Tallies {
  const { patients, providers } = market.instance;
  const measures = Object.fromEntries(MEASURES.map((name) => [name, new Float64Array(to - from)])) as Measures;
  const tallies = {
    matchesOfPatient: new Float64Array(tallied ? patients : 0),
    qualityOfPatient: new Float64Array(tallied ? patients : 0),
    loadOfProvider: new Float64Array(tallied ? providers : 0),
  };
  const wanted = tallied ? tallies : undefined;
  const rate = shiftedRates(market, rateShift);
  const offers = plainOffers(market, rules);
  const scenario = createScenario(patients);
  const playout = createPlayout(market);
  for (let index = 0; index < to - from; index++) {
    drawScenario(scenario, rate, scenarioKey(stream, from + index), market);
    const totals = offers
      ? measurePlain(market, offers, scenario, playout, wanted)
      : measureCampaign({ ...market, rate }, rules, scenario, wanted);
    for (const name of PER_PATIENT) totals[name] /= Math.max(1, patients);
    for (const name of MEASURES) measures[name][index] = totals[name];
  }
  return { ...measures, ...tallies };
}

/** The menus of a campaign that is plain enough for the fast simulator. */
export function plainOffers({ placeEveryone, instance }: Market, { settings, menus }: Rules): Offers | undefined {
  return "offers" in menus && !placeEveryone && !instance.households && !settings.freshMenus ? menus.offers : undefined;
}
