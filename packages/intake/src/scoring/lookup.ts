import { headerKey } from "../headers.ts";
import type { Provider } from "../rosters/providers.ts";

/** The positions of the providers under each of their keys. */
export function indexProviders(providers: Provider[], keysOf: (provider: Provider) => string[]): Map<string, number[]> {
  const index = new Map<string, number[]>();
  for (const [position, provider] of providers.entries()) {
    for (const key of new Set(keysOf(provider))) if (!index.get(key)?.push(position)) index.set(key, [position]);
  }
  return index;
}

export function positionsWhere(providers: Provider[], test: (provider: Provider) => boolean): Int32Array {
  const found: number[] = [];
  for (const [position, provider] of providers.entries()) if (test(provider)) found.push(position);
  return Int32Array.from(found);
}

/** Finds the providers that a patient's row refers to, by id, by NPI or by name. */
export function providerLookup(providers: Provider[]): (reference: string) => number[] {
  const byId = indexProviders(providers, ({ id }) => [id]);
  const byOther = indexProviders(providers, ({ id, npi = "", name = "" }) =>
    [id, npi, name].map(looseKey).filter(Boolean),
  );
  return remembered((reference) => byId.get(reference) ?? byOther.get(looseKey(reference)) ?? []);
}

/** `Dr. Ann Lee` and `LEE, ANN MD` are one name, and 007 is 7 after a spreadsheet has had it. */
function looseKey(text: string): string {
  const words = text
    .split(/[\s,]+/)
    .map(headerKey)
    .filter((word) => !/^(dr|md|np|pa|pac|fnp|aprn|)$/.test(word));
  return words
    .sort()
    .join(" ")
    .replace(/^0+(?=.)/, "");
}

const MOST_REMEMBERED = 20_000;

/** Remembers the answers of a function, up to a bound, since a column of free text can have a new value in every row. */
export function remembered<Key, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const answers = new Map<Key, Value>();
  return (key) => {
    let answer = answers.get(key);
    if (answer === undefined) {
      if (answers.size === MOST_REMEMBERED) answers.clear();
      answer = compute(key);
      answers.set(key, answer);
    }
    return answer;
  };
}
