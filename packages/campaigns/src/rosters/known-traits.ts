/** An updated roster may have only some columns, or only some of a family. What it cannot tell stays as it is. */
import type { Contacts } from "@empanel/directory";
import { householdOf, patientWithId, type ReadonlyCampaign, type ReadonlyPatient } from "@empanel/domain";
import { type Clinic, generationOf, isStandInId, nameKey } from "@empanel/intake";
import { readingOf } from "../creating/upload.ts";

type Traits = NonNullable<Clinic["traits"]>[number];

export function withKnownTraits(campaign: ReadonlyCampaign, clinic: Clinic, contacts: Pick<Contacts, "get">): Clinic {
  const { patientIds, leftOut, instance, reading, statements } = clinic;
  if (!reading) return clinic;
  const traits = clinic.traits ?? patientIds.map((): Traits => ({}));
  const lacks = (...fields: string[]): boolean => fields.every((field) => !reading.columns.patients[field]);
  const known = patientIds.map((id) => patientWithId(campaign, id));
  const inFile = new Set([...patientIds, ...leftOut.map(({ patientId }) => patientId)]);
  /** Guardians alone make smaller households than the campaign's own column did. */
  const lacksHouseholds =
    lacks("household") && (lacks("guardian") || Boolean(readingOf(campaign)?.columns.patients.household));

  const isPartlyAbsent = (householdId: string): boolean =>
    (campaign.households.get(householdId) ?? []).some((member) => !inFile.has(campaign.patients[member].id));

  /** A household without a number is named after a member, so each part of one gets another name. */
  const formerIds = new Map<string, Set<string | undefined>>();
  traits.forEach(({ householdId }, row) => {
    if (householdId === undefined || !known[row]) return;
    const isNewlyNumbered = isStandInId(known[row].householdId ?? "") && !campaign.households.has(householdId);
    if (!(lacksHouseholds || isStandInId(householdId) || isNewlyNumbered)) return;
    formerIds.set(householdId, (formerIds.get(householdId) ?? new Set()).add(known[row].householdId));
  });
  const wholeIds = new Map<string | undefined, string>();
  for (const [part, [whole, ...others]] of formerIds) {
    if (whole !== undefined && others.length === 0 && (lacksHouseholds || isPartlyAbsent(whole)))
      wholeIds.set(part, whole);
  }

  /** An adult who stands alone in the file may have a child who is not in it, or a relative whom the desk has entered. */
  function unseenHousehold({ householdId }: Traits, patient?: ReadonlyPatient): string | undefined {
    if (!patient || patient.isChild || householdId !== undefined || !isStandInId(patient.householdId ?? ""))
      return undefined;
    const isUnseen = ({ id, status, guardianId }: ReadonlyPatient): boolean =>
      !inFile.has(id) && status !== "withdrawn" && (guardianId === patient.id || campaign.ongoing !== undefined);
    return householdOf(campaign, patient).some(isUnseen) ? patient.householdId : undefined;
  }

  /** The adult of the campaign, and not of the file, whom a child's guardian cell means. */
  function guardianNamed(named: string, { householdId }: Traits, patient?: ReadonlyPatient): string | undefined {
    const byId = patientWithId(campaign, named);
    if (byId) {
      // The number of a guarantor's account can happen to be a stranger's record number.
      const theirs = byId.householdId ?? householdId ?? "";
      const isKin = theirs === householdId || (lacks("household") && (lacksHouseholds || isStandInId(theirs)));
      return isKin && !byId.isChild ? named : undefined;
    }
    // An account that is the household's own number says nothing new.
    if (/\d/.test(named)) return named === patient?.householdId ? patient.guardianId : undefined;
    const relatives = [...new Set([householdId, patient?.householdId])].flatMap(
      (id) => campaign.households.get(id ?? "") ?? [],
    );
    const namesakes = relatives
      .map((member) => campaign.patients[member])
      .filter(({ id, isChild }) => !isChild && nameKey(contacts.get(id)?.name ?? "") === nameKey(named));
    const isSure =
      namesakes.length === 1 && generationOf(contacts.get(namesakes[0].id)?.name ?? "") === generationOf(named);
    return isSure ? namesakes[0].id : undefined;
  }

  function guardianOf(read: Traits, row: number): string | undefined {
    const [named, before] = [statements?.[row]?.guardian, known[row]?.guardianId];
    if (read.guardianId !== undefined) return read.guardianId;
    if (named !== undefined) return guardianNamed(named, read, known[row]);
    return before !== undefined && (!inFile.has(before) || lacks("guardian", "relationship")) ? before : undefined;
  }

  function withKin(read: Traits, row: number): Traits {
    const patient = known[row];
    // Only an ongoing campaign has facts, and in it an empty cell erases none.
    const isEmpty = (fact: "born" | "plans"): boolean => clinic.facts !== undefined && !clinic.facts[row][fact];
    const lacksAge = lacks("age", "birth_date", "birth_year") || isEmpty("born");
    const isChild = patient && lacksAge ? patient.isChild : read.isChild;
    const insurance = patient && (lacks("insurance") || isEmpty("plans")) ? patient.insurance : read.insurance;
    const refused = [...new Set([...(patient?.optOut ?? []), ...(read.optOut ?? [])])];
    const guardianId = isChild ? guardianOf(read, row) : undefined;
    const guardian = patientWithId(campaign, guardianId ?? "");
    const followsGuardian =
      guardian &&
      lacks("household") &&
      (lacksHouseholds ? guardianId !== patient?.guardianId : !inFile.has(guardian.id));
    const own =
      (lacksHouseholds ? patient?.householdId : unseenHousehold(read, patient)) ??
      wholeIds.get(read.householdId) ??
      read.householdId;
    return {
      ...read,
      isChild,
      insurance,
      guardianId,
      optOut: refused.length > 0 ? refused : undefined,
      householdId: (followsGuardian && guardian.householdId) || own,
    };
  }

  const kept = (trait: "priority" | "responseRate", unsaid: number): Float64Array | undefined =>
    known.some((patient) => patient?.[trait] !== undefined)
      ? Float64Array.from(known, (patient) => patient?.[trait] ?? unsaid)
      : undefined;
  return {
    ...clinic,
    traits: traits.map(withKin),
    instance: {
      ...instance,
      priority: lacks("priority") ? kept("priority", 1) : instance.priority,
      responseRate: lacks("response_rate") ? kept("responseRate", Number.NaN) : instance.responseRate,
    },
  };
}
