/**
 * Which choices are safe while everyone must still be placed. A choice is safe if, for every priority, as many patients
 * of that priority or higher can end with a place as before. The answers depend only on the patients and the places, and
 * not on the reservations that happen to be kept, so all of this is a cache.
 */
import { allowedProviders } from "../instances.ts";
import type { Instance } from "../types.ts";
import { createRoomFinder, type Move, type Zones } from "./make-room.ts";
import { maximize } from "./maximize.ts";
import { detach, emptyReservations, isOption, NOWHERE, reserve, sparePlaces } from "./reservations.ts";

export interface Holds {
  /** The patient needs a place with one of these providers, given in rising order. It replaces what was said of them before. */
  add(patient: number, options: Int32Array, priority?: number): void;
  /** The patient needs no place any more. */
  remove(patient: number): void;
  /** As `add`, where the new options are some of the old ones. */
  narrow(patient: number, options: Int32Array): void;
  /** The provider's places that nobody has taken. The provider may be a new one, next in number. */
  setPlaces(provider: number, places: number): void;
  /**
   * Whether the patients may all take this provider, while others who join them give up a place with each of `leaving`.
   * One who needs no place may be among them, and only takes one. Asking changes no later answer.
   */
  mayTake(patients: number[], provider: number, leaving?: number[]): boolean;
  /** The patient takes a place, whether or not that is safe. */
  take(patient: number, provider: number): void;
  /** Per patient, the provider in one assignment that places the most, by priority, or -1. It goes on changing. */
  assignment(): readonly number[];
  /** How many patients that assignment leaves with nobody. */
  unplaceable(): number;
}

/** The holds of an instance in which every patient needs a place. */
export function holdsFor(instance: Instance): Holds {
  const { patients, capacity, priority } = instance;
  const holds = createHolds(capacity);
  for (let patient = 0; patient < patients; patient++) {
    holds.add(patient, allowedProviders(instance, patient), priority?.[patient]);
  }
  return holds;
}

const NO_PRIORITY = Number.NEGATIVE_INFINITY;

