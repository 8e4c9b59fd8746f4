/** How fixed menus lead a household to one provider, also where its members answer apart. */
import { findPair } from "../instances.ts";
import { mean } from "../numbers.ts";
import { membersOf, type Parties, partiesOf, sharedRow } from "../parties.ts";
import { defaultTogetherness, listHouseholds } from "../placement/households.ts";
import type { Instance, Menus, PlanSettings } from "../types.ts";
import { listed } from "./baselines.ts";

/** A household shares a menu if one provider suits all, at no more cost than togetherness is worth. If not, its children may. */
export function findMenuSharers(instance: Instance, settings: PlanSettings): Parties | undefined {
  const { households, patients, capacity } = instance;
  if (!households || settings.togetherness === 0) return undefined;
  const { togetherness = defaultTogetherness(instance) } = settings;
  function bestQuality(members: number[]): number {
    const { providers, quality, from, to } = sharedRow(instance, members);
    let best = -Infinity;
    for (let at = from; at < to; at++) if (quality[at] > best && capacity[providers[at]] > 0) best = quality[at];
    return best;
  }
  function staysTogether(members: number[]): boolean {
    if (members.length < 2) return false;
    const loss = mean(members.map((member) => bestQuality([member]))) - bestQuality(members);
    return loss * members.length <= togetherness * (members.length - 1);
  }
  const sharers = listHouseholds(households).map(
    ({ members }) => [members, members.filter((member) => households.isChild?.[member])].find(staysTogether) ?? [],
  );
  return partiesOf(patients, sharers);
}

/**
 * Gives those who share a menu that of one of them. The policy spread its first offers over the providers with care, so
 * the menu is that whose first provider has lost the most of those to sharing so far.
 */
export function withSharedMenus({ providers }: Instance, menus: Menus, { lead, next }: Parties): Menus {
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

/** The providers of the patient's household who are placed already, as far as the patient may join them. */
function relativesProviders(instance: Instance, patient: number): number[] {
  const { households, capacity } = instance;
  const placedWith = households?.placedWith?.[households.of[patient]] ?? [];
  return [...new Set(placedWith)].filter(
    (provider) => capacity[provider] > 0 && findPair(instance, patient, provider) >= 0,
  );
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
