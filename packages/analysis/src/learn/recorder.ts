/**
 * Keeps a campaign's choices in the terms of its scoring. They come from what the campaign records of each pair, which
 * is its miles, its reasons and its quality, so events need no roster beside them.
 */
import { readingOf } from "@empanel/campaigns";
import {
  allowedProviders,
  type Fit,
  qualityOf,
  type ReadonlyCampaign,
  type ReadonlyPatient,
  type ReadonlyProvider,
  type Reasons,
  reasonsOf,
} from "@empanel/domain";
import type { RosterReading } from "@empanel/intake";
import { mean, sum } from "../statistics.ts";
import type { Choices } from "./logit.ts";

export type Term = RosterReading["terms"][number];

/** What a term scores where the provider's roster says nothing. */
const NEUTRAL = 0.5;
/** Qualities are stored to four decimals, so what is worked out from them is rounded to this many parts. */
const NEEDS_PARTS = 60;

export interface ChoiceRecorder {
  /** These patients together took the first of these providers. */
  add(campaign: ReadonlyCampaign, party: ReadonlyPatient[], options: number[]): void;
  /** The newest choice of this patient was entered by mistake. */
  takeBack(patientId: string): void;
  /** Its terms are those of the campaign's reading, in that order. */
  choices(): Choices;
}

export const totalWeightOf = ({ terms, scoring }: RosterReading): number =>
  sum(terms.map((term) => scoring.weights[term]));

/** Each term's share of quality. */
export function sharesOf(reading: RosterReading): number[] {
  const total = totalWeightOf(reading);
  return reading.terms.map((term) => reading.scoring.weights[term] / total);
}

/** An ongoing campaign keeps those who have fits and those who have none in one table. */
const hasFits = ({ pairs, firstPair }: ReadonlyPatient): boolean => (pairs.fits?.[firstPair] ?? -1) >= 0;

/** Per option, the value of each term, up to a constant for the patient that no choice depends on. */
function termValues(
  campaign: ReadonlyCampaign,
  reading: RosterReading,
  patient: ReadonlyPatient,
  options: number[],
): number[][] {
  const { terms, scoring } = reading;
  const closeness = (miles: number): number => scoring.half_score_miles / (scoring.half_score_miles + miles);
  const ofAllowed = (): Reasons[] =>
    allowedProviders(patient).map((provider) => reasonsOf(campaign, patient, provider));
  const reasons = options.map((provider) => reasonsOf(campaign, patient, provider));
  const has = ({ fits }: { fits: Fit[] }, kind: Fit["kind"]): boolean => fits.some((fit) => fit.kind === kind);
  const isUnknown = ({ details }: ReadonlyProvider, term: Term): boolean =>
    term === "language" ? !details?.languages : term === "gender" && !details?.gender;

  function scoreOf(term: Term, option: number): number {
    if (term === "needs") return 0;
    if (term === "distance") {
      const { miles } = reasons[option];
      if (miles !== undefined) return closeness(miles);
      return mean(ofAllowed().flatMap((other) => (other.miles === undefined ? [] : closeness(other.miles)))) || NEUTRAL;
    }
    if (has(reasons[option], term)) return 1;
    const isNeutral = isUnknown(campaign.providers[options[option]], term) && ofAllowed().some((one) => has(one, term));
    return isNeutral ? NEUTRAL : 0;
  }

  const rows = options.map((_, option) => terms.map((term) => scoreOf(term, option)));
  const needs = terms.indexOf("needs");
  if (needs < 0) return rows;
  // The reasons name specialties, and not the share of the needs that those meet. That is what is left of the quality.
  const shares = sharesOf(reading);
  const left = rows.map((row, option) =>
    row.reduce((rest, value, term) => rest - shares[term] * value, qualityOf(patient, options[option])),
  );
  const gaps = left.map((rest) => Math.round((NEEDS_PARTS * (rest - left[0])) / shares[needs]) / NEEDS_PARTS);
  const differs = gaps.some((gap) => gap !== 0) && ofAllowed().some((one) => has(one, "specialty"));
  return differs ? rows.map((row, option) => row.with(needs, gaps[option])) : rows;
}

export function choiceRecorder(): ChoiceRecorder {
  let reading: RosterReading | undefined;
  let values = new Float32Array(1024);
  let length = 0;
  const start = [0];
  const newestOf = new Map<string, number>();
  const mistakes = new Set<number | undefined>();
  return {
    add(campaign, party, options): void {
      reading ??= readingOf(campaign);
      const scored = reading;
      for (const { id } of party) newestOf.delete(id);
      // A patient who was added with qualities alone has no terms.
      if (!scored?.terms.length || options.length < 2 || !party.every(hasFits)) return;
      const ofMembers = party.map((patient) => termValues(campaign, scored, patient, options));
      const needed = length + options.length * scored.terms.length;
      if (needed > values.length) {
        const larger = new Float32Array(2 * needed);
        larger.set(values);
        values = larger;
      }
      for (let option = 0; option < options.length; option++) {
        for (let term = 0; term < scored.terms.length; term++)
          values[length++] = ofMembers.reduce((total, rows) => total + rows[option][term], 0) / party.length;
      }
      for (const { id } of party) newestOf.set(id, start.length - 1);
      start.push(start[start.length - 1] + options.length);
    },
    takeBack: (patientId) => void mistakes.add(newestOf.get(patientId)),
    choices(): Choices {
      const terms = reading?.terms.length ?? 0;
      const [kept, keptValues] = [[0], new Float32Array(length)];
      for (let choice = 0; choice < start.length - 1; choice++) {
        if (mistakes.has(choice)) continue;
        const [from, to, at] = [start[choice], start[choice + 1], kept[kept.length - 1]];
        keptValues.set(values.subarray(from * terms, to * terms), at * terms);
        kept.push(at + to - from);
      }
      return { terms, start: Int32Array.from(kept), values: keptValues.subarray(0, kept[kept.length - 1] * terms) };
    },
  };
}
