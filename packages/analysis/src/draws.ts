import type { Instance } from "@empanel/matching";

const DRAWS = { fewest: 10, most: 200 };
/** Work is counted in pairs: what all draws together may take, and what one patient adds to a draw. */
const WORK_IN_PAIRS = { budget: 3e7, perPatient: 200 };

/** Seeds for as many played campaigns as an instance of this size affords. */
export function seedsFor(instance: Instance, seed: number): number[] {
  const cost = instance.provider.length + WORK_IN_PAIRS.perPatient * instance.patients;
  const length = Math.round(Math.min(DRAWS.most, Math.max(DRAWS.fewest, WORK_IN_PAIRS.budget / cost)));
  return Array.from({ length }, (_, draw) => (seed * DRAWS.most + draw) >>> 0);
}
