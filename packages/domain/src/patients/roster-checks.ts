/** What a schema cannot check: that input agrees with its campaign. Each function gives the fault, if there is one. */
import type { Campaign } from "../campaign/state.ts";
import { isAllowed } from "./pairs.ts";
import type { Menu, NewPatient, RosterPart } from "./roster.ts";

function repeats(ids: string[], known?: Map<string, number>): boolean {
  return new Set(ids).size < ids.length || ids.some((id) => known?.has(id));
}

export function faultOfRosterPart(campaign: Campaign, part: RosterPart): string | undefined {
  const { providers = [], patients = [], fits = [] } = part;
  if (
    repeats(
      providers.map(({ id }) => id),
      campaign.providerIndex,
    )
  )
    return "The roster repeats a provider.";
  if (
    repeats(
      patients.map(({ id }) => id),
      campaign.patientIndex,
    )
  )
    return "The roster repeats a patient.";
  const providerCount = campaign.providers.length + providers.length;
  const fitCount = campaign.fits.length + fits.length;
  const broken = patients.find(
    (patient) =>
      [patient.quality, patient.miles, patient.fits].some((list) => list && list.length !== patient.providers.length) ||
      patient.providers.some(
        (provider, pair) => provider >= providerCount || provider <= patient.providers[pair - 1],
      ) ||
      patient.fits?.some((fit) => fit >= fitCount),
  );
  return broken && `The pairs of patient ${broken.id} do not fit the roster.`;
}

export function faultOfNewPatient(campaign: Campaign, patient: NewPatient): string | undefined {
  const ids = patient.pairs.map(({ providerId }) => providerId);
  const unknown = ids.find((id) => !campaign.providerIndex.has(id));
  if (unknown) return `There is no provider ${unknown}.`;
  return repeats(ids) ? "The pairs repeat a provider." : undefined;
}

export function faultOfMenus(campaign: Campaign, menus: Menu[]): string | undefined {
  const broken = menus.find(({ patientId, providerIds }) => {
    const position = campaign.patientIndex.get(patientId);
    if (position === undefined || repeats(providerIds)) return true;
    return providerIds.some((id) => !isAllowed(campaign.patients[position], campaign.providerIndex.get(id) ?? -1));
  });
  return broken && `The menu of patient ${broken.patientId} is not made of allowed pairs.`;
}
