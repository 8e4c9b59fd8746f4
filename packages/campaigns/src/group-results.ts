/** How a campaign has gone for groups of its patients. */
import { NOBODY, type ReadonlyCampaign, type ReadonlyPatient } from "@empanel/domain";

/** The figures of a smaller group could point to one person. */
export const SMALLEST_GROUP = 11;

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

/**
 * The largest first. Small groups and those of no group are pooled as "All others". If that pool is small too, the
 * next group joins it, since the totals would otherwise give its figures away.
 */
export function resultsBy(
  { patients }: ReadonlyCampaign,
  groupOf: (patient: ReadonlyPatient) => string | undefined,
): GroupResult[] {
  const groups = new Map<string, ReadonlyPatient[]>();
  let others: ReadonlyPatient[] = [];
  for (const patient of patients.filter(({ status }) => status !== "withdrawn")) {
    const group = groupOf(patient);
    if (group === undefined) others.push(patient);
    else if (!groups.get(group)?.push(patient)) groups.set(group, [patient]);
  }
  const shown = [...groups].sort((a, b) => b[1].length - a[1].length);
  const isSmall = ({ length }: ReadonlyPatient[]): boolean => length > 0 && length < SMALLEST_GROUP;
  while (shown.length > 0 && (isSmall(shown[shown.length - 1][1]) || isSmall(others)))
    others = others.concat(shown.pop()?.[1] ?? []);
  if (others.length >= SMALLEST_GROUP) shown.push(["All others", others]);
  return shown.map(([group, members]) => resultOf(group, members));
}
