/** A place pencilled in for each patient who still needs one, as far as the places go. */
import { findSorted } from "../numbers.ts";
import { noteOptions, wordsFor } from "./exits.ts";

export const NOWHERE = -1;

/** Exits are kept only where they are this many times smaller than the options, which bounds their memory. */
const LEAST_SAVING = 2;

export interface Reservations {
  /** Per provider, the places that nobody has taken, and the patients for whom they are reserved. */
  places: number[];
  reservedFor: number[][];
  /** Per patient, in rising order. One who needs no place has no options. */
  options: (Int32Array | undefined)[];
  priority: number[];
  reservedAt: number[];
  /** Where the patient stands in their provider's `reservedFor`. */
  rank: number[];
  /** The patients who need a place and have none reserved, by priority. */
  waiting: Map<number, Set<number>>;
  /** For some of the lists in `reservedFor` and `waiting`, their exits. */
  exits: Map<Iterable<number>, Int32Array>;
}

export function emptyReservations(places: ArrayLike<number>): Reservations {
  return {
    places: Array.from(places),
    reservedFor: Array.from(places, () => []),
    options: [],
    priority: [],
    reservedAt: [],
    rank: [],
    waiting: new Map(),
    exits: new Map(),
  };
}

export function isOption({ options }: Reservations, patient: number, provider: number): boolean {
  const providers = options[patient];
  return providers !== undefined && findSorted(providers, provider) >= 0;
}

export function sparePlaces({ places, reservedFor }: Reservations, provider: number): number {
  return places[provider] - reservedFor[provider].length;
}

/** A list's exits. Absent for a list that is quicker to read patient by patient. */
export function exitsOf({ exits, options, places }: Reservations, list: Iterable<number>): Int32Array | undefined {
  const known = exits.get(list);
  if (known) return known;
  let pairs = 0;
  for (const patient of list) pairs += (options[patient] as Int32Array).length;
  if (pairs < LEAST_SAVING * wordsFor(places.length)) return undefined;
  const bits = new Int32Array(wordsFor(places.length));
  for (const patient of list) noteOptions(bits, options[patient] as Int32Array);
  exits.set(list, bits);
  return bits;
}

/** Takes the patient off their provider's list, or off the waiting list. */
export function detach(reservations: Reservations, patient: number): void {
  const { reservedAt, reservedFor, rank, waiting, priority, exits } = reservations;
  if (reservedAt[patient] === NOWHERE) {
    const peers = waiting.get(priority[patient]);
    if (peers?.delete(patient) && peers.size === 0) {
      waiting.delete(priority[patient]);
      exits.delete(peers);
    }
    return;
  }
  const list = reservedFor[reservedAt[patient]];
  const last = list.pop() as number;
  if (last !== patient) {
    list[rank[patient]] = last;
    rank[last] = rank[patient];
  }
  reservedAt[patient] = NOWHERE;
}

/** Reserves a place with the provider, or with `NOWHERE` puts the patient on the waiting list. */
export function reserve(reservations: Reservations, patient: number, provider: number): void {
  const { reservedAt, reservedFor, rank, waiting, priority, options, exits } = reservations;
  detach(reservations, patient);
  reservedAt[patient] = provider;
  if (provider === NOWHERE) waiting.set(priority[patient], (waiting.get(priority[patient]) ?? new Set()).add(patient));
  else rank[patient] = reservedFor[provider].push(patient) - 1;
  const known = exits.get(
    provider === NOWHERE ? (waiting.get(priority[patient]) as Set<number>) : reservedFor[provider],
  );
  if (known) noteOptions(known, options[patient] as Int32Array);
}
