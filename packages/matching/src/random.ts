/** A seeded source of random numbers. It is not fit for secrets. */
export interface Random {
  /** Uniform on (0, 1). */
  next(): number;
  /** A whole number from 0 up to but not including `bound`. */
  below(bound: number): number;
  /** Standard normal. */
  normal(): number;
  /** Puts the items in random order, in place, and returns them. */
  shuffle<Items extends { length: number; [index: number]: unknown }>(items: Items): Items;
}

const GOLDEN_RATIO = 0x9e3779b1 | 0;

/**
 * 32 random bits that depend only on a key and an index. Draws made this way can be made in any order and on any
 * thread, and a result serves as the key of further draws.
 */
export function hash(key: number, index: number): number {
  let bits = (key + Math.imul(index + 1, GOLDEN_RATIO)) | 0;
  bits = Math.imul(bits ^ (bits >>> 16), 0x21f0aaad);
  bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
  return bits ^ (bits >>> 15);
}

/** Uniform on (0, 1), and a function of the key and the index alone. */
export function uniformAt(key: number, index: number): number {
  return (hash(key, index) + 2147483648.5) * 2 ** -32;
}

/** Each use of the seed has a stream of its own, so a forecast never meets a scenario that the search saw. */
const STREAMS = ["general", "menus", "prices", "search", "selection", "forecast", "responses"] as const;

export function streamKey(seed: number, stream: (typeof STREAMS)[number]): number {
  return hash(hash(seed | 0, 0), STREAMS.indexOf(stream));
}

export function createRandom(seed: number): Random {
  const key = streamKey(seed, "general");
  let draws = 0;
  // Hashing twice keeps the sequences of two seeds from being shifted copies of each other.
  const next = (): number => uniformAt(hash(key, draws++), key);
  const below = (bound: number): number => Math.floor(next() * bound);
  return {
    next,
    below,
    normal: () => Math.sqrt(-2 * Math.log(next())) * Math.cos(2 * Math.PI * next()),
    shuffle(items) {
      for (let last = items.length - 1; last > 0; last--) {
        const other = below(last + 1);
        const item = items[last];
        items[last] = items[other];
        items[other] = item;
      }
      return items;
    },
  };
}
