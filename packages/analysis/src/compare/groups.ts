import { groupsByValue } from "@empanel/campaigns";
import type { Estimate, Evaluation, Instance } from "@empanel/matching";
import { mean, normalEstimate } from "../statistics.ts";

export interface GroupResult {
  name: string;
  matchRate: Estimate;
  matchQuality: Estimate;
}

/** The patients who have one value in a roster column. */
export interface Group {
  value: string;
  patients: number;
  /** The mean quality of each patient's best provider. Where this is low, no menu can serve the group well. */
  bestQuality: number;
  policies: GroupResult[];
}

export interface Breakdown {
  column: string;
  /** By rising match quality under the first policy. */
  groups: Group[];
}

function bestQualityOf({ rowStart, provider, quality, capacity }: Instance, patient: number): number {
  let best = 0;
  for (let pair = rowStart[patient]; pair < rowStart[patient + 1]; pair++) {
    if (capacity[provider[pair]] > 0) best = Math.max(best, quality[pair]);
  }
  return best;
}

/**
 * The mean over a group of a result that lies from 0 to `most(patient)`. The interval takes the largest variance that
 * each patient's mean allows, and takes patients as independent.
 */
function groupMean(
  members: number[],
  means: Float64Array,
  most: (patient: number) => number,
  scenarios: number,
): Estimate {
  const variance = mean(members.map((patient) => means[patient] * (most(patient) - means[patient])));
  const center = mean(members.map((patient) => means[patient]));
  return normalEstimate(center, variance / members.length / scenarios, mean(members.map(most)));
}

/** Splits each policy's forecast by the patients' values in one column. */
export function breakDown(
  instance: Instance,
  column: string,
  values: string[],
  policies: { name: string; evaluation: Evaluation }[],
  noise: number,
): Breakdown {
  const best = values.map((_, patient) => bestQualityOf(instance, patient));
  const groups = groupsByValue(values).map(({ value, members }) => ({
    value,
    patients: members.length,
    bestQuality: mean(members.map((patient) => best[patient])),
    policies: policies.map(({ name, evaluation: { matchChance, expectedQuality, forecast } }) => ({
      name,
      matchRate: groupMean(members, matchChance, () => 1, forecast.scenarios),
      matchQuality: groupMean(members, expectedQuality, (patient) => best[patient] + noise, forecast.scenarios),
    })),
  }));
  groups.sort((a, b) => a.policies[0].matchQuality.mean - b.policies[0].matchQuality.mean);
  return { column, groups };
}
