/**
 * How each household had best divide, when places have prices (a Lagrangian relaxation). Given prices, a household's best
 * division is found exactly, over the subsets of its members. The prices then move by subgradient steps with momentum,
 * until the places that are wanted are about those that there are.
 */
import { nextPlaceCost } from "../market.ts";
import { clamp, largest } from "../numbers.ts";
import type { Instance } from "../types.ts";
import type { PricedPlacement } from "./best-placement.ts";
import { loadsOf } from "./pairs.ts";
import { type HouseholdProblem, sharingWorth, type TogethernessTerm } from "./togetherness.ts";

/** A larger household is priced in pieces of this size, since the work doubles with each member. */
const MOST_MEMBERS = 6;
/** The steps are as many as read this many pairs, within bounds. */
const STEPS = { pairs: 20_000_000, fewest: 20, most: 250 };
/** The first step for a provider who is wanted twice over, as a share of the highest worth, and the last as a share of that. */
const STEP_SIZE = { first: 0.08, last: 0.02 };
const MOMENTUM = 0.8;

/** Members of one household who are to go to one provider. */
export interface Party {
  term: TogethernessTerm;
  members: number[];
}

/** Patients who decide together. A subset of them is a bit mask. */
interface Unit {
  term?: TogethernessTerm;
  members: number[];
  /** For each provider whom any of them may have: who may, and in a row of `worths` what each of those pairs is worth. */
  providers: Int32Array;
  allowed: Uint8Array;
  worths: Float32Array;
  /** Per subset, what its sharing is worth: with most providers, and with each who has others of the household. */
  sharing: Float32Array;
  sharingAt?: Map<number, Float32Array>;
}

const membersIn = (members: number[], subset: number): number[] => members.filter((_, bit) => subset & (1 << bit));

function unitOf({ rowStart, provider, quality }: Instance, members: number[], term?: TogethernessTerm): Unit {
  const union = new Set<number>();
  for (const member of members)
    for (let pair = rowStart[member]; pair < rowStart[member + 1]; pair++) union.add(provider[pair]);
  const providers = Int32Array.from(union).sort();
  const allowed = new Uint8Array(providers.length);
  const worths = new Float32Array(providers.length * members.length);
  members.forEach((member, bit) => {
    for (let pair = rowStart[member], row = 0; pair < rowStart[member + 1]; pair++) {
      while (providers[row] !== provider[pair]) row++;
      allowed[row] |= 1 << bit;
      worths[row * members.length + bit] = quality[pair];
    }
  });
  const sharingWith = (at: number): Float32Array =>
    Float32Array.from({ length: 1 << members.length }, (_, subset) =>
      term ? sharingWorth(term, membersIn(members, subset), at) : 0,
    );
  const sharingAt = term?.placedWith.length ? new Map(term.placedWith.map((at) => [at, sharingWith(at)])) : undefined;
  return { term, members, providers, allowed, worths, sharing: sharingWith(-1), sharingAt };
}

function unitsOf({ worths, terms }: HouseholdProblem): Unit[] {
  const hasPairs = (patient: number): boolean => worths.rowStart[patient + 1] > worths.rowStart[patient];
  const isBound = new Uint8Array(worths.patients);
  const units: Unit[] = [];
  for (const term of terms) {
    const members = [...new Set([...term.children, ...term.members])].filter(hasPairs);
    for (const member of members) isBound[member] = 1;
    for (let from = 0; from < members.length; from += MOST_MEMBERS) {
      units.push(unitOf(worths, members.slice(from, from + MOST_MEMBERS), term));
    }
  }
  for (let patient = 0; patient < worths.patients; patient++) {
    if (!isBound[patient] && hasPairs(patient)) units.push(unitOf(worths, [patient]));
  }
  return units;
}

