import { describe, expect, it } from "vitest";
import { buildInstance, createRandom, type Households, type Instance } from "../src/index.ts";
import { householdsTogether, placeRest } from "../src/placement/index.ts";
import { findMenuSharers } from "../src/policies/households.ts";
import { remainderOf } from "../src/simulation/remainder.ts";
import { raggedInstance, settingsWith } from "./brute-force.ts";
import { familyPractice } from "./families.ts";
import { allAssignments, isFeasible, objectiveOf } from "./placement-checks.ts";

function place(quality: (number | undefined)[][], capacity: number[], households: Partial<Households>, more = {}) {
  const instance = buildInstance(quality.length, capacity, (patient, provider) => quality[patient][provider]);
  const of = new Int32Array(quality.length);
  return [
    ...placeRest({ ...instance, households: { of, ...households } }, settingsWith({ placeEveryone: true, ...more }))
      .provider,
  ];
}

/** For each household, its placed members less the providers whom they use. */
function sharers({ households }: Instance, provider: number[]): number {
  const used = provider.flatMap((held, patient) => (held < 0 ? [] : `${households?.of[patient]} ${held}`));
  return used.length - new Set(used).size;
}

describe("placing households", () => {
  const apartIsBetter = [
    [0.9, 0.5],
    [0.6, 0.9],
  ];

  it("gives up quality for togetherness, as far as the setting says", () => {
    expect(place(apartIsBetter, [2, 2], {})).toEqual([0, 0]);
    expect(place(apartIsBetter, [2, 2], {}, { togetherness: 0.31 })).toEqual([0, 0]);
    expect(place(apartIsBetter, [2, 2], {}, { togetherness: 0.29 })).toEqual([0, 1]);
  });

  it("keeps them together whatever the scale of quality", () => {
    const inPoints = apartIsBetter.map((row) => row.map((quality) => 100 * quality));
    expect(place(inPoints, [2, 2], {})).toEqual([0, 0]);
  });

  it("prefers the provider whom a member has chosen", () => {
    expect(place(apartIsBetter, [2, 2], { placedWith: [[1]] })).toEqual([1, 1]);
  });

  it("keeps the children together where nobody may take the whole household", () => {
    const [mother, teenager, baby] = [
      [1, undefined],
      [1, 0.2],
      [undefined, 0.5],
    ];
    expect(place([mother, teenager, baby], [3, 3], { isChild: Uint8Array.of(0, 1, 1) })).toEqual([0, 1, 1]);
  });

  it("divides a household sooner than leave out someone who can go nowhere else", () => {
    const quality = [...apartIsBetter, [0.1, undefined]];
    expect(place(quality, [2, 1], { of: Int32Array.of(0, 0, -1) })).toEqual([0, 1, 0]);
  });

  it("places the same patients as without households, and comes close to brute force", () => {
    let optimal = 0;
    const cases = 400;
    for (let seed = 0; seed < cases; seed++) {
      const random = createRandom(seed);
      const plain = raggedInstance(2 + random.below(6), 2 + random.below(3), seed);
      const instance = {
        ...plain,
        households: { of: Int32Array.from({ length: plain.patients }, () => random.below(3)) },
      };
      const settings = settingsWith({
        placeEveryone: seed % 2 === 0,
        togetherness: [0.1, 2][random.below(2)],
        balance: random.below(2),
      });
      const provider = [...placeRest(instance, settings).provider];
      const apart = [...placeRest(plain, settings).provider];
      const placedIn = (assignment: number[]) => `${assignment.map((held) => held >= 0)}`;
      const worthOf = (assignment: number[]) =>
        objectiveOf(instance, settings, assignment) + (settings.togetherness ?? 0) * sharers(instance, assignment);
      expect(isFeasible(instance, provider), `feasible, seed ${seed}`).toBe(true);
      expect(placedIn(provider), `who is placed, seed ${seed}`).toBe(placedIn(apart));
      expect(worthOf(provider), `no worse than apart, seed ${seed}`).toBeGreaterThan(worthOf(apart) - 1e-9);
      const rivals = [...allAssignments(instance)].filter((other) => placedIn(other) === placedIn(apart));
      if (worthOf(provider) > Math.max(...rivals.map(worthOf)) - 1e-9) optimal++;
    }
    expect(optimal / cases).toBeGreaterThan(0.95);
  });

  it("keeps every household together in a tight practice where any provider may take anyone", () => {
    const { households } = familyPractice(600, 12, 1);
    const instance = { ...buildInstance(600, new Array(12).fill(51), createRandom(2).next), households };
    const kept = householdsTogether(
      households as Households,
      placeRest(instance, settingsWith({ placeEveryone: true })).provider,
    );
    expect(kept.together).toBe(kept.households);
  });
});

it("shares menus among the same patients whatever the unit of quality", () => {
  const instance = familyPractice(60, 10, 1);
  const inPoints = { ...instance, quality: instance.quality.map((quality) => 100 * quality) };
  expect(findMenuSharers(inPoints, {})).toEqual(findMenuSharers(instance, {}));
});

it("tells the close of a played campaign where a household's children have gone", () => {
  const households = { of: Int32Array.of(0, 0, 0), isChild: Uint8Array.of(0, 1, 1) };
  const instance = { ...buildInstance(3, Int32Array.of(3, 3), () => 1), households };
  expect(remainderOf(instance, [2], Int32Array.of(0, 1, -1), new Map()).households).toMatchObject({
    placedWith: [[0, 1]],
    childrenPlacedWith: [[1]],
  });
});
