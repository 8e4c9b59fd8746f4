import { allowedProviders, findPair } from "../instances.ts";
import type { Instance, Menus, Plan } from "../types.ts";
import { bestPairs, listed } from "./baselines.ts";

/** Lengthens the menus that are too short with the patient's best other providers, as far as there are any. */
export function withMinimumSize(instance: Instance, menus: Menus, minMenuSize: number): Menus {
  return menus.map((menu, patient) => {
    if (menu.length >= minMenuSize) return menu;
    const own = new Set(menu.map((provider) => findPair(instance, patient, provider)));
    const qualityOf = (pair: number): number => (own.has(pair) ? -Infinity : instance.quality[pair]);
    return listed(instance, [...own, ...bestPairs(instance, patient, minMenuSize - menu.length, qualityOf)]);
  });
}

/** Every patient whose menu is empty, and why. */
export function patientsWithoutMenu(instance: Instance, menus: Menus): Plan["withoutMenu"] {
  return menus.flatMap((menu, patient): Plan["withoutMenu"] => {
    if (menu.length > 0) return [];
    const allowed = allowedProviders(instance, patient);
    if (allowed.length === 0) return [{ patient, reason: "no-allowed-provider" }];
    const hasPlaces = allowed.some((candidate) => instance.capacity[candidate] > 0);
    return [{ patient, reason: hasPlaces ? "places-offered-to-others" : "no-capacity" }];
  });
}
