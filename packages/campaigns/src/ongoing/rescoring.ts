/** Brings the pairs of an ongoing campaign's patients up to date from their facts. Only the pairs that change are sent. */

import { isDeepStrictEqual } from "node:util";
import {
  allowedProviders,
  cohortOf,
  type Fit,
  isAllowed,
  type NewProvider,
  NOBODY,
  placesLeft,
  qualityOf,
  type ReadonlyCampaign,
  type ReadonlyPatient,
  reasonsOf,
  type Step,
  seeksProvider,
  type Warning,
} from "@empanel/domain";
import {
  factsOfCard,
  type KnownProvider,
  type PatientFacts,
  type ProviderTerms,
  type RosterReading,
  type Scorable,
  scoreFacts,
  setPlaceAside,
} from "@empanel/intake";
import { BackendError, within } from "@empanel/transport";
import type { Client } from "../client/client.ts";
import { inParts } from "../client/parts.ts";
import { inTenths } from "../creating/upload.ts";
import { renumber } from "../rosters/batches.ts";
import { factsOf, scoringOf, withoutFacts } from "../rosters/facts.ts";
import { dayAt } from "./days.ts";

type Scored = ReturnType<typeof scoreFacts>;
type Changed = Extract<Step, { type: "change-pairs" }>["batch"]["patients"][number];

/** One who is to be scored. They have no `patient` until they have joined. */
export interface Subject extends Scorable {
  patient?: ReadonlyPatient;
}

export const knownProviders = ({ providers }: ReadonlyCampaign): KnownProvider[] =>
  providers.map((provider) => {
    const { id, name, facts, standing, holders } = provider;
    return { id, name, facts, isGone: standing === "gone", patients: holders.size, room: placesLeft(provider) };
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

export const scoreSubjects = (
  campaign: ReadonlyCampaign,
  subjects: Subject[],
  providers: KnownProvider[],
  reading: RosterReading,
  nowMs: number,
): Scored =>
  scoreFacts(subjects, providers, reading, {
    today: dayAt(campaign, nowMs),
    among: Math.max(campaign.patients.length, subjects.length),
  });

/** The pairs with a provider who has gone stay until they are archived, and those that were given stay as they are. */
function changesOf(
  campaign: ReadonlyCampaign,
  patient: ReadonlyPatient,
  { rowStart, provider, quality, reasons }: Scored,
  row: number,
  isScored: boolean[],
  isSameFit: (fit: number, kept: Fit[]) => boolean,
): Changed | [] {
  const pairs: number[] = [];
  for (let pair = rowStart[row]; pair < rowStart[row + 1]; pair++) {
    const at = provider[pair];
    if (!isScored[at]) continue;
    const kept = isAllowed(patient, at) && qualityOf(patient, at) === quality[pair] && reasonsOf(campaign, patient, at);
    const isAsFar = kept && !(Math.abs((kept.miles ?? -1) - (inTenths(reasons.miles[pair]) ?? -1)) > MILES_SHOWN);
    if (!kept || !isAsFar || !isSameFit(reasons.fit[pair], kept.fits)) pairs.push(pair);
  }
  const now = provider.subarray(rowStart[row], rowStart[row + 1]);
  const dropped = allowedProviders(patient).filter((at) => isScored[at] && !now.includes(at));
  if (pairs.length + dropped.length === 0) return [];
  return {
    id: patient.id,
    providers: pairs.map((pair) => provider[pair]),
    quality: pairs.map((pair) => quality[pair]),
    miles: pairs.map((pair) => inTenths(reasons.miles[pair])),
    fits: pairs.map((pair) => reasons.fit[pair]),
    dropped: dropped.length > 0 ? dropped : undefined,
  };
}

/** A roster's miles are recorded in tenths, and those of an added patient in full. */
const MILES_SHOWN = 0.06;

/** The steps that give the subjects who are in the campaign their scored pairs, and whom they change. */
export function pairSteps(
  campaign: ReadonlyCampaign,
  patients: (ReadonlyPatient | undefined)[],
  scored: Scored,
  providers: KnownProvider[],
): { steps: Step[]; changed: string[] } {
  const isScored = providers.map(({ facts, isGone }) => facts !== undefined && !isGone);
  const { fits } = scored.reasons;
  const isSameFit = (fit: number, kept: Fit[]): boolean =>
    fits[fit].length === kept.length && (kept.length === 0 || isDeepStrictEqual(fits[fit], kept));
  const rows = patients.flatMap((patient, row) =>
    patient ? changesOf(campaign, patient, scored, row, isScored, isSameFit) : [],
  );
  const steps = inParts(rows, STEP_BYTES).map((part): Step => {
    const named = renumber(part.flatMap((row) => [row.providers, row.dropped]));
    const used = renumber(part.map((row) => row.fits));
    const batch = {
      providerIds: named.used.map((at) => providers[at].id),
      fits: used.used.map((fit) => fits[fit]),
      patients: part.map((row) => ({
        ...row,
        providers: row.providers.map(named.numberOf),
        fits: row.fits?.map(used.numberOf),
        dropped: row.dropped?.map(named.numberOf),
      })),
    };
    return { type: "change-pairs", batch };
  });
  return { steps, changed: rows.map(({ id }) => id) };
}

/** It leaves room in a message for the lists of providers and fits. */
const STEP_BYTES = 400_000;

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
  const facts = await factsOf(
    client,
    campaign,
    all.map(({ id }) => id),
  );
  const subjects = all.flatMap((patient) => {
    const own = facts.get(patient.id);
    return own ? subjectOf(campaign, patient, own, seek) : [];
  });
  const lacking = patients.flatMap(({ id }) => (facts.has(id) ? [] : id));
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

/** The steps by which a provider who comes with no row of a roster joins, and is paired with all present patients. */
export async function hiringSteps(
  client: Client,
  campaign: ReadonlyCampaign,
  given: NewProvider,
  terms: ProviderTerms,
): Promise<{ steps: Step[]; warnings: Warning[] }> {
  const reading = scoringOf(campaign);
  if (campaign.providerIndex.has(given.id)) return { steps: [{ type: "add-provider", provider: given }], warnings: [] };
  const provider = { ...given, facts: reading && (await factsOfCard(given, terms, reading)) };
  const providers = [...knownProviders(campaign), { ...provider, room: provider.capacity }];
  const { steps, lacking } = await rescore(client, campaign, presentPatients(campaign), { providers });
  return { steps: [{ type: "add-provider", provider }, ...steps], warnings: withoutFacts(lacking) };
}

/** What follows a change by hand: nobody stays kept to one who has no room now, and one who is back is paired with all. */
export async function stepsAfter(client: Client, campaign: ReadonlyCampaign, step: Step): Promise<Step[]> {
  if (!campaign.ongoing || (step.type !== "set-standing" && step.type !== "set-capacity")) return [];
  const [providers, at] = [knownProviders(campaign), campaign.providerIndex.get(step.providerId)];
  if (at === undefined) return [];
  const { type: _, ...change } = step;
  const after = { ...campaign.providers[at], ...change };
  const isBack = providers[at].isGone && after.standing === "open";
  Object.assign(providers[at], { room: placesLeft(after), isGone: after.standing === "gone" });
  return rescoringSteps(client, campaign, isBack ? presentPatients(campaign) : [], { providers });
}
