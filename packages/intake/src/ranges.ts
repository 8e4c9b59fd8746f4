import { formats, LIMITS } from "@empanel/domain";
import type { Range } from "./cells/numbers.ts";

/** Sums and squares over a whole campaign stay finite up to this. */
export const MAX_QUALITY = 1e15;

/** What the numbers of a clinic may be, in a file or through the API. */
export const RANGES = {
  quality: { low: 0, high: MAX_QUALITY, words: "a number from 0 to 1e15" },
  places: {
    low: 0,
    high: LIMITS.capacity,
    whole: true,
    words: `a whole number from 0 to ${formats.whole(LIMITS.capacity)}`,
  },
  responseRate: { low: 0, high: 1, words: "a number from 0 to 1, or a percentage with its % sign" },
  priority: { low: 0, high: 1e6, words: "a number from 0 to 1,000,000" },
  rank: { low: 0, high: 1e9, whole: true, words: "a whole number" },
  age: { low: 0, high: 999, words: "an age in years" },
  miles: { low: 0, high: 25_000, words: "a distance in miles" },
  latitude: { low: -90, high: 90, words: "a latitude from -90 to 90" },
  longitude: { low: -180, high: 180, words: "a longitude from -180 to 180" },
} satisfies Record<string, Range>;
