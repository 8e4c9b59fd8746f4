/** A campaign's menus as rows, and as the CSV file that users get. */

import {
  allowedProviders,
  cohortOf,
  currentMenu,
  hasRoom,
  NOBODY,
  patientsOf,
  positionOf,
  qualityOf,
  type ReadonlyCampaign,
  type ReadonlyPatient,
  reasonsOf,
  seeksProvider,
} from "@empanel/domain";
import { csvChunks } from "@empanel/intake";
import { describeReasons } from "@empanel/words";

export interface MenuRow {
  patientId: string;
  offers: { providerId: string; rank: number; quality: number; reasons: string }[];
  /** Why there are no offers. */
  note?: string;
}

export const WITHOUT_MENU = {
  "no-allowed-provider": "No provider is allowed",
  "no-capacity": "No allowed provider has a place",
  "places-offered-to-others": "The places are offered to other patients",
};

function noteOf(campaign: ReadonlyCampaign, patient: ReadonlyPatient): string {
  if (!seeksProvider(patient)) return patient.match === NOBODY ? "Withdrawn" : "Matched already";
  const allowed = allowedProviders(patient);
  if (allowed.length === 0) return patient.excludedBy ?? WITHOUT_MENU["no-allowed-provider"];
  const withRoom = allowed.filter((provider) => hasRoom(campaign, provider));
  if (withRoom.length === 0) return WITHOUT_MENU["no-capacity"];
  return withRoom.every((provider) => patient.declined.includes(provider))
    ? "Declined every provider who has a place"
    : WITHOUT_MENU["places-offered-to-others"];
}

/**
 * Gives each patient's row: the menu of their cohort's draft while there is one to look
 * at, and otherwise what the patient sees.
 */
export function menuReader(campaign: ReadonlyCampaign): (patient: ReadonlyPatient) => MenuRow {
  const drafted = new Map(
    [...campaign.cohorts.values()]
      .flatMap(({ stage, draft }) => (stage === "draft" ? draft.menus : []))
      .map((menu) => [menu.patientId, menu.providerIds]),
  );
  return (patient) => {
    const providers =
      cohortOf(campaign, patient).stage === "draft" || patient.position === NOBODY
        ? (drafted.get(patient.id) ?? []).map((id) => positionOf(campaign.providerIndex, id))
        : currentMenu(campaign, patient);
    const offers = providers.map((provider, rank) => ({
      providerId: campaign.providers[provider].id,
      rank: rank + 1,
      quality: qualityOf(patient, provider),
      reasons: describeReasons(reasonsOf(campaign, patient, provider)),
    }));
    return { patientId: patient.id, offers, note: offers.length > 0 ? undefined : noteOf(campaign, patient) };
  };
}

export function* menuRows(campaign: ReadonlyCampaign, cohort?: string): Iterable<MenuRow> {
  const rowOf = menuReader(campaign);
  for (const patient of patientsOf(campaign, cohort)) yield rowOf(patient);
}

/** A row for each offer, and one for each patient who has none. */
export function menusCsv(menus: Iterable<MenuRow>): Iterable<string> {
  function* rows(): Iterable<(string | number | undefined)[]> {
    for (const { patientId, offers, note } of menus) {
      if (offers.length === 0) yield [patientId, "", "", "", "", note];
      for (const { providerId, rank, quality, reasons } of offers)
        yield [patientId, providerId, rank, quality, reasons, ""];
    }
  }
  return csvChunks(["patient_id", "provider_id", "rank", "quality", "reasons", "note"], rows());
}
