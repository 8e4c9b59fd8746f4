import { allowedProviders } from "../instances.ts";
import type { Market } from "../market.ts";
import { clamp } from "../numbers.ts";
import { hash } from "../random.ts";
import { createTopK, enter } from "../top-k.ts";
import { createGroupGain } from "./group-gain.ts";

/** Receives each set in an array that is reused. */
export type SetVisitor = (members: Int32Array) => void;

/** By group size, how many sets are worth enumerating. One α costs about the factorial of the size. */
const ENUMERABLE_SETS = [0, 0, 2_600_000, 2_600_000, 600_000, 150_000];
/** A pruned pass looks at this share of that many. */
const PRUNED_SHARE = 1 / 8;
const PARTNERS = { most: 24, pairsTried: 400_000, fewestTried: 16, mostTried: 400 };

function binomial(count: number, size: number): number {
  return size === 0 ? 1 : (binomial(count - 1, size - 1) * count) / size;
}

export function isEnumerable(patients: number, size: number): boolean {
  return binomial(patients, size) <= ENUMERABLE_SETS[size];
}

/** Visits every way to fill `members` from position `filled` on with patients of `pool`, in lexical order. */
export function everySet(pool: ArrayLike<number>, members: Int32Array, visit: SetVisitor, filled = 0, from = 0): void {
  for (let index = from; index < pool.length; index++) {
    members[filled] = pool[index];
    if (filled + 1 === members.length) visit(members);
    else everySet(pool, members, visit, filled + 1, index + 1);
  }
}

/**
 * Visits the sets that a patient forms with their most promising partners: those with whom they gain most as a pair,
 * among a sample of the holders of providers whom they like at least as well as their own. Each pass samples anew.
 */
export function promisingSets(
  market: Market,
  own: Int32Array,
  pool: number[],
  size: number,
  pass: number,
  visit: SetVisitor,
): void {
  const { providers, rowStart, quality } = market.instance;
  const holders = Array.from({ length: providers }, (): number[] => []);
  for (const patient of pool) holders[own[patient]].push(patient);
  let partnerCount = size + 1;
  const setsPerPatient = (PRUNED_SHARE * ENUMERABLE_SETS[size]) / pool.length;
  while (partnerCount < PARTNERS.most && binomial(partnerCount + 1, size - 1) <= setsPerPatient) partnerCount++;
  const tries = clamp(PARTNERS.pairsTried / pool.length, PARTNERS.fewestTried, PARTNERS.mostTried);

  const pairGain = createGroupGain(market, own, 2);
  const partners = createTopK(partnerCount);
  const couple = new Int32Array(2);
  const members = new Int32Array(size);
  for (const patient of pool) {
    const row = allowedProviders(market.instance, patient);
    const ownQuality = quality[rowStart[patient] + row.indexOf(own[patient])];
    const lot = hash(pass, patient) >>> 2;
    const triesPerProvider = Math.ceil(tries / row.length);
    let bar = -Infinity;
    partners.count = 0;
    couple[0] = members[0] = patient;
    for (let step = 0, tried = 0; step < row.length && tried < tries; step++) {
      const column = (lot + step) % row.length;
      if (row[column] === own[patient] || quality[rowStart[patient] + column] < ownQuality) continue;
      const held = holders[row[column]];
      for (let count = 0; count < Math.min(held.length, triesPerProvider); count++, tried++) {
        couple[1] = held[(lot + count) % held.length];
        const gain = pairGain(couple);
        if (gain > bar) bar = enter(partners, couple[1], gain);
      }
    }
    everySet(partners.item.subarray(0, partners.count), members, visit, 1);
  }
}
