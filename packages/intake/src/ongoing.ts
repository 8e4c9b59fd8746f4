/** What reading an ongoing campaign's rosters adds to reading any. */
import type { Reading } from "./problems.ts";
import type { Patient } from "./rosters/patients/patient.ts";
import type { PatientRoster } from "./rosters/patients/roster.ts";
import { type Panel, panelsOf } from "./rosters/providers/panels.ts";
import type { Provider } from "./rosters/providers/provider.ts";
import type { Survey } from "./rosters/survey.ts";
import { factsOfPatient, factsOfProvider, providerFromFacts } from "./scoring/facts.ts";
import { providerLookup } from "./scoring/lookup.ts";
import { findPresentProviders } from "./scoring/present-providers.ts";
import type { PairedClinic } from "./types.ts";

const columnsOf = ({ layouts }: Survey): Partial<Record<string, number[]>> =>
  Object.assign({}, ...layouts.providers.map(({ columns }) => columns));

/**
 * Gives the providers of the file, then those whom only the campaign has, and the panel of each. `ids` are those of a
 * file of qualities. One who is named as departing keeps their patients, like one whose row has an end date.
 */
export function findPanels(
  patients: PatientRoster | undefined,
  inFile: Provider[],
  survey: Survey,
  reading: Reading,
  ids: string[] = [],
): { providers: Provider[]; panels: Panel[] } {
  const { input, scoring } = survey;
  const known = input.known?.providers ?? [];
  const providers = [...inFile];
  const taken = new Set(inFile.map(({ id }) => id));
  for (const one of [...known, ...ids.map((id) => ({ id }))])
    if (!taken.has(one.id) && taken.add(one.id)) providers.push(providerFromFacts(one));
  const named = [...(input.departing ?? []), ...scoring.departing];
  for (const at of named.flatMap(providerLookup(providers))) providers[at].isLeaving = true;
  // What is kept stands in for a column that the file lacks, such as the NPI that patients' rows call a provider by.
  const byId = new Map(inFile.map((one) => [one.id, one]));
  for (const { id, name, facts } of known) {
    const read = byId.get(id);
    if (!read) continue;
    const { npi, otherIds, barred } = providerFromFacts({ id, facts: factsOfProvider(read, columnsOf(survey), facts) });
    Object.assign(read, { npi, otherIds, barred, name: read.name ?? name });
  }
  if (patients) findPresentProviders(patients, providers, survey, reading);
  return { providers, panels: panelsOf(patients?.patients ?? [], providers, survey, reading) };
}

/** Gives the clinic its limits and, unless its qualities were given, its facts. */
export function withPanels(
  clinic: PairedClinic,
  patients: Patient[],
  { providers, panels }: { providers: Provider[]; panels: Panel[] },
  survey: Survey,
): PairedClinic {
  const { input } = survey;
  const positions = new Map(providers.map(({ id }, at) => [id, at]));
  const inOrder = clinic.providerIds.map((id) => panels[positions.get(id) as number]);
  const kept = new Map(input.known?.providers?.map(({ id, facts }) => [id, facts]));
  const terms = clinic.reading?.terms ?? [];
  const hasUnlisted = inOrder.some(({ unlisted }) => unlisted);
  return {
    ...clinic,
    instance: {
      ...clinic.instance,
      capacity: Int32Array.from(inOrder, ({ capacity }) => capacity),
      panelSize: hasUnlisted ? Int32Array.from(inOrder, ({ unlisted = 0 }) => unlisted) : undefined,
    },
    providerListings: undefined,
    panels: inOrder.map(({ listing }) => listing),
    ...(!input.quality && {
      facts: patients.map((patient) => factsOfPatient(patient, terms, input.today)),
      providerFacts: providers.map((one) =>
        one.isKnownOnly ? kept.get(one.id) : factsOfProvider(one, columnsOf(survey), kept.get(one.id)),
      ),
    }),
  };
}
