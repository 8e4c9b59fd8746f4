import { describe, expect, it } from "vitest";
import {
  assign,
  buildInstance,
  createRandom,
  findPair,
  type Instance,
  normalInstance,
  uniformInstance,
} from "../src/index.ts";
import { bestValue, raggedInstance } from "./brute-force.ts";

/** Checks that the assignment is feasible, leaves nobody beside a free place, and is proved optimal by its prices. */
function expectProvedOptimal(instance: Instance): number {
  const { patients, capacity, rowStart, quality } = instance;
  const { provider, value, prices } = assign(instance);
  const free = capacity.slice();
  let primal = 0;
  provider.forEach((held, patient) => {
    if (held < 0) return;
    free[held]--;
    primal += quality[findPair(instance, patient, held)];
  });
  let dual = prices.reduce((total, price, index) => total + price * capacity[index], 0);
  let besideFreePlace = 0;
  for (let patient = 0; patient < patients; patient++) {
    let best = 0;
    for (let pair = rowStart[patient]; pair < rowStart[patient + 1]; pair++) {
      best = Math.max(best, quality[pair] - prices[instance.provider[pair]]);
      if (provider[patient] < 0 && free[instance.provider[pair]] > 0) besideFreePlace++;
    }
    dual += best;
  }
  expect(Math.min(0, ...free, ...prices)).toBe(0);
  expect(besideFreePlace).toBe(0);
  expect(Math.abs(primal - value)).toBeLessThanOrEqual(1e-11 * value);
  expect(Math.abs(dual - value)).toBeLessThanOrEqual(1e-11 * value + 1e-12);
  return value;
}

describe("assign", () => {
  it("equals brute force on small instances with ties, capacities and forbidden pairs", () => {
    for (let seed = 0; seed < 600; seed++) {
      const instance = raggedInstance(seed % 7, Math.floor(seed / 7) % 5, seed);
      expect(expectProvedOptimal(instance), `seed ${seed}`).toBeCloseTo(bestValue(instance), 10);
    }
  });

  it.each([
    [400, 400, 1],
    [300, 400, 1],
    [600, 300, 1],
    [1000, 50, 20],
    [1000, 50, 22],
    [1000, 50, 12],
  ])("proves its optimum for %i patients and %i providers with %i places", (patients, providers, places) => {
    expectProvedOptimal(uniformInstance(patients, providers, 1, places));
    expectProvedOptimal(normalInstance(patients, providers, 2, places));
  });

  it("proves its optimum under heavy competition, at any scale, density and coarseness", () => {
    for (let seed = 0; seed < 120; seed++) {
      const random = createRandom(seed);
      const providers = 20 + random.below(200);
      const mostPlaces = 1 + random.below(6);
      const capacity = Array.from({ length: providers }, () => random.below(mostPlaces + 1));
      const popularity = capacity.map(random.next);
      const patients = Math.round(providers * mostPlaces * (0.3 + 0.5 * random.next()));
      const [density, steps, scale] = [
        [0.1, 0.5, 1][seed % 3],
        [3, 20, 1e9, 1e9][seed % 4],
        [1, 1e-6, 1e9, 7, 1][seed % 5],
      ];
      const need = Array.from({ length: patients }, random.next);
      const instance = buildInstance(patients, capacity, (patient, provider) => {
        const value = popularity[provider] * (seed % 2 ? need[patient] : 1) + 0.05 * random.next();
        return random.next() < density ? (scale * Math.round(steps * value)) / steps : undefined;
      });
      expectProvedOptimal(instance);
    }
  });

  it("matches patients whose only qualities are zero", () => {
    expect([...assign(buildInstance(3, [1, 1], () => 0)).provider]).toEqual([0, 1, -1]);
  });

  it("takes a capacity far beyond the number of patients", () => {
    expect(assign(buildInstance(3, [2 ** 31 - 1, 2 ** 31 - 1], (_, provider) => provider)).value).toBe(3);
  });

  it("breaks ties the same way every time", () => {
    const instance = buildInstance(60, new Array(20).fill(2), (patient, provider) => (patient + provider) % 2);
    expect(assign(instance)).toEqual(assign(instance));
  });
});
