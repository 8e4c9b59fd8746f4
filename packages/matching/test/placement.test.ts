import { describe, expect, it } from "vitest";
import { buildInstance, createRandom, type Instance, normalInstance } from "../src/index.ts";
import { placeRest } from "../src/placement/index.ts";
import { futurePrices } from "../src/prices/future-prices.ts";
import { raggedInstance, settingsWith } from "./brute-force.ts";
import { allAssignments, isFeasible, objectiveOf } from "./placement-checks.ts";

const PRIORITIES = [[1], [0, 1, 10], [1, 1.000001, 0.5, 2], [0, 1e-3, 1, 1e4]];

function smallCase(seed: number, placeEveryone: boolean) {
  const random = createRandom(seed + 1e6);
  const pick = (values: number[]) => values[random.below(values.length)];
  const ragged = raggedInstance(random.below(8), random.below(5), seed);
  const priorities = PRIORITIES[random.below(PRIORITIES.length)];
  const instance = {
    ...ragged,
    capacity: ragged.capacity.map((places) => places * pick([1, 1, 1, 1, 50])),
    priority: Float64Array.from({ length: ragged.patients }, () => pick(priorities)),
    panelSize: ragged.capacity.map(() => pick([0, 0, 3, 40])),
  };
  const settings = settingsWith({ placeEveryone, matchWeight: pick([0, 0, 2]), balance: pick([0, 0, 0.5, 30]) });
  return { instance, settings };
}

/** Per patient, how many are placed at or above that patient's priority. */
function placedByPriority({ priority = new Float64Array() }: Instance, provider: number[]): number[] {
  return [...priority].map((bar) => provider.filter((held, patient) => held >= 0 && priority[patient] >= bar).length);
}

describe("placeRest", () => {
  it("by precedence and with a future, places as many and has the most quality less price, as brute force does", () => {
    for (let seed = 0; seed < 300; seed++) {
      const { instance: plain, settings } = smallCase(seed, true);
      const random = createRandom(seed);
      const levels = [...new Set(plain.priority)].sort((a, b) => a - b);
      const precedence = plain.priority.map((priority) => 2 * levels.indexOf(priority) + random.below(2));
      const places = plain.capacity.map(() => random.below(9));
      const future = { ...raggedInstance(6, plain.providers, seed + 1), weight: 4, places };
      const instance = { ...plain, precedence, future };
      const prices = futurePrices({ ...instance, responseRate: new Float64Array(plain.patients) }, settings);
      const net = (given: number[]) =>
        given.reduce((sum, held) => sum - (prices[held] ?? 0), objectiveOf(instance, settings, given));
      const countsOf = (given: number[]) => placedByPriority({ ...plain, priority: precedence }, given);
      const provider = [...placeRest(instance, settings).provider];
      const placed = countsOf(provider);
      let [most, best] = [placed, -Infinity];
      for (const other of allAssignments(instance)) {
        const counts = countsOf(other);
        most = most.map((count, at) => Math.max(count, counts[at]));
        if (`${counts}` === `${placed}`) best = Math.max(best, net(other));
      }
      expect(placed, `placed, seed ${seed}`).toEqual(most);
      expect(net(provider), `objective, seed ${seed}`).toBeCloseTo(best, 6);
    }
  });

  it("places the most at or above every priority, and then has the highest objective, as brute force does", () => {
    for (let seed = 0; seed < 800; seed++) {
      const { instance, settings } = smallCase(seed, true);
      const provider = [...placeRest(instance, settings).provider];
      const placed = placedByPriority(instance, provider);
      let most = placed;
      let best = -Infinity;
      for (const other of allAssignments(instance)) {
        const counts = placedByPriority(instance, other);
        most = most.map((count, at) => Math.max(count, counts[at]));
        if (`${counts}` === `${placed}`) best = Math.max(best, objectiveOf(instance, settings, other));
      }
      expect(isFeasible(instance, provider), `feasible, seed ${seed}`).toBe(true);
      expect(placed, `placed, seed ${seed}`).toEqual(most);
      expect(objectiveOf(instance, settings, provider), `objective, seed ${seed}`).toBeCloseTo(best, 6);
    }
  });

  it("has the highest objective without placeEveryone, as brute force does", () => {
    for (let seed = 0; seed < 500; seed++) {
      const { instance, settings } = smallCase(seed, false);
      const provider = [...placeRest(instance, settings).provider];
      const best = Math.max(...[...allAssignments(instance)].map((other) => objectiveOf(instance, settings, other)));
      expect(isFeasible(instance, provider), `feasible, seed ${seed}`).toBe(true);
      expect(objectiveOf(instance, settings, provider), `objective, seed ${seed}`).toBeCloseTo(best, 6);
    }
  });

  it.each([true, false])("gives the last place to priority 10 over priority 1 (placeEveryone %s)", (placeEveryone) => {
    const instance = { ...buildInstance(2, [1], (patient) => [0.9, 0.5][patient]), priority: Float64Array.of(1, 10) };
    expect([...placeRest(instance, settingsWith({ placeEveryone })).provider]).toEqual([-1, 0]);
  });

  it("moves a long chain of patients from quality 1 to quality 0 to place one more", () => {
    const instance = buildInstance(200, new Array(200).fill(1), (patient, provider) => [0, 1][provider - patient]);
    expect([...placeRest(instance, settingsWith({ placeEveryone: true })).provider]).toEqual([...Array(200).keys()]);
  });

  it("leaves out exactly the lowest of many distinct priorities", () => {
    const priority = Float64Array.from({ length: 600 }, (_, patient) => 1 + patient * 1e-9);
    const instance = { ...normalInstance(600, 20, 1, 25), priority };
    const { provider } = placeRest(instance, settingsWith({ placeEveryone: true }));
    expect([...provider.keys()].filter((patient) => provider[patient] < 0)).toEqual([...Array(100).keys()]);
  });

  it("opens all the places of a provider whom everyone needs, under balance", () => {
    const instance = buildInstance(90, new Array(30).fill(2 ** 31 - 1), (_, provider) => [0.5][provider]);
    const { provider } = placeRest(instance, settingsWith({ placeEveryone: true, balance: 5 }));
    expect([...provider]).toEqual(new Array(90).fill(0));
  });
});
