/** Who may choose for whom, and what their link must carry. */
import {
  isChosenOnLooking,
  LIMITS,
  type Party,
  type ReadonlyCampaign,
  type ReadonlyPatient,
  wardsOf,
} from "@empanel/domain";

/** The patient, and the children whom they may choose for. */
export function familyOf(campaign: ReadonlyCampaign, patient: ReadonlyPatient): ReadonlyPatient[] {
  if (patient.withdrawal?.cause === "died") return [patient];
  return [patient, ...wardsOf(campaign, patient).slice(0, LIMITS.companions)];
}

/** What a link has to carry of a menu that goes on paper: nothing, where the log has that menu. */
export function toCarry(campaign: ReadonlyCampaign, party: Party, menu: number[]): number[] {
  const isPublished = party.length === 1 && menu.every((provider) => party[0].menu.includes(provider));
  return isPublished && !isChosenOnLooking(campaign, party[0]) ? [] : menu;
}
