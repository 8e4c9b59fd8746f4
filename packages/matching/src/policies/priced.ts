/** Menus chosen from the prices at the opening: those that a live campaign prints, and those of one that places everyone. */
import { holdsFor } from "../holds/holds.ts";
import { liveMenu } from "../live/menu.ts";
import type { Market } from "../market.ts";
import { mean } from "../numbers.ts";
import { membersOf, type Parties, type SharedRow, sharedRow } from "../parties.ts";
import type { Menus, PlanSettings } from "../types.ts";

/** The lead that a patient's planned provider gets over the next best, net of price. */
const MARGIN = 1e-6;

/**
 * `planned` has each patient's provider in the best placement of all. A fixed menu is built around that provider, since
 * it cannot follow the prices, and near ties between prices would send too many patients one way.
 */
export function pricedMenus(
  { instance, priority }: Market,
  settings: PlanSettings,
  parties: Parties | undefined,
  prices: Float64Array,
  planned?: Int32Array,
): Menus {
  const holds = settings.placeEveryone ? holdsFor(instance) : undefined;
  const asked = prices.slice();
  function menuOf(members: number[]): number[] {
    const row = { ...sharedRow(instance, members), priority: mean(members.map((member) => priority[member])) };
    const home = planned?.[members[0]] ?? -1;
    const isOpen = (provider: number): boolean =>
      instance.capacity[provider] >= members.length && (holds?.mayTake(members, provider) ?? true);
    if (home < 0) return liveMenu(row, prices, isOpen, settings);
    asked[home] -= shortOfBest(row, prices, home) + MARGIN;
    const menu = liveMenu(row, asked, isOpen, settings);
    asked[home] = prices[home];
    return menu;
  }

  const menus: Menus = [];
  for (let patient = 0; patient < instance.patients; patient++) {
    if (menus[patient]) continue;
    const members = membersOf(parties, parties?.lead[patient] ?? patient);
    const isSplit = planned && members.some((member) => planned[member] !== planned[patient]);
    const shared = members.length > 1 && !isSplit ? menuOf(members) : [];
    for (const member of members) menus[member] = shared.length > 0 ? shared : menuOf([member]);
  }
  return menus;
}

function shortOfBest(row: SharedRow & { priority: number }, prices: Float64Array, provider: number): number {
  let best = -Infinity;
  let own = -Infinity;
  for (let at = row.from; at < row.to; at++) {
    const net = row.priority * row.quality[at] - prices[row.providers[at]];
    best = Math.max(best, net);
    if (row.providers[at] === provider) own = net;
  }
  return best - own;
}
