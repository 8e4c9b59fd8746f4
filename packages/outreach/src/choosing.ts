/** Who may choose for whom, and from what. */
import {
  currentMenu,
  isAnswering,
  isChosenOnLooking,
  isOpenTo,
  jointMenu,
  LIMITS,
  mayAskFor,
  NOBODY,
  PUBLISHED,
  type ReadonlyCampaign,
  type ReadonlyPatient,
  seeksProvider,
  wardsOf,
} from "@empanel/domain";

export type Party = readonly ReadonlyPatient[];

/** The patient, and the children whom they may choose for. */
export function familyOf(campaign: ReadonlyCampaign, patient: ReadonlyPatient): ReadonlyPatient[] {
  if (patient.withdrawal?.cause === "died") return [patient];
  return [patient, ...wardsOf(campaign, patient).slice(0, LIMITS.companions)];
}

export const mayChoose = (campaign: ReadonlyCampaign, patient: ReadonlyPatient): boolean =>
  seeksProvider(patient) && isAnswering(campaign, patient, new Date().toISOString());

export const maySwitch = ({ allowSwitching, stage }: ReadonlyCampaign, { match }: ReadonlyPatient): boolean =>
  allowSwitching && match !== NOBODY && PUBLISHED.includes(stage);

/** What they would see now. With fixed menus it may have a provider who is full. */
export function menuOf(campaign: ReadonlyCampaign, party: Party): number[] {
  return party.length === 1 && party[0].match === NOBODY ? currentMenu(campaign, party[0]) : jointMenu(campaign, party);
}

/** Whether the ledger would give them this provider now. A held place is as good as none. */
export const mayTake = (campaign: ReadonlyCampaign, party: Party, provider: number): boolean =>
  mayAskFor(campaign, party, [provider]) && isOpenTo(campaign, party, provider);

/** What a link has to carry of a menu that goes on paper: nothing, where the log has that menu. */
export function toCarry(campaign: ReadonlyCampaign, party: Party, menu: number[]): number[] {
  const isPublished = party.length === 1 && menu.every((provider) => party[0].menu.includes(provider));
  return isPublished && !isChosenOnLooking(campaign) ? [] : menu;
}
