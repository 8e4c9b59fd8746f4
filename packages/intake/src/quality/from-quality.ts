import { counted } from "@empanel/domain";
import { assembleInstance } from "../assemble.ts";
import { idList } from "../cells/ids.ts";
import type { Source } from "../files/bytes.ts";
import { type Reading, report } from "../problems.ts";
import { describeLayout } from "../rosters/layout.ts";
import type { PatientRoster } from "../rosters/patients/roster.ts";
import { placesOf } from "../rosters/providers/places.ts";
import type { ProviderRoster } from "../rosters/providers/roster.ts";
import type { Scoring } from "../scoring/settings.ts";
import type { ClinicInput, PairedClinic } from "../types.ts";
import type { People } from "./cells.ts";
import { checkPairs } from "./check-pairs.ts";
import { readQuality } from "./quality-file.ts";

/** A clinic whose qualities a file gives. Patients who are only in that file come after those of the roster. */
export async function clinicFromQuality(
  input: ClinicInput & { quality: Source },
  patientRoster: PatientRoster | undefined,
  providerRoster: ProviderRoster | undefined,
  scoring: Scoring,
  reading: Reading,
): Promise<PairedClinic> {
  const { patients = [], leftOut = [], patientColumns = {} } = patientRoster ?? {};
  const known = providerRoster?.providers ?? [];
  const people: People = {
    patients: idList(patients.map(({ id }) => id)),
    providers: idList(known.map(({ id }) => id)),
    leftOut: idList(leftOut.map(({ patientId }) => patientId)),
    providersFile: providerRoster?.layouts[0].file,
  };
  const pairs = await readQuality(input.quality, people, reading);
  const patientIds = people.patients.ids;
  const providerIds = people.providers.ids;
  const { excluded, ...allowed } = checkPairs(pairs, patientIds, providerIds, reading);

  for (const layout of [...(patientRoster?.layouts ?? []), ...(providerRoster?.layouts ?? [])])
    reading.notes.push(describeLayout<string>(layout, []));
  const strangers = patientIds.length - patients.length;
  if (patientRoster && strangers > 0) {
    const { file } = patientRoster.layouts[0];
    if (allowed.rowStart[patients.length] === 0)
      report(reading, { file }, `none of its patient ids has a quality in ${pairs.file}`);
    reading.notes.push(`${file} lacks ${counted(strangers, "patient")} of ${pairs.file}, for whom the defaults hold.`);
    for (const values of Object.values(patientColumns)) while (values.length < patientIds.length) values.push("");
  }

  const providers = providerIds.map((_, at) => known[at] ?? { isOpen: true });
  const capacity = placesOf(providers, input.capacity, scoring.rules.open_panel, reading);
  return {
    instance: assembleInstance(
      allowed,
      patientIds.map((_, at) => patients[at] ?? {}),
      providers.map(({ panelSize }, at) => ({ capacity: capacity[at], panelSize })),
    ),
    patientIds,
    providerIds,
    providerNames: providers.map(({ name }) => name ?? ""),
    excluded,
    leftOut,
    patientColumns,
  };
}
