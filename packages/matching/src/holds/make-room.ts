/** The search for a chain of changed reservations that frees one place with a provider, and costs nobody theirs. */
import { exitsOf, hasProvider, noteProvider, wordsFor } from "./exits.ts";
import { NOWHERE, type Reservations, sparePlaces } from "./reservations.ts";

export type Move = [patient: number, provider: number];

/**
 * Providers and waiting lists in different zones are known to have no chain between them in both directions. Choices
 * that are safe only ever split zones, so a search that has failed need not be made again.
 */
export interface Zones {
  ofProvider: Int32Array;
  ofPriority: Map<number, number>;
  count: number;
}

export interface Search {
  provider: number;
  /** A patient of up to this priority may lose their reservation, since a chooser who had none gets a place. */
  mayDisplace: number;
  /** Whether a waiting patient may stand in for one of lower priority, and not only for one of the same. */
  mayImprove: boolean;
  /** Keeps the search within the provider's zone, which it splits if it fails. */
  zones?: Zones;
}

/** A step of the chain relied on exits that were out of date. They are dropped, and the search starts again. */
const STALE = "stale";

/**
 * The search is breadth first over lists of patients: a provider's, which has the provider's number, or the waiting list
 * of the nth priority that was reached, which has the number ~n.
 */
export function createRoomFinder(reservations: Reservations): (search: Search) => Move[] | undefined {
  const { reservedFor, reservedAt, options, priority, waiting, exits } = reservations;
  let reached = new Int32Array(0);
  /** Per provider that was reached, the list from which a patient would move in. */
  let enteredFrom = new Int32Array(0);

  function attempt({ provider: start, mayDisplace, mayImprove, zones }: Search): Move[] | undefined | typeof STALE {
    reached.fill(0);
    noteProvider(reached, start);
    const zone = zones?.ofProvider[start];
    const queue = [start];
    const priorities: number[] = [];
    /** Per priority, a reached patient who could wait while one of the waiting takes a place. */
    const replaceable = new Map<number, number>();
    const patientsOf = (list: number): number[] | Set<number> =>
      list >= 0 ? reservedFor[list] : (waiting.get(priorities[~list]) as Set<number>);

    function moverTo(provider: number, list: number): number | undefined {
      for (const patient of patientsOf(list)) if (options[patient]?.includes(provider)) return patient;
      exits.delete(patientsOf(list));
      return undefined;
    }

    /** The moves that fill the place which `end` has or frees, back to the start. */
    function chainTo(end: number, chain: Move[]): Move[] | typeof STALE {
      let isStale = false;
      for (let provider = end; provider !== start; ) {
        const list = enteredFrom[provider];
        const mover = moverTo(provider, list);
        if (mover === undefined) isStale = true;
        else chain.push([mover, provider]);
        const replaced = list < 0 ? (replaceable.get(priorities[~list]) as number) : undefined;
        if (replaced !== undefined) chain.push([replaced, NOWHERE]);
        provider = replaced === undefined ? list : reservedAt[replaced];
      }
      return isStale ? STALE : chain;
    }

    /** Whether the provider, who was not reached before, has a spare place. */
    function enter(provider: number, list: number): boolean {
      noteProvider(reached, provider);
      if (zones && zones.ofProvider[provider] !== zone) return false;
      enteredFrom[provider] = list;
      queue.push(provider);
      return sparePlaces(reservations, provider) > 0;
    }

    /** Gives a provider with a spare place, if one of the list can move to one. */
    function reachFrom(list: number): number {
      const known = exitsOf(reservations, patientsOf(list));
      if (known) {
        for (let word = 0; word < known.length; word++) {
          for (let fresh = known[word] & ~reached[word]; fresh !== 0; fresh &= fresh - 1) {
            const provider = 32 * word + 31 - Math.clz32(fresh & -fresh);
            if (enter(provider, list)) return provider;
          }
        }
        return NOWHERE;
      }
      for (const patient of patientsOf(list)) {
        for (const provider of options[patient] as Int32Array) {
          if (!hasProvider(reached, provider) && enter(provider, list)) return provider;
        }
      }
      return NOWHERE;
    }

    let lowest = Number.POSITIVE_INFINITY;
    function noteReplaceable(patient: number): void {
      const own = priority[patient];
      if (mayImprove && own >= lowest) return;
      lowest = own;
      for (const level of mayImprove ? waiting.keys() : waiting.has(own) ? [own] : []) {
        if (level < own || replaceable.has(level)) continue;
        replaceable.set(level, patient);
        if (!zones || (zones.ofPriority.get(level) ?? 0) === zone) priorities.push(level);
      }
    }

    for (let providers = 0, levels = 0; providers < queue.length || levels < priorities.length; ) {
      const list = levels < priorities.length ? ~levels++ : queue[providers++];
      if (list >= 0 && (mayDisplace > Number.NEGATIVE_INFINITY || replaceable.size < waiting.size)) {
        for (const patient of reservedFor[list]) {
          if (priority[patient] <= mayDisplace) return chainTo(list, [[patient, NOWHERE]]);
          if (replaceable.size < waiting.size) noteReplaceable(patient);
        }
      }
      const spare = reachFrom(list);
      if (spare !== NOWHERE) return chainTo(spare, []);
    }
    if (zones) {
      const split = ++zones.count;
      for (const provider of queue) zones.ofProvider[provider] = split;
      for (const level of priorities) zones.ofPriority.set(level, split);
    }
    return undefined;
  }

  return (search) => {
    if (sparePlaces(reservations, search.provider) > 0) return [];
    if (enteredFrom.length < reservedFor.length) {
      enteredFrom = new Int32Array(reservedFor.length);
      reached = new Int32Array(wordsFor(reservedFor.length));
    }
    let chain = attempt(search);
    while (chain === STALE) chain = attempt(search);
    return chain;
  };
}
