/** How a campaign has gone for groups of its patients. */
import { NOBODY, type ReadonlyCampaign, type ReadonlyPatient, reliefOf } from "@empanel/domain";
import { groupsByValue } from "./small-groups.ts";

export interface GroupResult {
  group: string;
  patients: number;
  responders: number;
  matched: number;
  placed: number;
  /** Over those who are placed. */
  meanQuality?: number;
}

/** At their newest asking. One who stays in a relief has the provider of an earlier one. */
const hasChosen = (campaign: ReadonlyCampaign, patient: ReadonlyPatient): boolean =>
  patient.asking?.hadChosen ?? (patient.status === "matched" && !reliefOf(campaign, patient));

function resultOf(campaign: ReadonlyCampaign, group: string, patients: ReadonlyPatient[]): GroupResult {
  const placed = patients.filter(({ match }) => match !== NOBODY);
  return {
    group,
    patients: patients.length,
    responders: patients.filter(({ answered }) => answered).length,
    matched: placed.filter((patient) => hasChosen(campaign, patient)).length,
    placed: placed.length,
    meanQuality:
      placed.length > 0 ? placed.reduce((sum, { matchQuality }) => sum + matchQuality, 0) / placed.length : undefined,
  };
}

/** The largest first. Those who were never asked are left out. */
export function resultsBy(
  campaign: ReadonlyCampaign,
  groupOf: (patient: ReadonlyPatient) => string | undefined,
): GroupResult[] {
  const { patients, ongoing } = campaign;
  const present = patients.filter(({ status, asking }) => status !== "withdrawn" && (!ongoing || asking));
  return groupsByValue(present.map((patient) => groupOf(patient) ?? "")).map(({ value, members }) =>
    resultOf(
      campaign,
      value,
      members.map((member) => present[member]),
    ),
  );
}
