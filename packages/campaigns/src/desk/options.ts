/** The providers whom staff can give a patient or a family now. */

import type { Party } from "@empanel/domain";
import {
  allowedProviders,
  hasRoom,
  hasSaidNo,
  isAllowed,
  isMoveWanted,
  isOpenTo,
  mayChoose,
  menuOf,
  NOBODY,
  qualityOf,
  type ReadonlyCampaign,
  type ReadonlyPatient,
  refusalOf,
  standsByNo,
} from "@empanel/domain";

export interface DeskOptions {
  /** What their own page shows. A fixed menu may have a provider who is full. */
  menu: number[];
  /** The other providers who may take them all and have room, the best first. */
  others: number[];
  mayDecline: boolean;
}

export function deskOptions(campaign: ReadonlyCampaign, party: Party, at: string): DeskOptions {
  const [patient] = party;
  const menu = menuOf(campaign, party);
  const others = allowedProviders(patient)
    .filter((provider) => !menu.includes(provider) && party.some(({ match }) => match !== provider))
    .filter((provider) => party.every((member) => isAllowed(member, provider)) && isOpenTo(campaign, party, provider))
    .sort((a, b) => qualityOf(patient, b) - qualityOf(patient, a));
  return {
    menu,
    others,
    mayDecline: menu.length > 0 && party.every((member) => mayChoose(campaign, member, at)),
  };
}

/** Whether their word that they stay is still wanted. After the offer it is, for as long as staff may move the silent. */
export function mayStay(campaign: ReadonlyCampaign, party: Party): boolean {
  return (
    party.every((patient) => isMoveWanted(campaign, patient)) && !party.every((patient) => hasSaidNo(campaign, patient))
  );
}

/** Whether the ledger would take back their newest entry, be it a provider or a no. */
export function mayTakeBack(campaign: ReadonlyCampaign, party: Party): boolean {
  if (party.every((patient) => standsByNo(campaign, patient) && patient.beforeNo)) return true;
  const moves = party.map(({ id, movedFrom }) => ({ patientId: id, to: movedFrom?.place.providerId ?? null }));
  return party.every(({ match }) => match !== NOBODY) && !refusalOf(campaign, { moves, by: "mistake" });
}

/** The providers who have room, and what it would take an exception to. */
export function exceptionsFor(
  campaign: ReadonlyCampaign,
  patient: ReadonlyPatient,
): { provider: number; obstacle: "rule" | "hold" }[] {
  return [...campaign.providers.keys()]
    .filter((provider) => provider !== patient.match && hasRoom(campaign, provider))
    .filter((provider) => !isAllowed(patient, provider) || !isOpenTo(campaign, [patient], provider))
    .map((provider) => ({ provider, obstacle: isAllowed(patient, provider) ? "hold" : "rule" }));
}
