import type { Market } from "../market.ts";
import { positive } from "../numbers.ts";
import { hash, uniformAt } from "../random.ts";

/**
 * One way that a campaign could go: who responds, in what order, and what each provider is really worth to them.
 * All of it follows from a key, and none of it from the menus, so different menus can meet the same scenario.
 */
export interface Scenario {
  /** The first `responders` entries are the patients who respond, in their order. */
  order: Int32Array;
  responders: number;
  tasteKey: number;
}

/** Stands for the outside option where a provider is expected. */
export const OUTSIDE = -1;

/** The indices of a scenario's other draws. They are negative, since a patient's number draws whether they respond. */
const DRAW = { order: -2, taste: -3, rateFactor: -4 };

export function createScenario(patients: number): Scenario {
  return { order: new Int32Array(patients), responders: 0, tasteKey: 0 };
}

/** The key of a stream's scenario number `index`. */
export function scenarioKey(stream: number, index: number): number {
  return hash(hash(stream, index), stream);
}

export function responds(key: number, patient: number, rate: number): boolean {
  return uniformAt(key, patient) < rate;
}

export function drawScenario(
  scenario: Scenario,
  rate: Float64Array,
  key: number,
  { parties, rateFactors }: Pick<Market, "parties" | "rateFactors"> = {},
): void {
  const { order } = scenario;
  const lead = parties?.lead;
  const factor = rateFactors
    ? rateFactors[Math.floor(uniformAt(hash(key, DRAW.rateFactor), 0) * rateFactors.length)]
    : 1;
  let responders = 0;
  for (let patient = 0; patient < rate.length; patient++) {
    order[responders] = patient;
    responders += +responds(key, lead ? lead[patient] : patient, factor * rate[patient]);
  }
  const orderKey = hash(key, DRAW.order);
  for (let arrival = 1; arrival < responders; arrival++) {
    const other = (uniformAt(orderKey, arrival) * (arrival + 1)) | 0;
    const patient = order[arrival];
    order[arrival] = order[other];
    order[other] = patient;
  }
  scenario.responders = responders;
  scenario.tasteKey = hash(key, DRAW.taste);
}

/** The key of one patient's noise in a scenario. */
export function tasteOf(scenario: Scenario, patient: number): number {
  return hash(scenario.tasteKey, patient);
}

/** What an option of the given quality turns out to be worth. This is the value that counts. */
export function trueValue(market: Market, taste: number, provider: number, quality: number): number {
  if (market.noise === 0) return quality;
  const value = quality + market.noise * 2 ** -31 * hash(taste, provider);
  return value - positive(value - market.ceiling) + positive(-value);
}

/** What an option of the given true value seems to be worth. This is the value that decides. */
export function appeal(market: Market, taste: number, provider: number, value: number): number {
  if (market.temperature === 0) return value;
  return value - market.temperature * Math.log(-Math.log(uniformAt(~taste, provider)));
}

/** The true value of staying unmatched. */
export function outsideValue(market: Market, taste: number): number {
  return market.hasOutsideOption ? trueValue(market, taste, OUTSIDE, market.outsideOption) : 0;
}

/** The least appeal that a provider needs to be taken. */
export function outsideAppeal(market: Market, taste: number, outside: number): number {
  return market.hasOutsideOption ? appeal(market, taste, OUTSIDE, outside) : -Infinity;
}
