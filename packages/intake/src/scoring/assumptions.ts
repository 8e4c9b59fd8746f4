import { count, type Reading } from "../problems.ts";
import type { Patient } from "../rosters/patients.ts";
import type { Provider } from "../rosters/providers.ts";
import { hasAgeRange } from "./rules.ts";
import type { Scoring } from "./settings.ts";

const OLDEST_PEDIATRIC_AGE = 21;

/** Fills in what a roster of providers leaves unsaid because any reader would know it, and notes each assumption. */
export function assumeTheUnsaid(patients: Patient[], providers: Provider[], scoring: Scoring, reading: Reading): void {
  const spoken = new Set(providers.flatMap(({ languages }) => languages));
  if (spoken.size > 0 && !spoken.has("en") && patients.some(({ languages }) => languages.includes("en"))) {
    for (const provider of providers) provider.languages = [...provider.languages, "en"];
    reading.notes.push("No provider lists English, so all were taken to speak it beside the languages that they list.");
  }

  if (!scoring.rules.age || providers.some(hasAgeRange) || patients.every(({ age }) => age === undefined)) return;
  const pediatric = providers.filter(
    ({ specialties }) => specialties.length > 0 && specialties.every((name) => /^(general )?pa?ediatric/i.test(name)),
  );
  for (const provider of pediatric) provider.maxAge = OLDEST_PEDIATRIC_AGE;
  if (pediatric.length > 0) {
    const who = count(pediatric.length, "pediatric provider");
    reading.notes.push(
      `No ages are given, so ${who} got patients up to ${OLDEST_PEDIATRIC_AGE} only. A column max_age changes that.`,
    );
  }
}
