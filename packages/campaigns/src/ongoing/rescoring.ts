/** Brings the pairs of an ongoing campaign's patients up to date from their facts. */

import {
  cohortOf,
  dayAt,
  isAllowed,
  type NewProvider,
  NOBODY,
  type OccasionKind,
  placesLeft,
  type ReadonlyCampaign,
  type ReadonlyPatient,
  type Step,
  seeksProvider,
  type Warning,
} from "@empanel/domain";
import {
  factsOfCard,
  type KnownProvider,
  type PatientFacts,
  type ProviderTerms,
  planRefusals,
  providerFromFacts,
  type RosterReading,
  type Scorable,
  type ScoredPairs,
  scoreFacts,
  setPlaceAside,
} from "@empanel/intake";
import { BackendError, within } from "@empanel/transport";
import type { Client } from "../client/client.ts";
import { factsOf, scoringOf, withoutFacts } from "../rosters/facts.ts";
import { pairSteps } from "./pair-steps.ts";

/** One who is to be scored. They have no `patient` until they have joined. */
export interface Subject extends Scorable {
  patient?: ReadonlyPatient;
  /** Their facts until now, where a roster changes those. */
  before?: PatientFacts;
}

export const knownProviders = ({ providers }: ReadonlyCampaign): KnownProvider[] =>
  providers.map((provider) => {
    const { id, name, facts, standing, holders } = provider;
    return { id, name, facts, standing, patients: holders.size, room: placesLeft(provider) };
  });

export const presentPatients = ({ patients }: ReadonlyCampaign): ReadonlyPatient[] =>
  patients.filter(({ status }) => status !== "withdrawn");

/** The provider whose leave or departure has released the patient, while that may still be undone. */
export function awayFrom(campaign: ReadonlyCampaign, patient: ReadonlyPatient): number | undefined {
  const { occasion } = cohortOf(campaign, patient);
  return occasion && occasion.kind !== "relief" && !occasion.ending ? occasion.provider : undefined;
}

export function subjectOf(
  campaign: ReadonlyCampaign,
  patient: ReadonlyPatient,
  facts: PatientFacts,
  seeks = seeksProvider(patient),
): Subject {
  const former = campaign.providerIndex.get(patient.withdrawal?.released?.providerId ?? "");
  const own = [patient.match, awayFrom(campaign, patient) ?? NOBODY, former ?? NOBODY].filter((at) => at !== NOBODY);
  return { patient, facts, own: [...new Set(own)], seeks };
}

/** Those of these patients whose facts are kept, and a way to name the others. */
export async function keptSubjects(
  client: Client,
  campaign: ReadonlyCampaign,
  patients: readonly ReadonlyPatient[],
  seek?: boolean,
): Promise<{ subjects: Subject[]; lackingAmong(some: readonly ReadonlyPatient[]): string[] }> {
  const facts = await factsOf(
    client,
    campaign,
    patients.map(({ id }) => id),
  );
  return {
    subjects: patients.flatMap((patient) => {
      const own = facts.get(patient.id);
      return own ? subjectOf(campaign, patient, own, seek) : [];
    }),
    lackingAmong: (some) => some.flatMap(({ id }) => (facts.has(id) ? [] : id)),
  };
}

/**
 * Takes from the providers' room what those need who seek one already, and are not `among` those about to be scored. Gives
 * those for whom nothing is left. A rule may have kept them to a provider who has filled up since.
 */
export function setPlacesAside(
  campaign: ReadonlyCampaign,
  providers: KnownProvider[],
  among: (patient: ReadonlyPatient) => boolean,
): ReadonlyPatient[] {
  const room = providers.map((provider) => provider.room);
  const stranded = campaign.patients.filter(
    (patient) =>
      seeksProvider(patient) &&
      !among(patient) &&
      setPlaceAside(room, (provider) => isAllowed(patient, provider)).isStranded,
  );
  for (const [at, provider] of providers.entries()) provider.room = room[at];
  return stranded;
}

/** A patient may have come with a provider who does not take their plan. But once one stops taking it, the pair ends. */
function withoutLapsed(
  campaign: ReadonlyCampaign,
  subjects: Subject[],
  providers: KnownProvider[],
  reading: RosterReading,
): Subject[] {
  const [refused, refuses] = [knownProviders(campaign), providers].map((known) => planRefusals(known, reading));
  return subjects.map((subject) => {
    const { patient, facts, before = facts, own } = subject;
    const stands = (at: number): boolean =>
      !patient || !refuses(facts, at) || (isAllowed(patient, at) && refused(before, at));
    return own.every(stands) ? subject : { ...subject, own: own.filter(stands) };
  });
}

export const scoreSubjects = (
  campaign: ReadonlyCampaign,
  subjects: Subject[],
  providers: KnownProvider[],
  reading: RosterReading,
  nowMs: number,
): ScoredPairs =>
  scoreFacts(withoutLapsed(campaign, subjects, providers, reading), providers, reading, {
    today: dayAt(campaign, nowMs),
    among: Math.max(campaign.patients.length, subjects.length),
  });