export function createHolds(places: ArrayLike<number>): Holds {
  const reservations = emptyReservations(places);
  const { options, priority, reservedAt, reservedFor, waiting } = reservations;
  const room = createRoomFinder(reservations);
  /** Absent after a change that the reservations have not caught up with. */
  let zones: Zones | undefined;
  /** Whether a waiting patient may now outrank one who has a reservation. */
  let isOrderInDoubt = false;
  let hasCaughtUp = false;

  function isOutranked(): boolean {
    let highest = NO_PRIORITY;
    for (const level of waiting.keys()) highest = Math.max(highest, level);
    return waiting.size > 0 && reservedFor.some((patients) => patients.some((patient) => priority[patient] < highest));
  }

  function catchUp(): Zones {
    if (zones) return zones;
    if (waiting.size > 0) maximize(reservations);
    if (isOrderInDoubt && isOutranked()) {
      for (const patient of reservedFor.flat()) reserve(reservations, patient, NOWHERE);
      maximize(reservations);
    }
    isOrderInDoubt = false;
    hasCaughtUp = true;
    zones = { ofProvider: new Int32Array(reservedFor.length), ofPriority: new Map(), count: 0 };
    return zones;
  }

  /** Moves a patient's reservation to one of their options, if that costs nobody anything. */
  function moveReservation(patient: number, provider: number): boolean {
    const known = catchUp();
    const from = reservedAt[patient];
    if (from === provider) return true;
    const zone = from === NOWHERE ? (known.ofPriority.get(priority[patient]) ?? 0) : known.ofProvider[from];
    if (known.ofProvider[provider] !== zone) return false;
    detach(reservations, patient);
    const mayDisplace = from === NOWHERE ? priority[patient] : NO_PRIORITY;
    const chain = room.find({ provider, mayDisplace, zones: known });
    for (const move of chain ?? []) reserve(reservations, ...move);
    reserve(reservations, patient, chain ? provider : from);
    return chain !== undefined;
  }

  /**
   * Tries the whole choice out, and then puts everything back. The others' reservations stay the best possible at each
   * step: a freed place goes to the highest priority that can reach it, and a taken one costs the lowest. So who gains
   * and who loses does not depend on the reservations that it starts from.
   */
  function tryOut(patients: number[], provider: number, leaving: number[]): boolean {
    catchUp();
    const before = reservations.places[provider];
    const seekers = patients.filter((patient) => options[patient]);
    const undo = seekers.map((patient): Move => [patient, reservedAt[patient]]);
    const gained = seekers.flatMap((patient) => (reservedAt[patient] === NOWHERE ? [priority[patient]] : []));
    const lost: number[] = [];
    function follow(chain: Move[]): void {
      for (const [patient, to] of chain) {
        undo.push([patient, reservedAt[patient]]);
        if (reservedAt[patient] === NOWHERE) gained.push(priority[patient]);
        if (to === NOWHERE) lost.push(priority[patient]);
        reserve(reservations, patient, to);
      }
    }
    for (const patient of seekers) detach(reservations, patient);
    for (const left of leaving) reservations.places[left]++;
    for (let chain = room.admit(); chain; chain = room.admit()) follow(chain);
    let needed = patients.length + leaving.length;
    for (; needed > 0; needed--) {
      const chain = lost.length < gained.length ? room.findOrDisplace(provider) : room.find({ provider });
      if (!chain) break;
      follow(chain);
      reservations.places[provider]--;
    }
    for (const left of leaving) reservations.places[left]--;
    reservations.places[provider] = before;
    for (const move of undo.reverse()) reserve(reservations, ...move);
    for (const levels of [gained, lost]) levels.sort((a, b) => b - a);
    return needed === 0 && lost.every((level, rank) => gained[rank] >= level);
  }

  function remove(patient: number): void {
    if (!options[patient]) return;
    if (reservedAt[patient] !== NOWHERE) zones = undefined;
    detach(reservations, patient);
    options[patient] = undefined;
  }

  function add(patient: number, providers: Int32Array, level = 1): void {
    remove(patient);
    while (options.length <= patient) {
      options.push(undefined);
      priority.push(level);
      reservedAt.push(NOWHERE);
      reservations.rank.push(0);
    }
    // Among no reservations at all, catching up goes by priority from the start.
    isOrderInDoubt ||= hasCaughtUp;
    zones = undefined;
    options[patient] = providers;
    priority[patient] = level;
    reserve(reservations, patient, NOWHERE);
  }

  function setPlaces(provider: number, count: number): void {
    if (reservations.places[provider] === count) return;
    zones = undefined;
    if (provider >= reservedFor.length) reservations.exits.clear();
    reservations.places[provider] = count;
    reservedFor[provider] ??= [];
    while (sparePlaces(reservations, provider) < 0) {
      isOrderInDoubt = true;
      reserve(reservations, reservedFor[provider][0], NOWHERE);
    }
  }

  return {
    add,
    remove,
    setPlaces,
    narrow(patient, providers): void {
      const keepsPlace = (): boolean =>
        reservedAt[patient] === NOWHERE ||
        providers.includes(reservedAt[patient]) ||
        providers.some((provider) => moveReservation(patient, provider));
      if (zones && keepsPlace()) options[patient] = providers;
      else add(patient, providers, priority[patient]);
    },
    mayTake(patients, provider, leaving = []): boolean {
      if (leaving.length > 0 || !patients.every((patient) => isOption(reservations, patient, provider)))
        return tryOut(patients, provider, leaving);
      // What one cannot do alone, all cannot do together. Only if one has moved another out is more to be found out.
      if (!patients.every((patient) => moveReservation(patient, provider))) return false;
      return patients.every((patient) => reservedAt[patient] === provider) || tryOut(patients, provider, leaving);
    },
    take(patient, provider): void {
      const kept =
        zones && isOption(reservations, patient, provider) && moveReservation(patient, provider) ? zones : undefined;
      remove(patient);
      setPlaces(provider, reservations.places[provider] - 1);
      zones = kept;
    },
    assignment(): readonly number[] {
      catchUp();
      return reservedAt;
    },
    unplaceable(): number {
      catchUp();
      let count = 0;
      for (const peers of waiting.values()) count += peers.size;
      return count;
    },
  };
}
