/** A campaign's menus and assignments as rows, and as the CSV files that users get. */
import {
  allowedProviders,
  cohortNameOf,
  currentMenu,
  describeReasons,
  hasRoom,
  isChosenOnLooking,
  NOBODY,
  positionOf,
  qualityOf,
  type ReadonlyCampaign,
  type ReadonlyPatient,
  reasonsOf,
  seeksProvider,
} from "@empanel/domain";
import { csvChunks } from "@empanel/intake";

export interface MenuRow {
  patientId: string;
  offers: { providerId: string; rank: number; quality: number; reasons: string }[];
  /** Why there are no offers. */
  note?: string;
}

export interface AssignmentRow {
  patientId: string;
  providerId?: string;
  quality?: number;
  status: string;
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
 * Gives each patient's row: the menu of their draft, be it the campaign's or their cohort's, while there is one to look
 * at, and otherwise what the patient sees.
 */
export function menuReader(campaign: ReadonlyCampaign): (patient: ReadonlyPatient) => MenuRow {
  const drafts = [
    campaign.stage === "draft" ? campaign.draft : undefined,
    ...[...campaign.cohorts.values()].map(({ draft }) => draft),
  ];
  const drafted = new Map(
    drafts.flatMap((draft) => draft?.menus ?? []).map((menu) => [menu.patientId, menu.providerIds]),
  );
  return (patient) => {
    const providers =
      campaign.stage === "draft" || patient.position === NOBODY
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

/** Everyone's, or those of one cohort, which may be a draft. */
export function* menuRows(campaign: ReadonlyCampaign, cohort?: string): Iterable<MenuRow> {
  const rowOf = menuReader(campaign);
  const draft = cohort === undefined ? undefined : campaign.cohorts.get(cohort)?.draft;
  for (const patient of draft?.patients.values() ?? campaign.patients) {
    if (cohort === undefined || cohortNameOf(patient) === cohort) yield rowOf(patient);
  }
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

/** The patient's status, with those who were never asked set apart from those who did not answer. */
export function patientStatus(
  campaign: ReadonlyCampaign,
  patient: ReadonlyPatient,
): ReadonlyPatient["status"] | "no-menu" {
  if (patient.status !== "no-response" || campaign.round === 0 || patient.wasOffered) return patient.status;
  const findsOneOnLooking = isChosenOnLooking(campaign) && currentMenu(campaign, patient).length > 0;
  return findsOneOnLooking ? patient.status : "no-menu";
}

/** Every patient of the roster, those who were left out of the campaign last. */
export function assignmentRows(campaign: ReadonlyCampaign): AssignmentRow[] {
  const rows = campaign.patients.map((patient): AssignmentRow => {
    const status = patientStatus(campaign, patient);
    if (patient.match === NOBODY) return { patientId: patient.id, status };
    const providerId = campaign.providers[patient.match].id;
    return { patientId: patient.id, providerId, quality: qualityOf(patient, patient.match), status };
  });
  const neverAdded = campaign.leftOut.filter(({ patientId }) => !campaign.patientIndex.has(patientId));
  return rows.concat(neverAdded.map(({ patientId, reason }) => ({ patientId, status: reason })));
}

export function assignmentsCsv(campaign: ReadonlyCampaign): Iterable<string> {
  return csvChunks(
    ["patient_id", "provider_id", "quality", "status"],
    assignmentRows(campaign).map(({ patientId, providerId, quality, status }) => [
      patientId,
      providerId,
      quality,
      status,
    ]),
  );
}
