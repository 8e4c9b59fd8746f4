/** An updated roster may have only some columns, or only some of a family. What it cannot tell stays as it is. */
import { patientWithId, type ReadonlyCampaign, type ReadonlyPatient } from "@empanel/domain";
import { type Clinic, isStandInId } from "@empanel/intake";

type Traits = NonNullable<Clinic["traits"]>[number];

export function withKnownTraits(campaign: ReadonlyCampaign, clinic: Clinic): Clinic {
  const { patientIds, leftOut, instance, traits, reading } = clinic;
  if (!reading || !traits) return clinic;
  const lacks = (field: string): boolean => !reading.columns.patients[field];
  const known = patientIds.map((id) => patientWithId(campaign, id));
  const inFile = new Set([...patientIds, ...leftOut.map(({ patientId }) => patientId)]);

  /** A household without a number is named after a member, so each part of one gets another name. */
  const formerIds = new Map<string, Set<string | undefined>>();
  traits.forEach(({ householdId }, row) => {
    if (householdId === undefined || !isStandInId(householdId) || !known[row]) return;
    formerIds.set(householdId, (formerIds.get(householdId) ?? new Set()).add(known[row].householdId));
  });
  const wholeIds = new Map<string | undefined, string>();
  for (const [part, [whole, ...others]] of formerIds) {
    if (whole === undefined || others.length > 0) continue;
    const members = campaign.households.get(whole) ?? [];
    if (members.some((member) => !inFile.has(campaign.patients[member].id))) wholeIds.set(part, whole);
  }

  function kinOf(read: Traits, patient?: ReadonlyPatient): Traits {
    if (patient && lacks("household") && lacks("guardian"))
      return { ...read, householdId: patient.householdId, guardianId: patient.guardianId };
    const householdId = wholeIds.get(read.householdId) ?? read.householdId;
    const guardianId = read.isChild && patient?.householdId === householdId ? patient?.guardianId : undefined;
    const isUnseen =
      guardianId !== undefined && (!inFile.has(guardianId) || (lacks("guardian") && lacks("relationship")));
    return { ...read, householdId, guardianId: read.guardianId ?? (isUnseen ? guardianId : undefined) };
  }

  const kept = (trait: "priority" | "responseRate", unsaid: number): Float64Array | undefined =>
    known.some((patient) => patient?.[trait] !== undefined)
      ? Float64Array.from(known, (patient) => patient?.[trait] ?? unsaid)
      : undefined;
  return {
    ...clinic,
    traits: traits.map((read, row) => kinOf(read, known[row])),
    instance: {
      ...instance,
      priority: lacks("priority") ? kept("priority", 1) : instance.priority,
      responseRate: lacks("response_rate") ? kept("responseRate", Number.NaN) : instance.responseRate,
    },
  };
}
