import { findPair } from "../instances.ts";
import type { Market } from "../market.ts";
import { indices } from "../numbers.ts";
import { bestPairs } from "../policies/baselines.ts";
import { createRandom } from "../random.ts";
import { objectiveOf } from "../simulation/measures.ts";
import { toMenus, toOffers } from "../simulation/offers.ts";
import { playCost } from "../simulation/sampling.ts";
import type { Scenario } from "../simulation/scenario.ts";
import { createPlayout, play } from "../simulation/simulator.ts";
import type { Instance, Menus, PlanSettings } from "../types.ts";

/** Five patients have 326 scenarios, and six have 1,957. */
const MOST_PATIENTS = 5;
/** A patient's menus are drawn from this many providers. */
const POOL_SIZE = 5;
/** In the units of `playCost`, at effort 1. */
const WORK = 2.5e6;
const MOST_RESTARTS = 200;
const ROUNDING = 1e-12;

/** Whether all of a market's scenarios can be listed. */
export function isTiny({ instance, uncertain }: Market): boolean {
  return instance.patients <= MOST_PATIENTS && !uncertain;
}

/**
 * Improves the menus of a tiny market by their exact value. Patients take turns to pick the best of all their menus.
 * That runs from the given menus and then from random ones, which finds the groups that no single move leads to.
 */
export function refineExactly(market: Market, menus: Menus, settings: PlanSettings): Menus {
  const { instance } = market;
  const offers = toOffers(market, menus, settings.menuSize);
  const choices = menus.map((menu, patient) => menuChoices(instance, patient, menu, settings));
  const scenarios = everyScenario(market.rate);
  const playout = createPlayout(market);
  const random = createRandom(settings.seed);
  let evaluationsLeft = (settings.effort * WORK) / (scenarios.length * playCost(market, POOL_SIZE));

  function offer(patient: number, pairs: number[]): void {
    offers.end[patient] = offers.start[patient];
    for (const pair of pairs) {
      offers.provider[offers.end[patient]] = instance.provider[pair];
      offers.quality[offers.end[patient]++] = instance.quality[pair];
    }
  }

  function exactValue(): number {
    evaluationsLeft--;
    let total = 0;
    for (const { scenario, chance } of scenarios) {
      play(market, offers, scenario, playout);
      total += chance * objectiveOf(market, scenario, playout);
    }
    return total;
  }

  function climb(held: number[][]): number {
    for (const [patient, pairs] of held.entries()) offer(patient, pairs);
    let value = exactValue();
    for (let patient = 0, settled = 0; settled < held.length; patient = (patient + 1) % held.length, settled++) {
      for (const pairs of choices[patient]) {
        offer(patient, pairs);
        const tried = exactValue();
        if (!beats(tried, value)) continue;
        value = tried;
        held[patient] = pairs;
        settled = 0;
      }
      offer(patient, held[patient]);
    }
    return value;
  }

  let bestValue = climb(choices.map(([given]) => given));
  let best = toMenus(offers);
  for (let restart = 0; restart < MOST_RESTARTS && evaluationsLeft > 0; restart++) {
    const value = climb(choices.map((own) => own[random.below(own.length)]));
    if (!beats(value, bestValue)) continue;
    bestValue = value;
    best = toMenus(offers);
  }
  return best;
}

function beats(value: number, other: number): boolean {
  return value > other + ROUNDING * Math.abs(other);
}

/** Every order of every set of responders that can occur, with its chance. */
function everyScenario(rate: Float64Array): { scenario: Scenario; chance: number }[] {
  const everyone = indices(rate.length);
  return sequences(everyone, rate.length, () => true)
    .map((order) => {
      const ofSet = everyone.reduce((product, at) => product * (order.includes(at) ? rate[at] : 1 - rate[at]), 1);
      const chance = order.reduce((share, _, arrival) => share / (arrival + 1), ofSet);
      return { scenario: { order: Int32Array.from(order), responders: order.length, tasteKey: 0 }, chance };
    })
    .filter(({ chance }) => chance > 0);
}

/** As pairs: the given menu, then every menu from a pool of its providers and the best others, in every tie order. */
function menuChoices(instance: Instance, patient: number, menu: number[], settings: PlanSettings): number[][] {
  const { quality } = instance;
  const given = menu.map((provider) => findPair(instance, patient, provider));
  const pool = bestPairs(instance, patient, POOL_SIZE, (pair) => (given.includes(pair) ? Infinity : quality[pair]));
  const shortest = Math.min(settings.minMenuSize, given.length);
  const falling = sequences(pool, settings.menuSize, (above, below) => quality[above] >= quality[below]);
  return [given, ...falling.filter((pairs) => pairs.length >= shortest)];
}

/** Every sequence of up to `longest` distinct items in which each may follow the one before. */
function sequences(items: number[], longest: number, mayFollow: (before: number, item: number) => boolean): number[][] {
  const found: number[][] = [[]];
  for (const sequence of found) {
    if (sequence.length === longest) continue;
    for (const item of items) {
      const fits = sequence.length === 0 || mayFollow(sequence[sequence.length - 1], item);
      if (fits && !sequence.includes(item)) found.push([...sequence, item]);
    }
  }
  return found;
}
