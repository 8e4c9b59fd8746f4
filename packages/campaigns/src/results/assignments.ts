/** A campaign's assignments as rows, and as the CSV file that users get. */
import { isVacant, NOBODY, patientsOf, qualityOf, type ReadonlyCampaign, type ReadonlyPatient } from "@empanel/domain";
import { csvChunks } from "@empanel/intake";
import { z } from "zod";
import { findProvider } from "../client/find.ts";
import { patientStatus } from "./patient-view.ts";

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
  const hasCohorts = [...campaign.cohorts.values()].filter(({ round }) => round > 0).length > 1;
  const isTogether = togetherByHousehold(campaign);
  const rows = patientsOf(campaign, only).map((patient): AssignmentRow => {
    const isPlaced = patient.match !== NOBODY;
    return {
      patientId: patient.id,
      providerId: isPlaced ? campaign.providers[patient.match].id : undefined,
      quality: isPlaced ? qualityOf(patient, patient.match) : undefined,
      status: patientStatus(campaign, patient),
      cohort: hasCohorts ? patient.cohort : undefined,
      householdId: patient.householdId,
      keptTogether: isTogether(patient),
    };
  });
  const listed = new Set<string>();
  for (const [cohort, found] of campaign.cohorts) {
    if (only === undefined ? found.joining || isVacant(found) : cohort !== only) continue;
    for (const { patientId, reason } of found.leftOut) {
      if (campaign.patientIndex.has(patientId) || listed.has(patientId)) continue;
      listed.add(patientId);
      rows.push({ patientId, status: reason, cohort: hasCohorts ? cohort : undefined });
    }
  }
  return rows;
}

export const resultsQuery = z.object({
  cohort: z.string().optional(),
  providerId: z.string().optional().describe("Only this provider's new patients"),
});
export type ResultsQuery = z.infer<typeof resultsQuery>;

export function resultRows(campaign: ReadonlyCampaign, { cohort, providerId }: ResultsQuery): AssignmentRow[] {
  if (providerId !== undefined) findProvider(campaign, providerId);
  return assignmentRows(campaign, cohort).filter((row) => providerId === undefined || row.providerId === providerId);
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
