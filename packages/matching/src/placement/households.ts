import { NOBODY } from "../assignment/allocation.ts";
import { largest } from "../numbers.ts";
import type { Households, Instance } from "../types.ts";

/** Twice the range of quality, so a household is split only for want of places or of a provider who suits all. */
export function defaultTogetherness({ quality }: Instance): number {
  return 2 * Math.max(1, largest(quality));
}

export interface Household {
  members: number[];
  /** The providers of the members who are placed already. */
  placedWith: number[];
  childrenPlacedWith: number[];
}

/** The households that have a member in the instance, and two or more in all. */
export function listHouseholds({ of, placedWith, childrenPlacedWith }: Households): Household[] {
  const byNumber = new Map<number, Household>();
  of.forEach((number, patient) => {
    if (number < 0) return;
    const household = byNumber.get(number);
    if (household) household.members.push(patient);
    else
      byNumber.set(number, {
        members: [patient],
        placedWith: placedWith?.[number] ?? [],
        childrenPlacedWith: childrenPlacedWith?.[number] ?? [],
      });
  });
  return [...byNumber.values()].filter((household) => household.members.length + household.placedWith.length > 1);
}

/** Of the households of two or more, how many have every member placed with one provider. */
export function householdsTogether(
  households: Households,
  provider: ArrayLike<number>,
): { together: number; households: number } {
  const all = listHouseholds(households);
  const together = all.filter(({ members, placedWith }) => {
    const first = provider[members[0]];
    return (
      first !== NOBODY &&
      members.every((member) => provider[member] === first) &&
      placedWith.every((other) => other === first)
    );
  });
  return { together: together.length, households: all.length };
}
