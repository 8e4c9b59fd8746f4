import { assign } from "../assignment/assign.ts";
import { type Market, nextPlaceCost } from "../market.ts";
import { indices, type Span } from "../numbers.ts";
import type { Instance } from "../types.ts";
import { outsideTotal } from "./measures.ts";
import {
  createScenario,
  drawScenario,
  outsideValue,
  type Scenario,
  scenarioKey,
  tasteOf,
  trueValue,
} from "./scenario.ts";

export interface HindsightTask extends Span {
  stream: number;
  /** Whether to count priorities, the match weight and current workloads, as the objective does. */
  weighted: boolean;
}

/** Per scenario, the best assignment of those who count: its welfare per patient, and the sum of its prices. */
export function solveInHindsight(market: Market, task: HindsightTask): { welfare: Float64Array; prices: Float64Array } {
  const { patients, providers, capacity, provider } = market.instance;
  const scenario = createScenario(patients);
  const space: Instance = {
    patients,
    providers,
    capacity,
    rowStart: new Int32Array(patients + 1),
    provider: new Int32Array(provider.length),
    quality: new Float64Array(provider.length),
  };
  const charge = new Float64Array(providers).map((_, index) => (task.weighted ? nextPlaceCost(market, index, 0) : 0));
  const welfare = new Float64Array(task.to - task.from);
  const prices = new Float64Array(providers);
  for (let index = 0; index < welfare.length; index++) {
    drawScenario(scenario, market.rate, scenarioKey(task.stream, task.from + index), market);
    const best = assign(gainsOfCounted(market, scenario, task.weighted, charge, space));
    welfare[index] = (outsideTotal(market, scenario) + best.value) / Math.max(1, patients);
    for (let at = 0; at < providers; at++) prices[at] += best.prices[at] + charge[at];
  }
  return { welfare, prices };
}

/** The responders, and after them the silent if those are placed too. A silent patient's taste never shows. */
function countedPatients({ placeEveryone, instance }: Market, { order, responders }: Scenario): Int32Array {
  const responding = order.subarray(0, responders);
  return placeEveryone ? Int32Array.from(new Set([...responding, ...indices(instance.patients)])) : responding;
}

/** Those who count, with what each provider adds to their outside option. Its arrays are views of those of `space`. */
function gainsOfCounted(
  market: Market,
  scenario: Scenario,
  weighted: boolean,
  charge: Float64Array,
  space: Instance,
): Instance {
  const { providers, capacity, rowStart, provider, quality } = market.instance;
  const { provider: keptProvider, quality: keptGain } = space;
  let pairs = 0;
  const counted = countedPatients(market, scenario);
  for (let arrival = 0; arrival < counted.length; arrival++) {
    const patient = counted[arrival];
    const taste = tasteOf(scenario, patient);
    const isSilent = arrival >= scenario.responders;
    const weight = weighted ? market.priority[patient] : 1;
    const bonus = (weighted ? market.matchWeight : 0) - outsideValue(market, taste);
    for (let pair = rowStart[patient], end = rowStart[patient + 1]; pair < end; pair++) {
      const column = provider[pair];
      const gain =
        weight * ((isSilent ? quality[pair] : trueValue(market, taste, column, quality[pair])) + bonus) -
        charge[column];
      keptProvider[pairs] = column;
      keptGain[pairs] = gain;
      pairs += +(gain > 0) & +(capacity[column] > 0);
    }
    space.rowStart[arrival + 1] = pairs;
  }
  return {
    patients: counted.length,
    providers,
    capacity,
    rowStart: space.rowStart.subarray(0, counted.length + 1),
    provider: keptProvider.subarray(0, pairs),
    quality: keptGain.subarray(0, pairs),
  };
}

export interface PriceBoundTask extends Span {
  stream: number;
  prices: Float64Array;
}

/**
 * Per scenario, the welfare per patient if every place were sold at its price and every responder bought what suits
 * them best, with no limit on capacity. By weak duality no assignment beats this, whatever the prices.
 */
export function boundByPrices(market: Market, { from, to, stream, prices }: PriceBoundTask): Float64Array {
  const { patients, capacity, rowStart, provider, quality } = market.instance;
  const scenario = createScenario(patients);
  const allPlaces = prices.reduce((total, price, index) => total + price * capacity[index], 0);
  const asked = prices.map((price, index) => (capacity[index] > 0 ? price : Infinity));
  const welfare = new Float64Array(to - from);
  for (let index = 0; index < welfare.length; index++) {
    drawScenario(scenario, market.rate, scenarioKey(stream, from + index), market);
    let total = allPlaces + outsideTotal(market, scenario);
    const counted = countedPatients(market, scenario);
    for (let arrival = 0; arrival < counted.length; arrival++) {
      const patient = counted[arrival];
      const taste = tasteOf(scenario, patient);
      const outside = outsideValue(market, taste);
      let best = outside;
      for (let pair = rowStart[patient]; pair < rowStart[patient + 1]; pair++) {
        const value =
          arrival < scenario.responders ? trueValue(market, taste, provider[pair], quality[pair]) : quality[pair];
        const net = value - asked[provider[pair]];
        if (net > best) best = net;
      }
      total += best - outside;
    }
    welfare[index] = total / patients;
  }
  return welfare;
}
