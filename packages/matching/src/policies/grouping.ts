import { findPair } from "../instances.ts";
import type { Market } from "../market.ts";
import { indices } from "../numbers.ts";
import type { Plan, PlanSettings } from "../types.ts";
import { bipartiteMenus, listed } from "./baselines.ts";
import { everySet, isEnumerable, promisingSets, type SetVisitor } from "./group-candidates.ts";
import { createGroupGain, type GroupGain } from "./group-gain.ts";

const MOST_PRUNED_PASSES = 6;

/**
 * Algorithm 1 of "Assortment Optimization for Matching Patients and Providers". From the bipartite menus, and from the
 * largest size down, it forms the groups that gain most from sharing their providers.
 */
export function groupingMenus(
  market: Market,
  { groupSize, menuSize }: Pick<PlanSettings, "groupSize" | "menuSize">,
  own: Int32Array,
): Pick<Plan, "menus" | "notes"> {
  const { instance } = market;
  const menus = bipartiteMenus(own);
  const ungrouped = new Set(indices(instance.patients).filter((patient) => own[patient] >= 0));
  const prunedSizes = new Set<number>();

  for (let size = Math.min(groupSize, menuSize); size >= 2; size--) {
    const gainOf = createGroupGain(market, own, size);
    for (let pass = 0; pass < MOST_PRUNED_PASSES; pass++) {
      const pool = [...ungrouped];
      const complete = isEnumerable(pool.length, size);
      const ranked = byFallingGain(size, gainOf, (visit) => {
        if (complete) everySet(pool, new Int32Array(size), visit);
        else promisingSets(market, own, pool, size, pass, visit);
      });
      for (const members of ranked) {
        if (!members.every((patient) => ungrouped.has(patient))) continue;
        const shared = members.map((patient) => own[patient]).sort((a, b) => a - b);
        for (const patient of members) {
          ungrouped.delete(patient);
          const pairs = [...new Set([own[patient], ...shared])].map((provider) =>
            findPair(instance, patient, provider),
          );
          menus[patient] = listed(
            instance,
            pairs.filter((pair) => pair >= 0),
          );
        }
      }
      if (!complete) prunedSizes.add(size);
      if (complete || ungrouped.size === pool.length) break;
    }
  }

  const notes: string[] = [];
  if (menuSize < groupSize) notes.push(`Groups hold at most ${menuSize}, because a menu holds no more providers.`);
  if (prunedSizes.size > 0) {
    const sizes = [...prunedSizes].join(" and ");
    notes.push(`There are too many sets of ${sizes} patients to try them all, so grouping searched pruned candidates.`);
  }
  return { menus, notes };
}

/** The sets with α > 0, from the highest α down. Equal ones keep the order in which they were visited. */
function* byFallingGain(size: number, gainOf: GroupGain, sets: (visit: SetVisitor) => void): Generator<number[]> {
  const gains: number[] = [];
  const patients: number[] = [];
  sets((members) => {
    const gain = gainOf(members);
    if (gain <= 0) return;
    gains.push(gain);
    for (let member = 0; member < size; member++) patients.push(members[member]);
  });
  for (const set of indices(gains.length).sort((a, b) => gains[b] - gains[a])) {
    yield patients.slice(set * size, (set + 1) * size);
  }
}
