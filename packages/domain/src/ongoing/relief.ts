/** Whom a relief asks: those of a panel who would lose least by a move, and enough of them for some to say no. */
import { LIMITS } from "../campaign/limits.ts";
import type { ReadonlyCampaign, ReadonlyPatient } from "../campaign/state.ts";
import { cohortOf, hasSaidNo, isOpen } from "../cohorts/cohort.ts";
import type { Party } from "../menus/current-menu.ts";
import { allowedProviders, isAllowed, qualityOf } from "../patients/pairs.ts";
import { placesLeft } from "../places/availability.ts";
import { leaveOf } from "./questions.ts";

/** However few are expected to answer, no more than ten are asked for each move. */
const LEAST_RATE = 0.1;

export interface Candidate {
  /** The members of a household who are on the panel. They are asked together. */
  party: Party;
  /** Their best other provider who has room, and the mean quality that they would lose there. */
  to: number;
  loss: number;
}

function partiesOf(patients: readonly ReadonlyPatient[]): Party[] {
  const parties = new Map<string | number, ReadonlyPatient[]>();
  for (const patient of patients) {
    const key = patient.householdId ?? patient.position;
    if (!parties.get(key)?.push(patient)) parties.set(key, [patient]);
  }
  return [...parties.values()].filter(({ length }) => length <= LIMITS.companions + 1);
}

function bestMove(party: Party, fits: (provider: number) => boolean): Candidate | [] {
  let best: Candidate | undefined;
  for (const to of allowedProviders(party[0])) {
    if (!fits(to) || !party.every((one) => to !== one.match && isAllowed(one, to))) continue;
    const loss = party.reduce((sum, one) => sum + qualityOf(one, one.match) - qualityOf(one, to), 0) / party.length;
    if (!best || loss < best.loss) best = { party, to, loss };
  }
  return best ?? [];
}

/**
 * Takes parties by rising loss until `wanted` patients are taken. Each patient uses up `share` of a place with their best
 * other provider, so that those who come later are ranked by the providers who will still have room.
 */
export function leastLosing(
  campaign: ReadonlyCampaign,
  patients: readonly ReadonlyPatient[],
  { wanted, share }: { wanted: number; share: number },
  room: number[],
): Candidate[] {
  const taken: Candidate[] = [];
  const fits = (party: Party, to: number): boolean =>
    room[to] >= share * party.length && placesLeft(campaign.providers[to]) >= party.length;
  let [count, left] = [0, partiesOf(patients)];
  while (count < wanted && left.length > 0) {
    const ranked = left
      .flatMap((party) => bestMove(party, (to) => fits(party, to)))
      .sort((a, b) => a.loss - b.loss || a.party[0].position - b.party[0].position);
    let next = 0;
    for (; next < ranked.length && count < wanted && fits(ranked[next].party, ranked[next].to); next++) {
      const { party, to } = ranked[next];
      room[to] -= share * party.length;
      count += party.length;
      taken.push(ranked[next]);
    }
    left = ranked.slice(next).map(({ party }) => party);
  }
  return taken;
}

/** Nobody is asked who is in the middle of another occasion. Those who told the last relief that they stay come last. */
export function whomToRelieve(campaign: ReadonlyCampaign, provider: number, count: number): Candidate[] {
  const share = Math.max(LEAST_RATE, campaign.settings?.responseRate ?? 1);
  const wanted = Math.min(Math.ceil(count / share), LIMITS.askedInRelief - LIMITS.companions);
  const [fresh, stayed]: ReadonlyPatient[][] = [[], []];
  for (const position of campaign.providers[provider].holders) {
    const patient = campaign.patients[position];
    const cohort = cohortOf(campaign, patient);
    if (leaveOf(campaign, patient) || (cohort.occasion && !cohort.occasion.ending && isOpen(cohort))) continue;
    (cohort.occasion?.kind === "relief" && hasSaidNo(campaign, patient) ? stayed : fresh).push(patient);
  }
  const room = campaign.providers.map(placesLeft);
  const first = leastLosing(campaign, fresh, { wanted, share }, room);
  return [...first, ...leastLosing(campaign, stayed, { wanted: wanted - patientsIn(first).length, share }, room)];
}

export const patientsIn = (candidates: Candidate[]): ReadonlyPatient[] => candidates.flatMap(({ party }) => party);
