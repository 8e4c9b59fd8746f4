/** The providers whom staff can give a patient or a family now. */

import type { Party } from "@empanel/domain";
import {
  allowedProviders,
  hasRoom,
  isAllowed,
  isOpenTo,
  mayChoose,
  mayMove,
  menuOf,
  qualityOf,
  type ReadonlyCampaign,
  type ReadonlyPatient,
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
    mayDecline:
      menu.length > 0 && party.every((member) => mayChoose(campaign, member, at) || mayMove(campaign, member, at)),
  };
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
