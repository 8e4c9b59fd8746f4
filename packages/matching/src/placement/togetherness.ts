/**
 * What togetherness adds to the objective: the same amount for each member who shares a provider with one before them.
 * That amount is the setting, weighed like any quality by the members' priority.
 */
import { NOBODY } from "../assignment/allocation.ts";
import { findPair, forCommonProviders } from "../instances.ts";
import { loadCost, type Market } from "../market.ts";
import { mean, sum } from "../numbers.ts";
import type { Instance } from "../types.ts";
import { type Household, listHouseholds } from "./households.ts";
import { loadsOf } from "./pairs.ts";

export interface TogethernessTerm extends Household {
  worth: number;
  /** Where no provider can take the whole household: its children, whose sharing then counts once more. */
  children: number[];
}

/** The quality of a pair in `worths` is what it adds to the objective. */
export interface HouseholdProblem {
  worths: Instance;
  market: Market;
  terms: TogethernessTerm[];
}

function canStayWhole(worths: Instance, { members, placedWith }: Household): boolean {
  let can = false;
  forCommonProviders(worths, members, (provider) => {
    can ||= worths.capacity[provider] >= members.length && placedWith.every((other) => other === provider);
  });
  return can;
}

export function togethernessTerms(worths: Instance, market: Market, togetherness: number): TogethernessTerm[] {
  const { households } = worths;
  if (!households || togetherness === 0) return [];
  return listHouseholds(households).map((household) => {
    const { members } = household;
    const priority = mean(members.map((member) => market.priority[member]));
    const children = canStayWhole(worths, household) ? [] : members.filter((member) => households.isChild?.[member]);
    return { ...household, worth: togetherness * priority, children };
  });
}

/** What it adds that these members, and no others of the instance, are with one provider. */
export function sharingWorth(term: TogethernessTerm, members: number[], provider: number): number {
  const sharers = (count: number, placedWith: number[]): number =>
    count === 0 || placedWith.includes(provider) ? count : count - 1;
  const children = term.children.length === 0 ? 0 : members.filter((member) => term.children.includes(member)).length;
  return term.worth * (sharers(members.length, term.placedWith) + sharers(children, term.childrenPlacedWith));
}

/** The household's placed members, by provider. */
export function groupsOf({ members }: TogethernessTerm, provider: Int32Array): Map<number, number[]> {
  const groups = new Map<number, number[]>();
  for (const member of members) {
    if (provider[member] !== NOBODY) groups.set(provider[member], [...(groups.get(provider[member]) ?? []), member]);
  }
  return groups;
}

export function objectiveOf({ worths, market, terms }: HouseholdProblem, provider: Int32Array): number {
  let total = -sum(Float64Array.from(loadsOf(worths.providers, provider), (load, at) => loadCost(market, at, load)));
  provider.forEach((held, patient) => {
    if (held !== NOBODY) total += worths.quality[findPair(worths, patient, held)];
  });
  for (const term of terms) {
    for (const [held, members] of groupsOf(term, provider)) total += sharingWorth(term, members, held);
  }
  return total;
}
