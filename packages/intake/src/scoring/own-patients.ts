/** A column such as PCP says whom a patient has, which need not be someone who is leaving. */
import { counted } from "@empanel/domain";
import { remembered } from "../maps.ts";
import type { Reading } from "../problems.ts";
import type { Patient } from "../rosters/patients/patient.ts";
import type { PatientRoster } from "../rosters/patients/roster.ts";
import type { Provider } from "../rosters/providers/provider.ts";
import type { Survey } from "../rosters/survey.ts";
import { providerLookup } from "./lookup.ts";

const SAYS_LEAVING = /depart(?!ment)|leaving|outgoing|retir|exclud|former|old/i;

/** Whether the header itself says that each row's provider is one whom that patient must not have. */
export const namesWhoLeaves = ({ layouts }: Survey): boolean =>
  layouts.patients.some(({ header, columns }) =>
    columns.departing_provider?.some((at) => SAYS_LEAVING.test(header[at])),
  );

/** Where the column names a provider whom the patient has gone to, it no longer counts as one whom they leave. Gives that one. */
export function forgetNewProvider(
  patient: Patient,
  lookup: ReturnType<typeof providerLookup>,
  isNew: (provider: number) => boolean,
): number | undefined {
  const own = patient.departing.flatMap(lookup).find(isNew);
  if (own !== undefined) patient.departing = patient.departing.filter((text) => !lookup(text).includes(own));
  return own;
}

/** Once a placing has been written back, the column names the new provider. */
export function forgetOwnPlacings(patients: Patient[], providers: Provider[], { input }: Survey): void {
  const lookup = providerLookup(providers);
  for (const patient of patients) {
    const placed = input.known?.patients.get(patient.id);
    if (placed === undefined) continue;
    const own = forgetNewProvider(patient, lookup, (at) => providers[at].id === placed);
    if (own !== undefined) providers[own].writtenBack = (providers[own].writtenBack ?? 0) + 1;
  }
}

/** Leaves out the patients of all but these providers. One whom the campaign has, or had, is kept, and is barred from nobody. */
export function leaveOutOthers(
  roster: PatientRoster,
  providers: Provider[],
  providerIds: string[],
  { input }: Survey,
  reading: Reading,
): void {
  const lookup = providerLookup(providers);
  const left = new Set(providerIds);
  const stays = remembered(
    (text: string) => lookup(text).length > 0 && lookup(text).every((at) => !left.has(providers[at].id)),
  );
  const isOurs = roster.patients.map((patient) => {
    const { id, departing, realProviders } = patient;
    patient.departing = departing.some(stays) ? departing.filter((text) => !stays(text)) : departing;
    return (
      departing.length === 0 || patient.departing.length > 0 || Boolean(realProviders ?? input.known?.patients.has(id))
    );
  });
  const others = roster.patients.filter((_, row) => !isOurs[row]);
  if (others.length === 0) return;
  for (const { id } of others) roster.leftOut.push({ patientId: id, reason: "other-provider" });
  roster.patients = roster.patients.filter((_, row) => isOurs[row]);
  for (const [name, values] of Object.entries(roster.patientColumns))
    roster.patientColumns[name] = values.filter((_, row) => isOurs[row]);
  reading.notes.push(
    `Left out ${counted(others.length, "patient")} who have another provider than the one who is leaving.`,
  );
}
