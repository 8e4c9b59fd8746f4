/** The search for a chain of changed reservations that frees one place with a provider, and costs nobody theirs. */
import { hasProvider, noteProvider, wordsFor } from "./exits.ts";
import { exitsOf, isOption, NOWHERE, type Reservations, sparePlaces } from "./reservations.ts";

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
  /** A patient of up to this priority may lose their reservation, since another who had none gets a place. */
  mayDisplace?: number;
  /** Keeps the search within the provider's zone, which it splits if it fails. */
  zones?: Zones;
}

export interface RoomFinder {
  find(search: Search): Move[] | undefined;
  /** A chain that costs nobody, or else the one that makes room at the cost of the lowest priority. */
  findOrDisplace(provider: number): Move[] | undefined;
  /** A chain that gives a place to the waiting patient of the highest priority who can get one. */
  admit(): Move[] | undefined;
}

/** A step of the chain relied on exits that were out of date. They are dropped, and the search starts again. */
const STALE = "stale";

/**
 * The search is breadth first over lists of patients: a provider's, which has the provider's number, or the waiting list
 * of the nth priority that was reached, which has the number ~n.
 */
export function createRoomFinder(reservations: Reservations): RoomFinder {
  const { reservedFor, reservedAt, options, priority, waiting, exits } = reservations;
  let reached = new Int32Array(0);
  /** Per provider that was reached, the list from which a patient would move in. */
  let enteredFrom = new Int32Array(0);
  let queue: number[] = [];

  /** A search for `NOWHERE` starts from the waiting lists, and not from a provider. */
  function attempt({ provider: start, mayDisplace = -Infinity, zones }: Search): Move[] | undefined | typeof STALE {
    reached.fill(0);
    const isAdmitting = start === NOWHERE;
    if (!isAdmitting) noteProvider(reached, start);
    const zone = zones?.ofProvider[start];
    queue = isAdmitting ? [] : [start];
    const priorities = isAdmitting ? [...waiting.keys()].sort((a, b) => b - a) : [];
    /** Per priority, a reached patient who could wait while one of the waiting takes a place. */
    const replaceable = new Map<number, number>();
    const patientsOf = (list: number): number[] | Set<number> =>
      list >= 0 ? reservedFor[list] : (waiting.get(priorities[~list]) as Set<number>);

    function moverTo(provider: number, list: number): number | undefined {
      for (const patient of patientsOf(list)) if (isOption(reservations, patient, provider)) return patient;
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
        if (list < 0 && isAdmitting) break;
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

    function noteReplaceable(patient: number): void {
      const level = priority[patient];
      if (!waiting.has(level) || replaceable.has(level)) return;
      replaceable.set(level, patient);
      if (!zones || (zones.ofPriority.get(level) ?? 0) === zone) priorities.push(level);
    }

    for (let providers = 0, levels = 0; providers < queue.length || levels < priorities.length; ) {
      // A lower priority is admitted only when the higher ones can get nowhere.
      const isWaitingNext = isAdmitting ? providers === queue.length : levels < priorities.length;
      const list = isWaitingNext ? ~levels++ : queue[providers++];
      if (list >= 0 && !isAdmitting && (mayDisplace > -Infinity || replaceable.size < waiting.size)) {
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

  function find(search: Search): Move[] | undefined {
    if (search.provider !== NOWHERE && sparePlaces(reservations, search.provider) > 0) return [];
    if (enteredFrom.length < reservedFor.length) {
      enteredFrom = new Int32Array(reservedFor.length);
      reached = new Int32Array(wordsFor(reservedFor.length));
    }
    let chain = attempt(search);
    while (chain === STALE) chain = attempt(search);
    return chain;
  }

  function lowestReached(): number {
    let lowest = Infinity;
    for (const provider of queue)
      for (const patient of reservedFor[provider]) lowest = Math.min(lowest, priority[patient]);
    return lowest;
  }

  function findOrDisplace(provider: number): Move[] | undefined {
    const free = find({ provider });
    if (free) return free;
    // Exits that are out of date may lead to a patient who cannot in truth be reached. Then the next lowest is tried.
    for (let lowest = lowestReached(); lowest < Infinity; lowest = lowestReached()) {
      const chain = find({ provider, mayDisplace: lowest });
      if (chain) return chain;
    }
    return undefined;
  }

  return { find, findOrDisplace, admit: () => (waiting.size > 0 ? find({ provider: NOWHERE }) : undefined) };
}
