/**
 * The exits of a list of patients are the providers to whom any of them could move, as one bit for each provider. With
 * them a search reads a few words for a list, and not every patient's options. They grow as patients join the list and
 * do not shrink as patients leave, so a bit may be out of date, and whoever relies on one must check it.
 */
import type { Reservations } from "./reservations.ts";

/** Exits are kept only where they are this many times smaller than the options, which bounds their memory. */
const LEAST_SAVING = 2;

export const wordsFor = (providers: number): number => Math.ceil(providers / 32);

export const hasProvider = (bits: Int32Array, provider: number): boolean =>
  (bits[provider >> 5] & (1 << provider)) !== 0;

export function noteProvider(bits: Int32Array, provider: number): void {
  bits[provider >> 5] |= 1 << provider;
}

export function noteOptions(bits: Int32Array, options: Int32Array): void {
  for (let option = 0; option < options.length; option++) noteProvider(bits, options[option]);
}

/** Absent for a list that is quicker to read patient by patient. */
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
