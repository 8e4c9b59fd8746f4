/** A campaign's menus and assignments as rows, and as the CSV files that users get. */
import {
  allowedProviders,
  cohortNameOf,
  currentMenu,
  FIRST_COHORT,
  hasOffers,
  hasRoom,
  NOBODY,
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

export interface AssignmentRow {
  patientId: string;
  providerId?: string;
  quality?: number;
  status: string;
  /** Where a cohort has joined the campaign. */
  cohort?: string;
  householdId?: string;
  /** For a household of two or more: whether all of them have the same provider. */
  keptTogether?: boolean;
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

/** With no cohort named, everyone is in. */
export const isIn =
  (cohort?: string) =>
  (patient: ReadonlyPatient): boolean =>
    cohort === undefined || cohortNameOf(patient) === cohort;

/** Everyone, or one cohort, which may be a draft. */
export function patientsOf(campaign: ReadonlyCampaign, cohort?: string): readonly ReadonlyPatient[] {
  if (cohort === undefined) return campaign.patients;
  const draft = campaign.cohorts.get(cohort)?.draft;
  return draft ? [...draft.patients.values()] : campaign.patients.filter(isIn(cohort));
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

/** The patient's status, with those who were never asked set apart from those who did not answer. */
export function patientStatus(
  campaign: ReadonlyCampaign,
  patient: ReadonlyPatient,
): ReadonlyPatient["status"] | "no-menu" {
  if (patient.status !== "no-response" || campaign.round === 0 || patient.wasOffered) return patient.status;
  const findsOneOnLooking =
    campaign.stage === "closed" ? hasOffers(campaign, patient) : currentMenu(campaign, patient).length > 0;
  return findsOneOnLooking ? patient.status : "no-menu";
}

/** Withdrawn members do not count, as in the metrics. */
function togetherByHousehold({ patients }: ReadonlyCampaign): (patient: ReadonlyPatient) => boolean | undefined {
  const matches = new Map<string | undefined, number[]>();
  for (const { householdId, status, match } of patients) {
    if (householdId === undefined || status === "withdrawn") continue;
    if (!matches.get(householdId)?.push(match)) matches.set(householdId, [match]);
  }
  const together = new Map<string | undefined, boolean>();
  for (const [householdId, [first, ...others]] of matches) {
    if (others.length > 0) together.set(householdId, first !== NOBODY && others.every((match) => match === first));
  }
  return ({ householdId, status }) => (status === "withdrawn" ? undefined : together.get(householdId));
}

/** Every patient of the roster or of one cohort, those who were left out of the campaign last. */
export function assignmentRows(campaign: ReadonlyCampaign, only?: string): AssignmentRow[] {
  const hasCohorts = [...campaign.cohorts.values()].some(({ round }) => round > 0);
  const isTogether = togetherByHousehold(campaign);
  const rows = patientsOf(campaign, only).map((patient): AssignmentRow => {
    const isPlaced = patient.match !== NOBODY;
    return {
      patientId: patient.id,
      providerId: isPlaced ? campaign.providers[patient.match].id : undefined,
      quality: isPlaced ? qualityOf(patient, patient.match) : undefined,
      status: patientStatus(campaign, patient),
      cohort: hasCohorts ? cohortNameOf(patient) : undefined,
      householdId: patient.householdId,
      keptTogether: isTogether(patient),
    };
  });
  const listed = new Set<string>();
  for (const [cohort, { leftOut, round }] of [[FIRST_COHORT, campaign] as const, ...campaign.cohorts]) {
    if (only === undefined ? cohort !== FIRST_COHORT && round === 0 : cohort !== only) continue;
    for (const { patientId, reason } of leftOut) {
      if (campaign.patientIndex.has(patientId) || listed.has(patientId)) continue;
      listed.add(patientId);
      rows.push({ patientId, status: reason, cohort: hasCohorts ? cohort : undefined });
    }
  }
  return rows;
}

export const yesOrNo = (answer?: boolean): string => (answer === undefined ? "" : answer ? "yes" : "no");

/** The columns of cohorts and households are there only where the campaign has any. */
export function assignmentsCsv(rows: AssignmentRow[]): Iterable<string> {
  const columns: Record<string, (row: AssignmentRow) => string | number | undefined> = {
    patient_id: (row) => row.patientId,
    provider_id: (row) => row.providerId,
    quality: (row) => row.quality,
    status: (row) => row.status,
    ...(rows.some((row) => row.cohort !== undefined) && { cohort: (row) => row.cohort }),
    ...(rows.some((row) => row.householdId !== undefined) && {
      household_id: (row) => row.householdId,
      kept_together: (row) => yesOrNo(row.keptTogether),
    }),
  };
  const cells = Object.values(columns);
  return csvChunks(
    Object.keys(columns),
    rows.map((row) => cells.map((cell) => cell(row))),
  );
}
