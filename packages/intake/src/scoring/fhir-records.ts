/** Tells which entry of each patient's `generalPractitioner` is the departing provider. An export removes that one. */
import { FHIR_LIMITS, type FhirRecord, type PractitionerEntry } from "@empanel/domain";
import type { ListedPractitioner } from "../files/rows.ts";
import type { Patient } from "../rosters/patients/patient.ts";
import type { Provider } from "../rosters/providers/provider.ts";
import type { Survey } from "../rosters/survey.ts";
import { providerLookup } from "./lookup.ts";

type Lookup = ReturnType<typeof providerLookup>;

/** Someone whom the lists name, by the address or identifier that they use. */
interface Mention extends ListedPractitioner {
  patients: number;
}

function mentionsIn(patients: Patient[]): Mention[] {
  const mentions = new Map<string, Mention>();
  for (const { resource } of patients) {
    for (const [key, listed] of new Map(resource?.practitioners?.map((one) => [one.key, one]))) {
      if (key) mentions.set(key, { ...listed, patients: (mentions.get(key)?.patients ?? 0) + 1 });
    }
  }
  return [...mentions.values()].sort((a, b) => b.patients - a.patients);
}

/** The first as a list of one, and nobody where two are named equally often. */
function mostNamed([first, second]: Mention[]): Mention[] {
  return first && first.patients !== second?.patients ? [first] : [];
}

/** Where nobody is said to leave, the roster is taken for the panel of the one whom most of its patients list. */
function panelOwner(mentions: Mention[], patients: Patient[]): Mention[] {
  const leaves = ({ key }: Mention): boolean => patients.some(({ departing }) => departing.join().includes(key));
  return mostNamed(mentions).filter((one) => one.patients * 2 > patients.length && leaves(one));
}

/**
 * Stricter than `findDepartures`, since it costs little to withhold a provider from a menu and much to take a
 * specialist off a record. A name, or an id from a table, may fit a stranger too, so it stands for one address only.
 */
function departingKeys(patients: Patient[], providers: Provider[], lookup: Lookup, survey: Survey): Set<string> {
  const { input, scoring, earlier } = survey;
  if (!scoring.rules.departing_provider) return new Set();
  const mentions = mentionsIn(patients);
  const names = [...(input.departing ?? []), ...scoring.departing];
  const isSaid = names.length > 0 || providers.some(({ isLeaving }) => isLeaving);
  const owner = isSaid || (earlier && !earlier.isForNewCohort) ? [] : panelOwner(mentions, patients);
  const meant = (text: string): Provider | undefined =>
    lookup(text).length === 1 ? providers[lookup(text)[0]] : undefined;
  const named = [...names, ...owner.map(({ key }) => key)].map(meant);

  const listed = providers
    .filter((provider) => named.includes(provider) || provider.isLeaving || earlier?.leaving.includes(provider.id))
    .flatMap((provider) =>
      provider.isResourceId
        ? mentions.filter(({ key }) => meant(key) === provider)
        : mostNamed(mentions.filter(({ text }) => meant(text) === provider)),
    );
  const unlisted = names
    .filter((name) => lookup(name).length === 0)
    .map((id) => providerLookup([{ id }]))
    .flatMap((asNamed) => mostNamed(mentions.filter(({ text }) => asNamed(text).length > 0)));
  return new Set([...owner, ...listed, ...unlisted].map(({ key }) => key));
}

/** Per patient, and only for those who were read from FHIR. */
export function fhirRecordsOf(patients: Patient[], providers: Provider[], survey: Survey): (FhirRecord | undefined)[] {
  if (!patients.some(({ resource }) => resource)) return [];
  const lookup = providerLookup(providers);
  const departing = departingKeys(patients, providers, lookup, survey);

  function entryOf({ key, text, reference, identifier }: ListedPractitioner, own?: string): PractitionerEntry {
    const written = reference ?? identifier;
    if (!key || !written || written.length > FHIR_LIMITS.valueLength) return {};
    if (departing.has(key)) return { reference, identifier, isDeparting: true };
    // In an ongoing campaign a move takes the patient's own provider off the list.
    if (own !== undefined && lookup(text).length === 1 && providers[lookup(text)[0]].id === own)
      return { reference, identifier, providerId: own, isDeparting: true };
    const [provider, namesake] = lookup(key).map((at) => providers[at]);
    const mayBeChosen = provider?.isResourceId && !provider.barred && !namesake;
    return mayBeChosen ? { reference, identifier, providerId: provider.id } : {};
  }

  return patients.map(({ id, resource, providerId }) => {
    if (!resource) return undefined;
    const { practitioners = [] } = resource;
    return {
      isResourceId: resource.id === id,
      entries:
        practitioners.length <= FHIR_LIMITS.entries ? practitioners.map((one) => entryOf(one, providerId)) : undefined,
    };
  });
}