const SUBSETS = 1 << MOST_MEMBERS;
const SIZE = Uint8Array.from({ length: SUBSETS }, (_, subset) => subset.toString(2).replaceAll("0", "").length);
const netWorth = new Float64Array(SUBSETS);
/** Per subset: its best provider as one party and its value there, and its best division with that one's first party. */
const bestProvider = new Int32Array(SUBSETS);
const asParty = new Float64Array(SUBSETS);
const asDivided = new Float64Array(SUBSETS);
const firstParty = new Uint8Array(SUBSETS);

/** Calls `visit` with each party of the unit's best division, and the provider whom it wants. */
function divide(
  unit: Unit,
  costs: Float64Array,
  capacity: Int32Array,
  visit: (subset: number, provider: number) => void,
): void {
  const { members, providers, allowed, worths } = unit;
  const everyone = (1 << members.length) - 1;
  asParty.fill(-Infinity, 0, everyone + 1);
  for (let row = 0; row < providers.length; row++) {
    const provider = providers[row];
    const sharing = unit.sharingAt?.get(provider) ?? unit.sharing;
    // The subsets of those allowed, in rising order, so that each adds one member to an earlier one.
    for (let subset = allowed[row] & -allowed[row]; subset > 0; subset = (subset - allowed[row]) & allowed[row]) {
      const lowest = subset & -subset;
      netWorth[subset] =
        netWorth[subset ^ lowest] + worths[row * members.length + 31 - Math.clz32(lowest)] - costs[provider];
      const value = netWorth[subset] + sharing[subset];
      if (value > asParty[subset] && SIZE[subset] <= capacity[provider]) {
        asParty[subset] = value;
        bestProvider[subset] = provider;
      }
    }
  }
  for (let subset = 1; subset <= everyone; subset++) {
    asDivided[subset] = -Infinity;
    for (let party = subset; party > 0; party = (party - 1) & subset) {
      const value = asParty[party] + asDivided[subset ^ party];
      if (value > asDivided[subset]) {
        asDivided[subset] = value;
        firstParty[subset] = party;
      }
    }
  }
  for (let left = everyone; left > 0; left ^= firstParty[left]) visit(firstParty[left], bestProvider[firstParty[left]]);
}

/** Starts from the placement that ignores households. Every pair of the problem must be with a provider who has a place. */
export function formParties(
  problem: HouseholdProblem,
  apart: PricedPlacement,
): { parties: Party[]; prices: Float64Array } {
  const { worths, market } = problem;
  const { capacity } = worths;
  const units = unitsOf(problem);
  const harmToBalance = Float64Array.from(loadsOf(worths.providers, apart.provider), (load, at) =>
    nextPlaceCost(market, at, load - 1),
  );
  // Only differences matter, since all these patients are placed.
  const lowest = apart.prices.reduce(
    (least, price, at) => (capacity[at] > 0 ? Math.min(least, price) : least),
    Infinity,
  );
  const prices = apart.prices.map((price) => Math.max(0, price - lowest));
  const costs = (): Float64Array => prices.map((price, at) => price + harmToBalance[at]);

  const steps = Math.round(clamp(STEPS.pairs / worths.provider.length, STEPS.fewest, STEPS.most));
  const firstSize = STEP_SIZE.first * largest(worths.quality);
  const velocity = new Float64Array(worths.providers);
  for (let step = 0; step < steps; step++) {
    const wanted = new Int32Array(worths.providers);
    const want = (subset: number, provider: number): void => {
      wanted[provider] += SIZE[subset];
    };
    const now = costs();
    for (const unit of units) divide(unit, now, capacity, want);
    const size = firstSize * STEP_SIZE.last ** ((step / steps) ** 2);
    for (let at = 0; at < worths.providers; at++) {
      const excess = clamp((wanted[at] - capacity[at]) / Math.max(1, capacity[at]), -1, 1);
      velocity[at] = Math.max(-prices[at], MOMENTUM * velocity[at] + size * excess);
      prices[at] += velocity[at];
    }
  }

  const parties: Party[] = [];
  const last = costs();
  for (const unit of units) {
    const { term, members } = unit;
    if (term)
      divide(unit, last, capacity, (subset) => void parties.push({ term, members: membersIn(members, subset) }));
  }
  return { parties, prices };
}
