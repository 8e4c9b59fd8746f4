/** The silent of a relief stay, unless staff confirm a preview that moves them. One who has said that they stay never moves. */
import {
  type Candidate,
  type Group,
  hasSaidNo,
  isMoveWanted,
  isoTime,
  leastLosing,
  type Placement,
  patientsOf,
  placesLeft,
  type ReadonlyCampaign,
  type ReadonlyPatient,
  reservedPlaces,
  type Step,
} from "@empanel/domain";
import { inParts } from "../client/parts.ts";

/** Those who may be moved without having asked for it: neither they nor anyone of their household has said that they stay. */
export function silentIn(campaign: ReadonlyCampaign, cohort: string, nowMs: number): ReadonlyPatient[] {
  const at = isoTime(nowMs);
  const members = patientsOf(campaign, cohort).filter((patient) => isMoveWanted(campaign, patient, at));
  const staying = new Set(members.filter((one) => hasSaidNo(campaign, one)).map((one) => one.householdId ?? one));
  return members.filter((one) => !staying.has(one.householdId ?? one));
}

/** Those who would lose least, until the relief has its count. Held places are kept clear, and a household moves whole. */
export function reliefMoves(campaign: ReadonlyCampaign, cohort: string, nowMs: number): Candidate[] {
  const { count = 0, moved = 0 } = campaign.cohorts.get(cohort)?.occasion ?? {};
  const room = campaign.providers.map(placesLeft);
  for (const provider of reservedPlaces(campaign)) room[provider]--;
  return leastLosing(campaign, silentIn(campaign, cohort, nowMs), { wanted: count - moved, share: 1 }, room);
}

export const placementsOf = ({ providers }: ReadonlyCampaign, moves: Candidate[]): Placement[] =>
  moves.flatMap(({ party, to }) => party.map(({ id }) => ({ patientId: id, providerId: providers[to].id })));

export function reliefSteps({ providers }: ReadonlyCampaign, moves: Candidate[]): Step[] {
  const groups = moves.map(
    ({ party, to }): Group => ({
      moves: party.map(({ id, match }) => ({ patientId: id, from: providers[match].id, to: providers[to].id })),
      by: "plan",
    }),
  );
  return inParts(groups).map((part) => ({ type: "move", groups: part }));
}
