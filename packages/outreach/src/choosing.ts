/** Who may choose for whom, and what their link must carry. */
import type { Contacts } from "@empanel/directory";
import {
  householdOf,
  isChosenOnLooking,
  isWardOf,
  LIMITS,
  type Party,
  type ReadonlyCampaign,
  type ReadonlyPatient,
} from "@empanel/domain";

type Lookup = Pick<Contacts, "get">;

/** Children of one household whose parent is no patient, and whose mail goes to one address. */
export function areSiblings(one: ReadonlyPatient, other: ReadonlyPatient, contacts: Lookup): boolean {
  const isOnTheirOwn = ({ isChild, guardianId, householdId }: ReadonlyPatient): boolean =>
    Boolean(isChild) && guardianId === undefined && householdId !== undefined && householdId === one.householdId;
  if (!isOnTheirOwn(one) || !isOnTheirOwn(other)) return false;
  const email = contacts.get(one.id)?.email?.toLowerCase();
  return email !== undefined && email === contacts.get(other.id)?.email?.toLowerCase();
}

/** Whether whoever holds this patient's link may choose for the other. */
export function mayActFor(patient: ReadonlyPatient, other: ReadonlyPatient, contacts: Lookup): boolean {
  if (other === patient) return true;
  return patient.withdrawal?.cause !== "died" && (isWardOf(patient, other) || areSiblings(patient, other, contacts));
}

/** The patient, and the children whom their link may choose for. */
export function familyOf(campaign: ReadonlyCampaign, patient: ReadonlyPatient, contacts: Lookup): ReadonlyPatient[] {
  const others = householdOf(campaign, patient).filter((one) => one !== patient && mayActFor(patient, one, contacts));
  return [patient, ...others.slice(0, LIMITS.companions)];
}

/** What a link has to carry of a menu that goes on paper: nothing, where the log has that menu. */
export function toCarry(campaign: ReadonlyCampaign, party: Party, menu: number[]): number[] {
  const isPublished = party.length === 1 && menu.every((provider) => party[0].menu.includes(provider));
  return isPublished && !isChosenOnLooking(campaign, party[0]) ? [] : menu;
}
