import { remembered } from "../maps.ts";
import type { Patient } from "../rosters/patients/patient.ts";
import type { Provider } from "../rosters/providers/provider.ts";
import { distanceMeter } from "./distance.ts";
import { isLocated, languagesNeeded, limitsAges, type Rule, rulesOf } from "./rules.ts";
import type { Scoring } from "./settings.ts";
import { NEUTRAL, type Term, termsOf } from "./terms.ts";

export const FORBIDDEN = -Infinity;

/** Scores one patient at a time against every provider, so that no matrix is ever held. */
export interface Scorer {
  rules: Rule[];
  terms: Term[];
  /** The share of each term that counts. They add up to 1. */
  shares: Partial<Record<keyof Scoring["weights"], number>>;
  hasDistance: boolean;
  /** Per provider, for the patient who was scored last. */
  quality: Float64Array;
  miles: Float64Array;
  /** That patient's real providers whom a rule forbids. They are scored all the same. */
  overruled: number[];
  score(patient: Patient): void;
}

/**
 * Quality is the weighted mean of the terms, each from 0 to 1. With no term at all, every allowed pair has 1.
 * `fixedTerms` are those of an earlier batch, which count whatever these rosters have.
 */
export function createScorer(
  patients: Patient[],
  providers: Provider[],
  capacity: number[],
  scoring: Scoring,
  fixedTerms?: string[],
): Scorer {
  const hasDistance = patients.some(({ site }) => site.point) && providers.some(isLocated);
  const rules = rulesOf(patients, providers, scoring, hasDistance);
  const forbidding = rules.filter(({ isApart }) => !isApart);
  const extraMiles = rules.some(({ name }) => name === "far away") && scoring.rules.extra_miles;
  const speakersOf = remembered((languages: string[]) =>
    Uint8Array.from(providers, (one) => Number(languages.some((language) => one.languages.includes(language)))),
  );
  const keepsToLanguage = rules.some(({ name }) => name === "language");
  const withPlaces = Uint8Array.from(capacity, (places) => (places > 0 ? 1 : 0));
  /** Where a rule cannot be checked for some providers, those who are sure to suit. */
  const sureBy = (rule: Rule["name"], isSure: (provider: Provider) => boolean): Uint8Array | undefined =>
    rules.some(({ name }) => name === rule) && !providers.every(isSure)
      ? Uint8Array.from(providers, (one) => Number(isSure(one)))
      : undefined;
  const takesAnyAge = sureBy("age range", (one) => !limitsAges(one));
  const isSureOfDistance = sureBy("greatest distance", isLocated);
  const terms = termsOf(patients, providers, scoring, fixedTerms);
  const { weights } = scoring;
  const names = [
    ...((fixedTerms?.includes("distance") ?? (hasDistance && weights.distance > 0)) ? ["distance" as const] : []),
    ...terms.map(({ name }) => name),
  ];
  const total = names.reduce((sum, name) => sum + weights[name], 0);
  const shares: Scorer["shares"] = Object.fromEntries(names.map((name) => [name, weights[name] / total]));

  const measure = distanceMeter(providers);
  const quality = new Float64Array(providers.length);
  const miles = new Float64Array(providers.length);
  const overruled: number[] = [];
  const unscored = names.length === 0 ? 1 : 0;
  return {
    rules,
    terms,
    shares,
    hasDistance,
    quality,
    miles,
    overruled,
    score(patient) {
      const hasPlaces = patient.hasPlaces ?? withPlaces;
      quality.fill(unscored);
      measure(patient.site.point, miles);
      for (const rule of forbidding) addAt(quality, rule.forbids(patient, miles), FORBIDDEN);
      if (extraMiles && patient.maxMiles === undefined) forbidFar(quality, miles, hasPlaces, extraMiles);
      if (takesAnyAge && patient.age === undefined) keepTo(quality, takesAnyAge, hasPlaces);
      if (isSureOfDistance && (scoring.rules.max_miles || patient.maxMiles !== undefined) && patient.site.point)
        keepTo(quality, isSureOfDistance, hasPlaces);
      const needed = keepsToLanguage ? languagesNeeded(patient, scoring.rules) : [];
      if (needed.length > 0) keepTo(quality, speakersOf(needed), hasPlaces);
      overruled.length = 0;
      for (const provider of patient.realProviders ?? []) {
        if (quality[provider] !== FORBIDDEN) continue;
        overruled.push(provider);
        quality[provider] = unscored;
      }
      if (shares.distance) addDistance(quality, miles, shares.distance, scoring.half_score_miles);
      for (const term of terms) addTerm(quality, term, patient, shares[term.name] ?? 0);
    },
  };
}

/** Forbids whoever is much farther away than the nearest provider who has places and may take the patient. */
function forbidFar(quality: Float64Array, miles: Float64Array, hasPlaces: Uint8Array, extraMiles: number): void {
  let nearest = Infinity;
  let farthest = 0;
  for (let provider = 0; provider < miles.length; provider++) {
    const distance = miles[provider];
    if (distance > farthest) farthest = distance;
    if (distance < nearest && hasPlaces[provider] && quality[provider] !== FORBIDDEN) nearest = distance;
  }
  const limit = nearest + extraMiles;
  if (farthest <= limit) return;
  for (let provider = 0; provider < miles.length; provider++)
    if (miles[provider] > limit) quality[provider] = FORBIDDEN;
}

/** Forbids all others, if one of these has places and may take the patient. */
function keepTo(quality: Float64Array, suits: Uint8Array, hasPlaces: Uint8Array): void {
  if (!suits.some((does, provider) => does && hasPlaces[provider] && quality[provider] !== FORBIDDEN)) return;
  for (let provider = 0; provider < suits.length; provider++) if (!suits[provider]) quality[provider] = FORBIDDEN;
}

/** A provider with no known office scores the mean of the patient's other providers, and so neither gains nor loses. */
function addDistance(quality: Float64Array, miles: Float64Array, share: number, halfScoreMiles: number): void {
  let hasUnknown = false;
  for (let provider = 0; provider < quality.length; provider++) {
    const distance = miles[provider];
    if (distance >= 0) quality[provider] += (share * halfScoreMiles) / (halfScoreMiles + distance);
    else hasUnknown = true;
  }
  if (!hasUnknown) return;
  let sum = 0;
  let known = 0;
  for (let provider = 0; provider < quality.length; provider++) {
    if (quality[provider] === FORBIDDEN || Number.isNaN(miles[provider])) continue;
    sum += halfScoreMiles / (halfScoreMiles + miles[provider]);
    known++;
  }
  const neutral = known > 0 ? sum / known : NEUTRAL;
  for (let provider = 0; provider < quality.length; provider++) {
    if (Number.isNaN(miles[provider])) quality[provider] += share * neutral;
  }
}

function addTerm(quality: Float64Array, term: Term, patient: Patient, share: number): void {
  const met = term.meeting(term.wishes(patient));
  const neutral = share * term.neutral;
  if (met.length > 0) {
    addAt(quality, term.unknown, neutral);
    for (const providers of met) addAt(quality, providers, share / met.length);
  } else if (neutral > 0) {
    for (let provider = 0; provider < quality.length; provider++) quality[provider] += neutral;
  }
}

function addAt(quality: Float64Array, providers: Int32Array, gain: number): void {
  for (let at = 0; at < providers.length; at++) quality[providers[at]] += gain;
}