interface Rescoring {
  /** The providers as they will be, where the same command changes them. */
  providers?: KnownProvider[];
  /** The same command leaves these patients with no provider. */
  seek?: boolean;
}

async function rescore(
  client: Client,
  campaign: ReadonlyCampaign,
  patients: readonly ReadonlyPatient[],
  { providers = knownProviders(campaign), seek }: Rescoring,
): Promise<{ steps: Step[]; lacking: string[] }> {
  const reading = scoringOf(campaign);
  if (!reading) return { steps: [], lacking: patients.map(({ id }) => id) };
  const named = new Set(patients);
  const all = [...setPlacesAside(campaign, providers, (patient) => named.has(patient)), ...patients];
  const { subjects, lackingAmong } = await keptSubjects(client, campaign, all, seek);
  const lacking = lackingAmong(patients);
  if (subjects.length === 0) return { steps: [], lacking };
  const scored = scoreSubjects(campaign, subjects, providers, reading, client.now());
  const rows = subjects.map(({ patient }) => patient);
  return { steps: pairSteps(campaign, rows, scored, providers).steps, lacking };
}

/**
 * The `change-pairs` steps that bring these patients up to date, and with them whoever is left with no provider who has
 * room. A directory that cannot be read holds nothing up: the pairs that the ledger has will do.
 */
export async function rescoringSteps(
  client: Client,
  campaign: ReadonlyCampaign,
  patients: readonly ReadonlyPatient[],
  rescoring: Rescoring = {},
): Promise<Step[]> {
  try {
    return (await within(client.patienceMs, rescore(client, campaign, patients, rescoring))).steps;
  } catch (error) {
    if (error instanceof BackendError) return [];
    throw error;
  }
}

const PLANS_UNKNOWN: Warning = {
  code: "plans-unknown",
  message: "Nothing says which insurance plans this provider accepts, so they are offered to patients of any plan.",
  remedy: "Send their row of the provider roster.",
};

/** The steps by which a provider joins. One who has facts is paired with all present patients whose own are kept. */
export async function joiningSteps(
  client: Client,
  campaign: ReadonlyCampaign,
  provider: NewProvider,
): Promise<{ steps: Step[]; lacking: string[] }> {
  const providers = [...knownProviders(campaign), { ...provider, room: provider.capacity }];
  const { steps, lacking } = await rescore(client, campaign, presentPatients(campaign), { providers });
  return { steps: [{ type: "add-provider", provider }, ...steps], lacking };
}

/** The same for one who comes with no row of a roster. */
export async function hiringSteps(
  client: Client,
  campaign: ReadonlyCampaign,
  given: NewProvider,
  terms: ProviderTerms,
): Promise<{ steps: Step[]; warnings: Warning[] }> {
  const reading = scoringOf(campaign);
  if (campaign.providerIndex.has(given.id)) return { steps: [{ type: "add-provider", provider: given }], warnings: [] };
  const provider = { ...given, facts: reading && (await factsOfCard(given, terms, reading)) };
  const { steps, lacking } = await joiningSteps(client, campaign, provider);
  return {
    steps,
    warnings: [
      ...withoutFacts(lacking),
      ...(reading?.rules.includes("insurance") && !terms.plans ? [PLANS_UNKNOWN] : []),
    ],
  };
}

/** The steps that go before a panel is asked: a child may since have become an adult. */
export function stepsBeforeAsking(
  client: Client,
  campaign: ReadonlyCampaign,
  provider: number,
  occasion: OccasionKind,
): Promise<Step[]> {
  const providers = knownProviders(campaign);
  const seek = occasion !== "relief";
  if (seek) providers[provider].room = 0;
  const panel = Array.from(campaign.providers[provider].holders, (position) => campaign.patients[position]);
  return rescoringSteps(client, campaign, panel, { providers, seek });
}

/**
 * A change of a provider by hand, and what follows from it. Nobody stays kept to one who has no room now, and one who
 * was offered to nobody is paired with all.
 */
export async function withRescoring(client: Client, campaign: ReadonlyCampaign, step: Step): Promise<Step[]> {
  if (step.type !== "set-standing" && step.type !== "set-capacity" && step.type !== "remove-provider") return [step];
  const at = campaign.providerIndex.get(step.providerId);
  if (!campaign.ongoing || at === undefined) return [step];
  const [providers, before] = [knownProviders(campaign), campaign.providers[at]];
  const after = { ...before, ...step, ...(step.type === "remove-provider" && { standing: "gone" as const }) };
  Object.assign(providers[at], { room: placesLeft(after), standing: after.standing });
  const opens = after.standing === "open" && before.standing !== "open";
  if (opens && providerFromFacts(before).barred)
    return [step, ...(await rescore(client, campaign, presentPatients(campaign), { providers })).steps];
  return [step, ...(await rescoringSteps(client, campaign, [], { providers }))];
}
