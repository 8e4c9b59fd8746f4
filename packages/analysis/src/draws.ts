import type { Instance } from "@empanel/matching";

const DRAWS = { work: 3e7, fewest: 10, most: 200 };

/** Seeds for as many played campaigns as an instance of this size affords. */
export function seedsFor(instance: Instance, seed: number): number[] {
  const cost = instance.provider.length + 200 * instance.patients;
  const length = Math.round(Math.min(DRAWS.most, Math.max(DRAWS.fewest, DRAWS.work / cost)));
  return Array.from({ length }, (_, draw) => (seed * DRAWS.most + draw) >>> 0);
}
