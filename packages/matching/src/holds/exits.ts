/**
 * The exits of a list of patients are the providers to whom any of them could move, as one bit for each provider. With
 * them a search reads a few words for a list, and not every patient's options. They grow as patients join the list and
 * do not shrink as patients leave, so a bit may be out of date, and whoever relies on one must check it.
 */

export const wordsFor = (providers: number): number => Math.ceil(providers / 32);

export const hasProvider = (bits: Int32Array, provider: number): boolean =>
  (bits[provider >> 5] & (1 << provider)) !== 0;

export function noteProvider(bits: Int32Array, provider: number): void {
  bits[provider >> 5] |= 1 << provider;
}

export function noteOptions(bits: Int32Array, options: Int32Array): void {
  for (let option = 0; option < options.length; option++) noteProvider(bits, options[option]);
}
