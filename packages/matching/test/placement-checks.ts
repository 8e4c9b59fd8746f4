import type { Instance, PlanSettings } from "../src/index.ts";
import { allowedProviders, qualityOf } from "./brute-force.ts";

/** Every assignment that respects the allowed pairs and the capacities. */
export function* allAssignments(instance: Instance, chosen: number[] = []): Generator<number[]> {
  if (chosen.length === instance.patients) {
    yield chosen;
    return;
  }
  for (const provider of [-1, ...allowedProviders(instance, chosen.length)]) {
    const isFull = provider >= 0 && chosen.filter((held) => held === provider).length === instance.capacity[provider];
    if (!isFull) yield* allAssignments(instance, [...chosen, provider]);
  }
}

export function isFeasible(instance: Instance, provider: number[]): boolean {
  return (
    provider.every((held, patient) => held === -1 || allowedProviders(instance, patient).includes(held)) &&
    instance.capacity.every((places, at) => provider.filter((held) => held === at).length <= places)
  );
}

/** The objective as docs/policies.md states it, for patients who are all assigned. */
export function objectiveOf(instance: Instance, settings: PlanSettings, provider: number[]): number {
  const open = [...instance.capacity.keys()].filter((at) => instance.capacity[at] > 0);
  const total = (values: number[]) => values.reduce((sum, value) => sum + value, 0);
  const panel = (at: number) => instance.panelSize?.[at] ?? 0;
  const even = (total(open.map(panel)) + Math.min(instance.patients, total([...instance.capacity]))) / open.length;
  const worths = provider.map((held, patient) =>
    held < 0 ? 0 : (instance.priority?.[patient] ?? 1) * (qualityOf(instance, patient, held) + settings.matchWeight),
  );
  const squares = open.map((at) => (panel(at) + provider.filter((held) => held === at).length - even) ** 2);
  return total(worths) - (open.length > 0 ? (settings.balance * total(squares)) / (2 * Math.max(1, even)) : 0);
}
