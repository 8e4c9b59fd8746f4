/** The result as a clinic files it: with names, how each patient was placed, and from what day. */

import type { Contacts } from "@empanel/directory";
import {
  cohortOf,
  dayOf,
  FIRST_COHORT,
  historyOf,
  leaveOf,
  NOBODY,
  patientWithId,
  type ReadonlyCampaign,
  type ReadonlyPatient,
  seeksProvider,
} from "@empanel/domain";
import type { Sheet } from "@empanel/intake";
import { dayAfter } from "../ongoing/days.ts";
import { type AssignmentRow, yesOrNo } from "./assignments.ts";

const WHY_UNPLACED: Record<string, string> = {
  "no-response": "Has not answered",
  "no-menu": "No provider could be offered",
  declined: "Wanted none of those offered",
  unavailable: "Their choice was full",
  released: "Lost their place",
  died: "Has died",
  left: "Has left the clinic",
  "found-care": "Has found care elsewhere",
  withdrawn: "Was withdrawn",
};

function placing(campaign: ReadonlyCampaign, patient: ReadonlyPatient): { how: string; at?: string } {
  const entry = historyOf(campaign, patient).findLast(
    ({ type, outcome }) => outcome === "matched" || type === "patient-assigned" || type === "patient-placed",
  );
  if (patient.status === "listed") return { how: entry ? "Went back" : "Came with this provider", at: entry?.at };
  if (entry?.outcome !== "matched")
    return { how: entry?.type === "patient-placed" ? "Placed by staff" : "Assigned", at: entry?.at };
  return { how: entry.patientId === patient.id ? "Chose" : "Chosen with their household", at: entry.at };
}

/** The clinic's last day is that of the campaign's own departing provider, and not of a later cohort's. */
function startOfNewProvider(campaign: ReadonlyCampaign, patient: ReadonlyPatient): string | undefined {
  const { kind, date, endedAt } = cohortOf(campaign, patient).occasion ?? {};
  const endedOn = endedAt && dayOf(campaign, endedAt);
  if (endedOn && date && date > endedOn) return endedOn;
  const lastDay = patient.cohort === FIRST_COHORT && !campaign.ongoing ? campaign.clinic.departureDate : date;
  return kind === "leave" ? date : lastDay && dayAfter(lastDay);
}

function asCover(campaign: ReadonlyCampaign, patient: ReadonlyPatient): string {
  const leave = leaveOf(campaign, patient);
  if (!leave) return "";
  const { id, name = id } = campaign.providers[leave.provider];
  const end = leave.until ? `on ${dayOf(campaign, leave.until)}` : "after the leave";
  return patient.asking?.isStaying
    ? `, as cover, and stays when ${name} is back`
    : `, as cover. Goes back to ${name} ${end}`;
}

function stillSeenBy(campaign: ReadonlyCampaign, patient: ReadonlyPatient): string | undefined {
  const { kind, date, provider = NOBODY, ending } = cohortOf(campaign, patient).occasion ?? {};
  if (!date || ending || !seeksProvider(patient)) return undefined;
  const { id, name = id } = campaign.providers[provider];
  return `Has yet to choose. ${name} ${kind === "leave" ? "is on leave from" : "sees them until"} ${date}`;
}

/** A sheet of the placed, and one of all others. Given one provider's rows, it is only the first. */
export function finalSheets(campaign: ReadonlyCampaign, rows: AssignmentRow[], contacts: Contacts): Sheet[] {
  const { timeZone } = campaign.clinic;
  // Sweden writes a day as YYYY-MM-DD.
  const days = new Intl.DateTimeFormat("sv-SE", { timeZone });
  const hasColumn = (field: "cohort" | "householdId"): boolean => rows.some((row) => row[field] !== undefined);
  const [hasCohorts, hasHouseholds] = [hasColumn("cohort"), hasColumn("householdId")];
  const personal = contacts.isKept ? ["name", "birth_date", "phone", "language"] : [];
  const groups = [...(hasCohorts ? ["cohort"] : []), ...(hasHouseholds ? ["household_id", "kept_together"] : [])];

  function about({ patientId }: AssignmentRow): (string | undefined)[] {
    const contact = contacts.get(patientId);
    return [
      patientId,
      ...(contacts.isKept ? [contact?.name, contact?.birthDate, contact?.phones[0], contact?.language] : []),
    ];
  }
  const groupsOf = ({ cohort, householdId, keptTogether }: AssignmentRow): (string | undefined)[] => [
    ...(hasCohorts ? [cohort] : []),
    ...(hasHouseholds ? [householdId, yesOrNo(keptTogether)] : []),
  ];

  const [placed, others]: (string | number | undefined)[][][] = [[], []];
  for (const row of rows) {
    const patient = patientWithId(campaign, row.patientId);
    if (!patient || row.providerId === undefined) {
      const why = WHY_UNPLACED[patient?.withdrawal?.cause ?? row.status] ?? "Was left out by the roster";
      others.push([
        ...about(row),
        row.status,
        patient?.excludedBy ?? (patient && stillSeenBy(campaign, patient)) ?? why,
        ...groupsOf(row),
      ]);
      continue;
    }
    const { how, at } = placing(campaign, patient);
    const day = at && days.format(Date.parse(at));
    const start = patient.status === "listed" ? undefined : startOfNewProvider(campaign, patient);
    const from = day && start && start > day ? start : day;
    const provider = [row.providerId, campaign.providers[patient.match].name];
    placed.push([
      ...about(row),
      ...provider,
      row.status,
      how + asCover(campaign, patient),
      from,
      row.quality,
      ...groupsOf(row),
    ]);
  }
  const outcome = ["provider_id", "provider_name", "status", "how_placed", "effective_date", "quality"];
  return [
    { name: "Placed", header: ["patient_id", ...personal, ...outcome, ...groups], rows: placed },
    { name: "Unplaced", header: ["patient_id", ...personal, "status", "why", ...groups], rows: others },
  ];
}
