/** Why not everyone can be placed: the groups of patients who outnumber the places of all their providers (Hall, 1935). */
import { allowedProviders } from "../instances.ts";
import type { Instance } from "../types.ts";
import { holdsFor } from "./holds.ts";
import { NOWHERE } from "./reservations.ts";

export interface Shortfall {
  /** The patients who compete for these providers' places, and can go nowhere else. */
  patients: number[];
  providers: number[];
  places: number;
  /** More places that would let all of them be placed. They add up to the patients less the places. */
  remedy: { provider: number; places: number }[];
}

/** Gives each patient to the provider whom most of the others could use too, so that few providers need be asked. */
function remedyFor(instance: Instance, leftOut: number[]): Shortfall["remedy"] {
  const demand = new Map<number, number>();
  for (const patient of leftOut) {
    for (const provider of allowedProviders(instance, patient)) demand.set(provider, (demand.get(provider) ?? 0) + 1);
  }
  const lead = (a: number, b: number): number =>
    (demand.get(a) ?? 0) - (demand.get(b) ?? 0) || instance.capacity[a] - instance.capacity[b];
  const added = new Map<number, number>();
  for (const patient of leftOut) {
    const best = allowedProviders(instance, patient).reduce((a, b) => (lead(b, a) > 0 ? b : a));
    added.set(best, (added.get(best) ?? 0) + 1);
  }
  return [...added].map(([provider, places]) => ({ provider, places })).sort((a, b) => b.places - a.places);
}

/** Largest first. A patient with no allowed provider is in none. */
export function shortfalls(instance: Instance): Shortfall[] {
  const reservedAt = holdsFor(instance).assignment();
  const reservedFor = Array.from(instance.capacity, (): number[] => []);
  const short: number[] = [];
  reservedAt.forEach((provider, patient) => {
    if (provider !== NOWHERE) reservedFor[provider].push(patient);
    else if (allowedProviders(instance, patient).length > 0) short.push(patient);
  });

  // Whoever has a place that one of the short could use is short too. Providers who share such a patient are one group.
  const parent = new Map<number, number>();
  function groupOf(provider: number): number {
    let root = provider;
    while (parent.get(root) !== root) root = parent.get(root) as number;
    parent.set(provider, root);
    return root;
  }
  for (const patient of short) {
    const options = allowedProviders(instance, patient);
    for (const provider of options) {
      if (!parent.has(provider)) {
        parent.set(provider, provider);
        for (const other of reservedFor[provider]) short.push(other);
      }
      parent.set(groupOf(provider), groupOf(options[0]));
    }
  }

  const groups = new Map<number, Omit<Shortfall, "remedy">>();
  for (const provider of [...parent.keys()].sort((a, b) => a - b)) {
    const group = groups.get(groupOf(provider)) ?? { patients: [], providers: [], places: 0 };
    group.providers.push(provider);
    group.places += instance.capacity[provider];
    groups.set(groupOf(provider), group);
  }
  for (const patient of short.sort((a, b) => a - b)) {
    groups.get(groupOf(allowedProviders(instance, patient)[0]))?.patients.push(patient);
  }
  const leftOutOf = (patients: number[]): number[] => patients.filter((patient) => reservedAt[patient] === NOWHERE);
  return [...groups.values()]
    .map((group) => ({ ...group, remedy: remedyFor(instance, leftOutOf(group.patients)) }))
    .sort((a, b) => b.patients.length - b.places - (a.patients.length - a.places));
}
