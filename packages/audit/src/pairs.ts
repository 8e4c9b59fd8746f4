/** Changes to who may take a patient. */
import { type Account, notePerson, type Person } from "./account.ts";
import type { Entries } from "./rounds.ts";

export function setPairs(account: Account, person: Person, providers: string[], quality: number[]): void {
  const isKept = (id: string): boolean => providers.includes(id);
  const [offered, newestMenu] = [person.offered.filter(isKept), person.newestMenu.filter(isKept)];
  Object.assign(person, { providers, quality, offered, newestMenu });
  notePerson(account, person);
}

function replacePairs(account: Account, person: Person, without: string[], ids: string[], quality: number[]): void {
  const isKept = (_: unknown, pair: number): boolean =>
    !without.includes(person.providers[pair]) && !ids.includes(person.providers[pair]);
  setPairs(account, person, person.providers.filter(isKept).concat(ids), person.quality.filter(isKept).concat(quality));
}

export const PAIR_ENTRIES = {
  "pairs-changed"(account, { patients, providerIds }): void {
    const named = (positions: number[] = []): string[] => positions.map((position) => providerIds[position]);
    for (const { id, providers, quality, dropped } of patients) {
      const person = account.people.get(id);
      if (!person) continue;
      replacePairs(account, person, [], named(providers), quality);
      if (dropped) replacePairs(account, person, named(dropped), [], []);
    }
  },
  "pairs-archived"(account, { patientIds, providerIds }, report): void {
    const { people, places } = account;
    const present =
      patientIds.find((id) => !people.get(id)?.isWithdrawn) ?? providerIds.find((id) => !places.get(id)?.hasLeft);
    if (present) report("wrong-outcome", `the pairs of ${present} were dropped, though they have not left`);
    for (const person of patientIds.flatMap((id) => people.get(id) ?? [])) {
      Object.assign(person, { declined: [], movedFrom: undefined, withdrawnFrom: undefined });
      setPairs(account, person, [], []);
    }
    if (providerIds.length === 0) return;
    for (const person of people.values())
      if (providerIds.some((id) => person.providers.includes(id))) replacePairs(account, person, providerIds, [], []);
  },
} satisfies Partial<Entries>;
