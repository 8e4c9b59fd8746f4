/** The search for a chain of changed reservations that frees one place with a provider, and costs nobody theirs. */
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

export function createRoomFinder(reservations: Reservations): (search: Search) => Move[] | undefined {
  const { reservedFor, reservedAt, options, priority, waiting } = reservations;
  /** Per provider, the last search that reached it, and the patient who would move in. */
  const reachedIn: number[] = [];
  const entrant: number[] = [];
  let searches = 0;

  return ({ provider: start, mayDisplace, mayImprove, zones }) => {
    if (sparePlaces(reservations, start) > 0) return [];
    while (reachedIn.length < reservedFor.length) entrant[reachedIn.push(0) - 1] = NOWHERE;
    const search = ++searches;
    const zone = zones?.ofProvider[start];
    const queue = [start];
    reachedIn[start] = search;
    /** Per priority, a reached patient who could wait while one of the waiting takes a place. */
    const replaceable = new Map<number, number>();

    function chainEndingIn(move: Move): Move[] {
      const chain = [move];
      for (let [patient] = move; reservedAt[patient] !== start; [patient] = chain[chain.length - 1]) {
        const from = reservedAt[patient];
        chain.push(from === NOWHERE ? [replaceable.get(priority[patient]) as number, NOWHERE] : [entrant[from], from]);
      }
      return chain;
    }

    /** Gives a provider with a spare place, if the patient can move to one. */
    function reachFrom(patient: number): number {
      const providers = options[patient] as Int32Array;
      for (let option = 0; option < providers.length; option++) {
        const provider = providers[option];
        if (reachedIn[provider] === search || (zones && zones.ofProvider[provider] !== zone)) continue;
        if (sparePlaces(reservations, provider) > 0) return provider;
        reachedIn[provider] = search;
        entrant[provider] = patient;
        queue.push(provider);
      }
      return NOWHERE;
    }

    const priorities: number[] = [];
    let lowest = Number.POSITIVE_INFINITY;
    function noteReplaceable(patient: number): void {
      const own = priority[patient];
      if (mayImprove && own >= lowest) return;
      lowest = own;
      for (const level of mayImprove ? waiting.keys() : waiting.has(own) ? [own] : []) {
        if (level < own || replaceable.has(level) || (zones && (zones.ofPriority.get(level) ?? 0) !== zone)) continue;
        replaceable.set(level, patient);
        priorities.push(level);
      }
    }

    // Waiting lists can be long, so they are searched only when the providers give out.
    for (let providers = 0, levels = 0; providers < queue.length || levels < priorities.length; ) {
      const isProvider = providers < queue.length;
      for (const patient of isProvider ? reservedFor[queue[providers++]] : (waiting.get(priorities[levels++]) ?? [])) {
        if (isProvider && priority[patient] <= mayDisplace) return chainEndingIn([patient, NOWHERE]);
        if (isProvider && waiting.size > 0) noteReplaceable(patient);
        const spare = reachFrom(patient);
        if (spare !== NOWHERE) return chainEndingIn([patient, spare]);
      }
    }
    if (zones) {
      const split = ++zones.count;
      for (const provider of queue) zones.ofProvider[provider] = split;
      for (const level of priorities) zones.ofPriority.set(level, split);
    }
    return undefined;
  };
}
