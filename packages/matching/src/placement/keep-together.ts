/**
 * Placing households is a generalized assignment problem, which is NP-hard. So this settles on the parties that
 * go together, places them exactly as though a party could be divided at no loss, and mends the few that are divided.
 */
import { NOBODY } from "../assignment/allocation.ts";
import { findPair, forCommonProviders } from "../instances.ts";
import type { Instance } from "../types.ts";
import { bestPlacement, type PricedPlacement } from "./best-placement.ts";
import { reunite } from "./ejection-chains.ts";
import { revalue } from "./pairs.ts";
import { formParties, type Party } from "./parties.ts";
import { groupsOf, type HouseholdProblem, objectiveOf, sharingWorth } from "./togetherness.ts";

/** Each member gets an equal share of what their party is worth to a provider, so all of them want the same one. */
function pooled(worths: Instance, parties: Party[]): Instance {
  const quality = worths.quality.slice();
  for (const { term, members } of parties) {
    forCommonProviders(worths, members, (provider, worth) => {
      if (worths.capacity[provider] < members.length) return;
      const share = (worth + sharingWorth(term, members, provider)) / members.length;
      for (const member of members) quality[findPair(worths, member, provider)] = share;
    });
  }
  return { ...worths, quality };
}

/** Every member is drawn to each provider where their household has gathered, and others are free to make way. */
function anchored({ worths, terms }: HouseholdProblem, provider: Int32Array): Instance {
  const quality = worths.quality.slice();
  for (const term of terms) {
    const groups = groupsOf(term, provider);
    const anchors = [...groups].filter(([, members]) => members.length > 1).map(([at]) => at);
    for (const at of new Set([...anchors, ...term.placedWith])) {
      for (const member of term.members) {
        const pair = findPair(worths, member, at);
        const others = (groups.get(at) ?? []).filter((other) => other !== member);
        if (pair >= 0) quality[pair] += sharingWorth(term, [...others, member], at) - sharingWorth(term, others, at);
      }
    }
  }
  return { ...worths, quality };
}

/** Places the very patients that `apart` places, with as high an objective as it can find. */
export function keepTogether(whole: HouseholdProblem, apart: PricedPlacement): Int32Array {
  const isPlaced = (patient: number): boolean => apart.provider[patient] !== NOBODY;
  const worths = revalue(whole.worths, (patient, _, worth) => (isPlaced(patient) ? worth : Number.NaN));
  const problem = { ...whole, worths };
  const quota = { count: apart.provider.filter((held) => held !== NOBODY).length, isRequired: () => false };
  const solve = (values: Instance): PricedPlacement => bestPlacement(values, problem.market, quota);
  const better = (a: Int32Array, b: Int32Array): Int32Array =>
    objectiveOf(problem, b) > objectiveOf(problem, a) ? b : a;

  const { parties, prices } = formParties(problem, apart);
  const mended = reunite(problem, better(apart.provider, solve(pooled(worths, parties)).provider), prices);
  return reunite(problem, better(mended, solve(anchored(problem, mended)).provider), prices);
}
