/** Changes to who may take a patient. */
import { type Account, notePerson, type Person } from "./account.ts";
import type { Entries } from "./rounds.ts";

export function setPairs(account: Account, person: Person, providers: string[], quality: number[]): void {
  const isKept = (id: string): boolean => providers.includes(id);
  person.providers = providers;
  person.quality = quality;
  if (person.offered.length > 0) {
    person.offered = person.offered.filter(isKept);
    person.newestMenu = person.newestMenu.filter(isKept);
  }
  notePerson(account, person);
}

function dropPair(account: Account, person: Person, providerId: string): void {
  const pair = person.providers.indexOf(providerId);
  if (pair >= 0) setPairs(account, person, person.providers.toSpliced(pair, 1), person.quality.toSpliced(pair, 1));
}

function putPair(person: Person, providerId: string, quality: number): void {
  const known = person.providers.indexOf(providerId);
  const pair = known < 0 ? person.providers.length : known;
  person.providers = person.providers.toSpliced(pair, 1, providerId);
  person.quality = person.quality.toSpliced(pair, 1, quality);
}

export const PAIR_ENTRIES = {
  "pairs-changed"(account, { patients, providerIds }): void {
    for (const { id, providers, quality, dropped = [] } of patients) {
      const person = account.people.get(id);
      if (!person) continue;
      for (const [pair, position] of providers.entries()) putPair(person, providerIds[position], quality[pair]);
      for (const position of dropped) dropPair(account, person, providerIds[position]);
      notePerson(account, person);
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
    for (const id of providerIds) for (const person of people.values()) dropPair(account, person, id);
  },
} satisfies Partial<Entries>;
