import type { Campaign, Patient, ReadonlyCampaign, ReadonlyPatient } from "../campaign/state.ts";

export function joinHousehold({ households }: Campaign, { householdId, position }: Patient): void {
  if (householdId === undefined) return;
  const members = households.get(householdId);
  if (members) members.push(position);
  else households.set(householdId, [position]);
}

export function leaveHousehold({ households }: Campaign, { householdId, position }: Patient): void {
  if (householdId === undefined) return;
  const others = households.get(householdId)?.filter((member) => member !== position) ?? [];
  households.set(householdId, others);
}

/** The members of the patient's household who have not withdrawn. One who has no household is alone in theirs. */
export function householdOf(campaign: ReadonlyCampaign, patient: ReadonlyPatient): ReadonlyPatient[] {
  const members = patient.householdId === undefined ? undefined : campaign.households.get(patient.householdId);
  return (members?.map((member) => campaign.patients[member]) ?? [patient]).filter(
    ({ status }) => status !== "withdrawn",
  );
}

export type Relative = Pick<ReadonlyPatient, "id" | "householdId" | "isChild" | "guardianId">;

/** Nobody chooses for an adult, or for a child of another household. */
export const isWardOf = (guardian: Relative, { isChild, householdId, guardianId }: Relative): boolean =>
  Boolean(isChild && householdId) &&
  !guardian.isChild &&
  guardianId === guardian.id &&
  householdId === guardian.householdId;

/** The children whom a patient may choose for. */
export function wardsOf(campaign: ReadonlyCampaign, guardian: ReadonlyPatient): ReadonlyPatient[] {
  return householdOf(campaign, guardian).filter((member) => isWardOf(guardian, member));
}
