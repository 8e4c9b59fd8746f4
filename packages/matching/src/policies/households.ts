import { findPair } from "../instances.ts";
import { membersOf, type Parties, relativesProviders } from "../parties.ts";
import type { Instance, Menus } from "../types.ts";
import { listed } from "./baselines.ts";

/**
 * Gives each party the menu of one of its members. The policy spread its first offers over the providers with care, so
 * the menu is that whose first provider has lost the most of those to parties so far.
 */
export function withOneMenuPerParty({ providers }: Instance, menus: Menus, { lead, next }: Parties): Menus {
  const shared = [...menus];
  const gained = new Int32Array(providers);
  lead.forEach((first, patient) => {
    if (first !== patient || next[patient] < 0) return;
    const members = membersOf({ lead, next }, first);
    const own = members.map((member) => menus[member]).filter((menu) => menu.length > 0);
    if (own.length === 0) return;
    for (const [provider] of own) gained[provider]--;
    const menu = own.reduce((best, other) => (gained[other[0]] < gained[best[0]] ? other : best));
    gained[menu[0]] += members.length;
    for (const member of members) shared[member] = menu;
  });
  return shared;
}

/** Adds to each menu the providers whom the patient's relatives have already, in place of its last entries if need be. */
export function withRelativesProviders(instance: Instance, menus: Menus, menuSize: number): Menus {
  return menus.map((menu, patient) => {
    const theirs = relativesProviders(instance, patient);
    if (theirs.length === 0) return menu;
    const offered = [...new Set([...theirs, ...menu])].slice(0, menuSize);
    return listed(
      instance,
      offered.map((provider) => findPair(instance, patient, provider)),
    );
  });
}
