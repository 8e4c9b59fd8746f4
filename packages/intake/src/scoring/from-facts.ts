import { remembered } from "../maps.ts";
import type { KnownProvider, PatientFacts } from "../types.ts";
import { candidatesPerPatient } from "./cut.ts";
import { patientsFromFacts, providerFromFacts } from "./facts.ts";
import { refusalFinder } from "./insurance.ts";
import { markRoom } from "./room.ts";
import type { RosterReading } from "./roster-reading.ts";
import { type ScoredPairs, scorePairs } from "./scored-pairs.ts";
import { createScorer } from "./scorer.ts";

export interface Scorable {
  facts: PatientFacts;
  /** The positions of the providers whom they have, or will go back to. No rule takes those away. */
  own: number[];
  seeks: boolean;
}

/** Scores some patients of an ongoing campaign, which has `among` in all, just as its rosters would be scored today. */
export function scoreFacts(
  some: Scorable[],
  known: KnownProvider[],
  { scoring, terms, allSpeakEnglish }: RosterReading,
  { today, among }: { today: string; among: number },
): ScoredPairs {
  const patientOf = patientsFromFacts(today);
  const patients = some.map(({ facts, own }) => Object.assign(patientOf(facts), { realProviders: own }));
  const providers = known.map(providerFromFacts);
  if (allSpeakEnglish) for (const provider of providers) provider.languages = [...provider.languages, "en"];
  const room = known.map((provider) => provider.room);
  const scorer = createScorer(patients, providers, room, scoring, terms);
  markRoom(patients, (row) => some[row].seeks, [...room], scorer);
  return scorePairs(patients, room, scorer, candidatesPerPatient(Math.max(1, among), among));
}

/** Whether the rule of insurance keeps a patient from the provider at a position. */
export function planRefusals(
  known: Omit<KnownProvider, "room">[],
  { rules, scoring }: RosterReading,
): (facts: PatientFacts, provider: number) => boolean {
  if (!rules.includes("insurance")) return () => false;
  const find = refusalFinder(known.map(providerFromFacts), scoring.plans);
  const refusing = remembered((plans: string) => find(JSON.parse(plans)));
  return ({ plans = [] }, provider) => refusing(JSON.stringify(plans)).includes(provider);
}
