import { LIMITS } from "@empanel/domain";
import { assembleInstance, type PatientSettings, withTraits } from "../assemble.ts";
import { admit, personalIdWarnings } from "../cells/check-ids.ts";
import { describeUnknown, type IdList, idFault, idList } from "../cells/ids.ts";
import { isWithin, type Range } from "../cells/numbers.ts";
import { emptyContact } from "../contact.ts";
import { addToGroup } from "../maps.ts";
import { addPair, pairList } from "../pairs.ts";
import { InputError, newReading, type Place, quote, type Reading, report } from "../problems.ts";
import { RANGES } from "../ranges.ts";
import { largeHouseholds } from "../rosters/patients/households.ts";
import type { Clinic, ClinicPairs } from "../types.ts";
import type { Origin } from "../warnings.ts";
import { checkPairs } from "./check-pairs.ts";

/** A clinic from plain data. A problem's file is the name of the list, and its row counts that list's items from 1. */
export function clinicFromPairs(input: ClinicPairs): Clinic {
  const reading = newReading({});
  try {
    const clinic = build(input, reading);
    if (reading.problems.length === 0) return clinic;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    reading.problems.push(...error.problems);
  }
  throw new InputError(reading.problems);
}

function build({ providers, quality, patients = [] }: ClinicPairs, reading: Reading): Clinic {
  const check = (value: number | undefined, range: Range, place: Place): void => {
    if (value !== undefined && !isWithin(value, range)) report(reading, place, `${value} is not ${range.words}`);
  };
  const enter = (list: IdList, id: string, of: "patient" | "provider", place: Place): void => {
    if (list.indexOf.has(id)) report(reading, place, `the ${of} id ${quote(id)} is repeated`);
    else admit(list, id, of, place, reading);
  };

  const providerList = idList();
  for (const [index, { id, capacity, name = "", panelSize }] of providers.entries()) {
    const at = (column: string): Place => ({ file: "providers", row: index + 1, column });
    enter(providerList, id, "provider", at("id"));
    check(capacity, RANGES.places, at("capacity"));
    check(panelSize, RANGES.places, at("panelSize"));
    if (name.length > LIMITS.nameLength)
      report(reading, at("name"), `the name is longer than the limit of ${LIMITS.nameLength} characters`);
  }
  const patientList = idList();
  const households = new Map<string, Origin[]>();
  for (const [index, { id, responseRate, priority, householdId, guardianId, providerId }] of patients.entries()) {
    const at = (column: string): Place => ({ file: "patients", row: index + 1, column });
    enter(patientList, id, "patient", at("id"));
    check(responseRate, { ...RANGES.responseRate, words: "a number from 0 to 1" }, at("responseRate"));
    check(priority, RANGES.priority, at("priority"));
    if (providerId !== undefined && !providerList.indexOf.has(providerId))
      report(reading, at("providerId"), describeUnknown(providerList, providerId, "provider", "providers"));
    const guardianFault = guardianId === undefined ? undefined : idFault(guardianId, "patient");
    if (guardianFault) report(reading, at("guardianId"), guardianFault);
    if (householdId === undefined) continue;
    const fault = idFault(householdId, "patient");
    if (fault) report(reading, at("householdId"), fault.replace("patient id", "household id"));
    addToGroup(households, householdId, { file: "patients", row: index + 1 });
  }

  const pairs = pairList("quality");
  for (const [index, pair] of quality.entries()) {
    const at = (column: string): Place => ({ file: "quality", row: index + 1, column });
    const patient =
      patientList.indexOf.get(pair.patientId) ??
      admit(patientList, pair.patientId, "patient", at("patientId"), reading);
    const provider =
      providerList.indexOf.get(pair.providerId) ??
      report(reading, at("providerId"), describeUnknown(providerList, pair.providerId, "provider", "providers"));
    check(pair.quality, RANGES.quality, at("quality"));
    if (patient !== undefined && provider !== undefined) addPair(pairs, patient, provider, pair.quality, index + 1);
  }
  if (providers.length === 0) report(reading, { file: "providers" }, "there are no providers");
  if (patients.length + quality.length === 0) report(reading, { file: "quality" }, "there are no patients");

  const { excluded, ...allowed } = checkPairs(pairs, patientList.ids, providerList.ids, reading);
  const settings = patientList.ids.map((_, index): PatientSettings => patients[index] ?? {});
  const traits = patientList.ids.map((_, index) => {
    const { providerId, householdId, isChild, guardianId, insurance } = patients[index] ?? {};
    return { providerId, householdId, isChild, guardianId, insurance };
  });
  const clinic: Clinic = {
    instance: assembleInstance(allowed, settings, providers),
    patientIds: patientList.ids,
    providerIds: providerList.ids,
    providerNames: providers.map(({ name }) => name ?? ""),
    excluded,
    leftOut: [],
    patientColumns: {},
    warnings: [
      ...personalIdWarnings(patientList.ids, patients.length > 0 ? "patients" : "quality"),
      ...largeHouseholds([...households.values()]),
    ],
    notes: [],
    ...(patients.some(({ contact }) => contact) && {
      contacts: patients.map(({ contact }) => contact ?? emptyContact()),
    }),
  };
  return withTraits(clinic, traits);
}
