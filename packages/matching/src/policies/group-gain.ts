import { findPair } from "../instances.ts";
import type { Market } from "../market.ts";

/** α: what a set of patients gains in expected quality if each is offered the providers of them all. */
export type GroupGain = (members: ArrayLike<number>) => number;

const FORBIDDEN = -1;
/** A gain below this share of the set's quality is rounding. */
const ROUNDING = 1e-12;

/**
 * Computes α exactly, by a sum over who responds and in what order. The set pools one place per member, from `own`.
 * A member who is torn between equals takes their own provider, or else the one with the lowest number.
 */
export function createGroupGain({ instance, rate }: Market, own: Int32Array, size: number): GroupGain {
  /** At `member * size + place`. */
  const quality = new Float64Array(size * size);
  /** At `member * size + rank`: the places from the member's best to their worst. */
  const liking = new Int32Array(size * size);
  /** Per set of members as bits: the chance that just they respond. */
  const chance = new Float64Array(1 << size);

  function rankPlaces(members: ArrayLike<number>, member: number): void {
    const row = member * size;
    const tieOrder = (place: number): number =>
      own[members[place]] === own[members[member]] ? -1 : own[members[place]];
    for (let place = 0; place < size; place++) {
      const pair = findPair(instance, members[member], own[members[place]]);
      const value = pair < 0 ? FORBIDDEN : instance.quality[pair];
      quality[row + place] = value;
      let rank = place;
      for (; rank > 0; rank--) {
        const above = liking[row + rank - 1];
        if (quality[row + above] > value || (quality[row + above] === value && tieOrder(above) <= tieOrder(place)))
          break;
        liking[row + rank] = above;
      }
      liking[row + rank] = place;
    }
  }

  /** The expected quality over all ways to go on after `responded` have taken the places `taken`, worth `total`. */
  function expected(responded: number, taken: number, total: number, orders: number, arrival: number): number {
    let value = (chance[responded] * total) / orders;
    for (let member = 0; member < size; member++) {
      if (responded & (1 << member)) continue;
      let rank = member * size;
      while (taken & (1 << liking[rank])) rank++;
      const gained = quality[member * size + liking[rank]];
      const next = gained === FORBIDDEN ? taken : taken | (1 << liking[rank]);
      const sum = total + Math.max(0, gained);
      if (arrival === size) value += (chance[chance.length - 1] * sum) / (orders * arrival);
      else value += expected(responded | (1 << member), next, sum, orders * arrival, arrival + 1);
    }
    return value;
  }

  return (members) => {
    let alone = 0;
    let envy = false;
    for (let member = 0; member < size; member++) {
      rankPlaces(members, member);
      const row = member * size;
      alone += rate[members[member]] * quality[row + member];
      envy ||= quality[row + liking[row]] > quality[row + member];
    }
    if (!envy) return 0;
    chance[0] = 1;
    for (let member = 0; member < size; member++) {
      for (let others = 0; others < 1 << member; others++) {
        chance[others | (1 << member)] = chance[others] * rate[members[member]];
        chance[others] *= 1 - rate[members[member]];
      }
    }
    const gain = expected(0, 0, 0, 1, 1) - alone;
    return Math.abs(gain) > ROUNDING * alone ? gain : 0;
  };
}
