/** How a typed word is compared with a stored one. */

/** Letters that Unicode does not take apart into a plain letter and a mark. */
const PLAIN: Record<string, string> = {
  đ: "d",
  ð: "d",
  ł: "l",
  ø: "o",
  ı: "i",
  ß: "ss",
  æ: "ae",
  œ: "oe",
  þ: "th",
  ة: "ه",
  ى: "ي",
};
const SPECIAL = new RegExp(`[${Object.keys(PLAIN).join("")}]`, "g");

/** What a match costs. A patient's rank is the sum over the words typed. */
export const COST = { exact: 0, start: 2, oneError: 3, twoErrors: 6, none: 255 } as const;

/** In lower case, without accents or apostrophes. Each Chinese character is a word. */
export function wordsOf(text: string): string[] {
  const plain = text
    .toLowerCase()
    .normalize("NFKD")
    .replace(/[\p{M}'’ʻ`]/gu, "")
    .replace(SPECIAL, (letter) => PLAIN[letter]);
  return plain.match(/\p{sc=Han}|(?:(?!\p{sc=Han})[\p{L}\p{N}])+/gu) ?? [];
}

/**
 * Whether `typed` from `i` on becomes `word` from `j` on with that many insertions, deletions, changes or swaps of
 * neighbors. With two errors at most this stops far sooner than the usual table would.
 */
export function isWithin(errors: number, typed: string, word: string, i = 0, j = 0): boolean {
  if (Math.abs(typed.length - i - (word.length - j)) > errors) return false;
  let same = 0;
  while (i + same < typed.length && typed.charCodeAt(i + same) === word.charCodeAt(j + same)) same++;
  const [a, b] = [i + same, j + same];
  if (a >= typed.length || b >= word.length) return Math.max(typed.length - a, word.length - b) <= errors;
  if (errors === 0) return false;
  return (
    isWithin(errors - 1, typed, word, a + 1, b + 1) ||
    isWithin(errors - 1, typed, word, a + 1, b) ||
    isWithin(errors - 1, typed, word, a, b + 1) ||
    (typed[a] === word[b + 1] && typed[a + 1] === word[b] && isWithin(errors - 1, typed, word, a + 2, b + 2))
  );
}

const SHORTEST_WITH_ONE_ERROR = 3;
const SHORTEST_WITH_TWO_ERRORS = 6;

export function costOfWord(typed: string, word: string): number {
  if (word.startsWith(typed)) return word.length === typed.length ? COST.exact : COST.start;
  if (typed.length < SHORTEST_WITH_ONE_ERROR) return COST.none;
  if (isWithin(1, typed, word)) return COST.oneError;
  return typed.length >= SHORTEST_WITH_TWO_ERRORS && isWithin(2, typed, word) ? COST.twoErrors : COST.none;
}
