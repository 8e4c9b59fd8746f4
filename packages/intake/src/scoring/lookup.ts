import { nameKey, type PersonName, parseName } from "../cells/names.ts";
import { wordsOf } from "../cells/words.ts";
import { headerKey } from "../headers.ts";
import { addToGroup, remembered } from "../maps.ts";
import type { Provider } from "../rosters/providers/provider.ts";

/** The positions of the providers under each of their keys. */
export function indexProviders<One>(providers: One[], keysOf: (provider: One) => string[]): Map<string, number[]> {
  const index = new Map<string, number[]>();
  for (const [position, provider] of providers.entries()) {
    for (const key of new Set(keysOf(provider))) addToGroup(index, key, position);
  }
  return index;
}

export function positionsWhere(providers: Provider[], test: (provider: Provider) => boolean): Int32Array {
  const found: number[] = [];
  for (const [position, provider] of providers.entries()) if (test(provider)) found.push(position);
  return Int32Array.from(found);
}

const LONGEST_NAME = 300;
const FHIR_ADDRESS = /^(?:([^[]*) \[)?((?:Practitioner(?:Role)?\/|urn:uuid:)[\w.-]+)\]?$/;

type Named = Pick<Provider, "id" | "npi" | "name"> & Partial<Pick<Provider, "otherIds">>;

/** Finds the providers whom a text could mean: by id or NPI, also beside a name, or else by name in any usual form. */
export function providerLookup(providers: Named[]): (reference: string) => number[] {
  // 007 is 7 after a spreadsheet has had it.
  const looseId = (text: string): string => headerKey(text).replace(/^0+(?=.)/, "");
  const byId = indexProviders(providers, ({ id }) => [id]);
  const byLooseId = indexProviders(providers, ({ id, npi = "", otherIds = [] }) =>
    [id, npi, ...otherIds].map(looseId).filter(Boolean),
  );
  const withId = (text: string): number[] | undefined => byId.get(text) ?? byLooseId.get(looseId(text));
  let byName: ((text: string) => number[]) | undefined;
  return remembered((reference) => {
    const exact = withId(reference);
    if (exact) return exact;
    // A FHIR address is sure. Only a practitioner's own holds the id that a roster in another format would have.
    const [, label, address] = FHIR_ADDRESS.exec(reference) ?? [];
    if (address) {
      const found =
        withId(address) ??
        (address.startsWith("PractitionerRole") ? undefined : withId(address.replace(/^.*[/:]/, "")));
      byName ??= nameLookup(providers);
      return found ?? (label ? byName(label.slice(0, LONGEST_NAME)) : []);
    }
    byName ??= nameLookup(providers);
    const named = reference.length > LONGEST_NAME ? [] : byName(reference);
    const marked = [...reference.matchAll(/[([]([^)\]]+)[)\]]/g)].map(([, inside]) => inside.trim());
    const parts = [...new Set([...marked, ...reference.split(/[\s,/:()[\]#]+/).filter((word) => /\d/.test(word))])];
    const numbered = [...new Set(parts.flatMap((part) => withId(part) ?? []))];
    const both = numbered.filter((at) => named.includes(at));
    if (both.length > 0) return both;
    // The number beside a name may be of another system, and be somebody else's id by chance.
    if (named.length > 0 || numbered.length > 0) return named.length > 0 ? named : numbered;
    const listed = reference.split(/,|\/|&| and /).map((part) => part.trim());
    const isWhole = (part: string): boolean => part.includes(" ") && parseName(part).given.length > 0;
    return listed.length < 2
      ? []
      : listed.flatMap((part) => withId(part) ?? (isWhole(part) ? byName?.(part) : []) ?? []);
  });
}

/** The closest kind of match counts: the whole name, then the family name with given names that do not contradict it. */
function nameLookup(providers: Named[]): (text: string) => number[] {
  const texts = providers.map(({ id, name }) => name ?? (/\d/.test(id) ? "" : id));
  const names = texts.map(parseName);
  const pieces = (words: string[]): string[] =>
    wordsOf(words.join(" ").replace(/['’]/g, "")).split(" ").filter(Boolean);
  const familyOf = ({ family }: PersonName): string[] => pieces(family.slice(-1));
  const byWhole = indexProviders(texts, (text) => [nameKey(text)].filter(Boolean));
  const byFamily = indexProviders(names, familyOf);
  // Some systems show a provider by login, such as aquill2.
  const byLogin = indexProviders(names, ({ given, family }) =>
    given.length > 0 ? [headerKey(given[0][0] + family.join(""))] : [],
  );
  const agree = (a: string | undefined, b: string | undefined): boolean =>
    !a || !b || a.startsWith(b) || b.startsWith(a);
  const fitting = (name: PersonName): number[] => {
    const [first] = pieces(name.given);
    const kin = [...new Set(familyOf(name).flatMap((piece) => byFamily.get(piece) ?? []))];
    // In `Dr. De La Cruz`, what looks like a given name is part of the family name.
    return kin.filter(
      (at) =>
        agree(first, pieces(names[at].given)[0]) ||
        ` ${wordsOf(texts[at])} `.includes(` ${pieces([...name.given, ...name.family]).join(" ")} `),
    );
  };
  return (text) => {
    // A number may stand before the name, and a clinic or a specialty after it.
    const name = parseName(text.split(/ [-–] |: /).find((part) => /^\D*\p{L}{2}/u.test(part)) ?? text);
    const turned = { ...name, family: name.given.slice(0, 1), given: [...name.given.slice(1), ...name.family] };
    const found =
      [
        byWhole.get(nameKey(text)) ?? [],
        fitting(name),
        name.isCertain || name.given.length === 0 ? [] : fitting(turned),
      ].find((some) => some.length > 0) ??
      byLogin.get(text.toLowerCase().replace(/\d+$/, "")) ??
      [];
    const middle = pieces(name.given)[1];
    const closer = found.filter((at) => agree(middle, pieces(names[at].given)[1]));
    return closer.length > 0 ? closer : found;
  };
}
