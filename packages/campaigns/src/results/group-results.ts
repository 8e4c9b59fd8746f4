/** How a campaign has gone for groups of its patients. */
import { NOBODY, type ReadonlyCampaign, type ReadonlyPatient } from "@empanel/domain";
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

function resultOf(group: string, patients: ReadonlyPatient[]): GroupResult {
  const placed = patients.filter(({ match }) => match !== NOBODY);
  return {
    group,
    patients: patients.length,
    responders: patients.filter(({ answered }) => answered).length,
    matched: placed.filter(({ status }) => status === "matched").length,
    placed: placed.length,
    meanQuality:
      placed.length > 0 ? placed.reduce((sum, { matchQuality }) => sum + matchQuality, 0) / placed.length : undefined,
  };
}

/** The largest first. Those who were never asked are left out. */
export function resultsBy(
  { patients, ongoing }: ReadonlyCampaign,
  groupOf: (patient: ReadonlyPatient) => string | undefined,
): GroupResult[] {
  const present = patients.filter(({ status, asking }) => status !== "withdrawn" && (!ongoing || asking));
  return groupsByValue(present.map((patient) => groupOf(patient) ?? "")).map(({ value, members }) =>
    resultOf(
      value,
      members.map((member) => present[member]),
    ),
  );
}
