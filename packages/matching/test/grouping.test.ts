import { describe, expect, it } from "vitest";
import { assign, buildInstance, type Instance, normalInstance, uniformInstance } from "../src/index.ts";
import { exactOutcome, qualityOf, settingsWith } from "./brute-force.ts";
import { chooseMenus } from "./bundled.ts";

/** α from the members' qualities for each other's places, with each member's own on the diagonal. */
type Alpha = (qualities: number[][], rate: number) => number;

const ownTotal = (qualities: number[][]): number => qualities.reduce((total, row, at) => total + row[at], 0);

const byAllOrders: Alpha = (qualities, rate) => {
  const size = qualities.length;
  const group = buildInstance(size, new Array(size).fill(1), (member, place) => qualities[member][place]);
  const shared = qualities.map(() => [...qualities.keys()]);
  return size * exactOutcome(group, shared, rate).matchQuality - rate * ownTotal(qualities);
};

/** The same for two or three members, written out so that a million sets are quick. */
const byFormula: Alpha = (qualities, rate) => {
  const size = qualities.length;
  const bestBut = (member: number, taken: number): number => {
    let best = taken === 0 ? 1 : 0;
    for (let at = 0; at < size; at++) if (at !== taken && qualities[member][at] > qualities[member][best]) best = at;
    return best;
  };
  const opens = size === 2 ? rate - rate ** 2 / 2 : rate - rate ** 2 + rate ** 3 / 3;
  const follows = size === 2 ? rate ** 2 / 2 : rate ** 2 / 2 - rate ** 3 / 3;
  let total = 0;
  for (let first = 0; first < size; first++) {
    const taken = bestBut(first, -1);
    total += opens * qualities[first][taken];
    for (let second = 0; second < size; second++) {
      if (second === first) continue;
      const next = bestBut(second, taken);
      total += follows * qualities[second][next];
      if (size === 3) total += (rate ** 3 / 6) * qualities[3 - first - second][3 - taken - next];
    }
  }
  return total - rate * ownTotal(qualities);
};

function forEachSet(pool: number[], set: number[], visit: () => void, filled = 0, from = 0): void {
  for (let at = from; at < pool.length; at++) {
    set[filled] = pool[at];
    if (filled + 1 === set.length) visit();
    else forEachSet(pool, set, visit, filled + 1, at + 1);
  }
}

/** Algorithm 1 with no pruning. Each menu is sorted by provider. */
function enumerated(instance: Instance, groupSize: number, rate: number, alpha: Alpha): number[][] {
  const own = assign(instance).provider;
  const worth = [...own].map((_, member) => [...own].map((place) => qualityOf(instance, member, place)));
  const menus = [...own].map((provider) => (provider < 0 ? [] : [provider]));
  const ungrouped = new Set([...own.keys()].filter((patient) => own[patient] >= 0));
  for (let size = groupSize; size >= 2; size--) {
    const gaining: { set: number[]; gain: number }[] = [];
    const members = new Array(size).fill(0);
    const qualities = members.map(() => new Array(size).fill(0.5));
    forEachSet([...ungrouped], members, () => {
      for (let row = 0; row < size; row++) {
        for (let column = 0; column < size; column++) qualities[row][column] = worth[members[row]][members[column]];
      }
      const gain = alpha(qualities, rate);
      if (gain > 1e-11) gaining.push({ set: [...members], gain });
    });
    for (const { set } of gaining.sort((a, b) => b.gain - a.gain)) {
      if (!set.every((member) => ungrouped.has(member))) continue;
      for (const member of set) {
        ungrouped.delete(member);
        menus[member] = [...new Set(set.map((other) => own[other]))].sort((a, b) => a - b);
      }
    }
  }
  return menus;
}

/** Popular providers, without the ties that clipping makes. */
function untied(patients: number, providers: number, seed: number, places = 1): Instance {
  const instance = normalInstance(patients, providers, seed, places);
  const { quality: dust } = uniformInstance(patients, providers, seed + 1);
  return { ...instance, quality: instance.quality.map((value, pair) => value + 0.01 * dust[pair]) };
}

async function expectGroups(instance: Instance, groupSize: number, responseRate: number, alpha: Alpha): Promise<void> {
  const { menus, notes } = await chooseMenus(instance, settingsWith({ policy: "grouping", groupSize, responseRate }));
  expect(notes).toEqual([]);
  expect(menus.some((menu) => menu.length > 1)).toBe(true);
  expect(menus.map((menu) => menu.toSorted((a, b) => a - b))).toEqual(
    enumerated(instance, groupSize, responseRate, alpha),
  );
}

describe("grouping", () => {
  it.each([2, 3, 4, 5])("forms the groups of full enumeration at size %i", async (groupSize) => {
    await expectGroups(untied(10, 10, groupSize), groupSize, 0.4, byAllOrders);
    await expectGroups(untied(10, 8, groupSize), groupSize, 0.2, byAllOrders);
  });

  it("pools the places of providers who have several", async () => {
    await expectGroups(untied(12, 6, 1, 2), 2, 0.3, byAllOrders);
  });

  it("forms the groups of full enumeration for 200 patients at size 3", async () => {
    await expectGroups(untied(200, 200, 1), 3, 0.5, byFormula);
  });

  it("says that it pruned for 1,225 patients, and still forms complete groups", async () => {
    const { menus, notes } = await chooseMenus(normalInstance(1225, 700, 1), settingsWith({ policy: "grouping" }));
    const sharers = new Map<string, number>();
    for (const group of menus.map((menu) => `${menu.toSorted()}`)) sharers.set(group, (sharers.get(group) ?? 0) + 1);
    expect(notes.join()).toContain("pruned candidates");
    expect(menus.filter((menu) => menu.length === 3).length).toBeGreaterThan(350);
    expect(menus.every((menu) => menu.length === 0 || sharers.get(`${menu.toSorted()}`) === menu.length)).toBe(true);
  });
});
