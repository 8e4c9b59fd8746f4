/**
 * Reserves places for as many of the waiting as possible, highest priority first, by shortest augmenting paths with
 * distance labels and the gap rule (Ahuja and Orlin, 1991). Sets of patients who can all be placed form a matroid, so
 * this greedy order places the most at or above every priority.
 */
import { NOWHERE, type Reservations, reserve, sparePlaces } from "./reservations.ts";

export function maximize(reservations: Reservations): void {
  const { places, reservedFor, options, waiting } = reservations;
  const unreachable = places.length + 1;
  /** Per provider, no more than the number of patients who must move to free a place there. */
  const distance = new Int32Array(places.length);
  const atDistance = new Int32Array(unreachable + 1);
  atDistance[0] = places.length;
  /** Per provider, how far its patients have been searched for one who can move nearer to a spare place. */
  const cursor = new Int32Array(places.length);

  /** Ties go to the most spare places, which leaves fewer patients to be moved later. */
  function nearest(patient: number): number {
    const providers = options[patient] as Int32Array;
    let best = NOWHERE;
    let least = unreachable;
    let most = Number.POSITIVE_INFINITY;
    for (let option = 0; option < providers.length; option++) {
      const provider = providers[option];
      if (distance[provider] > least) continue;
      const spare = sparePlaces(reservations, provider);
      if (distance[provider] === least && spare <= most) continue;
      best = provider;
      least = distance[provider];
      most = spare;
    }
    return best;
  }

  function stepFrom(provider: number): number {
    const patients = reservedFor[provider];
    const wanted = distance[provider] - 1;
    for (; wanted >= 0 && cursor[provider] < patients.length; cursor[provider]++) {
      const providers = options[patients[cursor[provider]]] as Int32Array;
      for (let option = 0; option < providers.length; option++) {
        if (distance[providers[option]] === wanted) return providers[option];
      }
    }
    return NOWHERE;
  }

  function setDistance(provider: number, value: number): void {
    atDistance[distance[provider]]--;
    atDistance[value]++;
    distance[provider] = value;
  }

  function relabel(provider: number): void {
    const before = distance[provider];
    let least = unreachable;
    for (const patient of reservedFor[provider]) {
      const providers = options[patient] as Int32Array;
      for (let option = 0; option < providers.length; option++) {
        if (providers[option] !== provider) least = Math.min(least, distance[providers[option]] + 1);
      }
      if (least <= before) break;
    }
    cursor[provider] = 0;
    setDistance(provider, least);
    if (atDistance[before] > 0) return;
    // No path to a spare place can cross a distance that nobody has.
    for (let other = 0; other < places.length; other++) if (distance[other] > before) setDistance(other, unreachable);
  }

  /** Frees a place with the provider, or learns that it is farther from one than was thought. */
  function freePlace(provider: number): boolean {
    const path = [provider];
    while (path.length > 0 && distance[provider] < unreachable) {
      const last = path[path.length - 1];
      if (sparePlaces(reservations, last) > 0) {
        for (let step = path.length - 2; step >= 0; step--) {
          reserve(reservations, reservedFor[path[step]][cursor[path[step]]], path[step + 1]);
        }
        return true;
      }
      const next = stepFrom(last);
      if (next === NOWHERE) relabel(path.pop() as number);
      else path.push(next);
    }
    return false;
  }

  for (const [, peers] of [...waiting].sort(([a], [b]) => b - a)) {
    // Those with few options go first, since the others can go around them.
    const fewestFirst = [...peers].sort((a, b) => (options[a]?.length ?? 0) - (options[b]?.length ?? 0));
    for (const patient of fewestFirst) {
      let provider = nearest(patient);
      while (provider !== NOWHERE && !freePlace(provider)) provider = nearest(patient);
      if (provider !== NOWHERE) reserve(reservations, patient, provider);
    }
  }
}
