/** Patients by their value in a roster column, in groups that are too large to point to anyone. */

export const SMALLEST_GROUP = 11;
const POOLED = "All others";

export interface Members {
  value: string;
  /** Positions in the list of values. */
  members: number[];
}

/**
 * Values that differ only in case are one group, under the spelling met first. The largest comes first. Small groups
 * are pooled, and a pool that is still small is left out.
 */
export function groupsByValue(values: string[]): Members[] {
  const byKey = new Map<string, Members>();
  values.forEach((value, position) => {
    const key = value.toLowerCase();
    if (!byKey.get(key)?.members.push(position)) byKey.set(key, { value: value || "Not given", members: [position] });
  });
  const groups = [...byKey.values()].sort((a, b) => b.members.length - a.members.length);
  const isSmall = ({ members }: Members): boolean => members.length < SMALLEST_GROUP;
  const pool = { value: POOLED, members: groups.filter(isSmall).flatMap(({ members }) => members) };
  return [...groups, pool].filter((group) => !isSmall(group));
}
