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
 * are pooled. A pool that is still small takes in the next group too, since it could be worked out from the total.
 */
export function groupsByValue(values: string[]): Members[] {
  const byKey = new Map<string, Members>();
  values.forEach((value, position) => {
    const key = value.toLowerCase();
    if (!byKey.get(key)?.members.push(position)) byKey.set(key, { value: value || "Not given", members: [position] });
  });
  const groups = [...byKey.values()].sort((a, b) => b.members.length - a.members.length);
  const isSmall = ({ members }: Members): boolean => members.length < SMALLEST_GROUP;
  const small = groups.filter(isSmall).flatMap(({ members }) => members);
  const large = groups.filter((group) => !isSmall(group));
  const cover = small.length > 0 && small.length < SMALLEST_GROUP ? large.pop() : undefined;
  const pool = { value: POOLED, members: small.concat(cover?.members ?? []) };
  return isSmall(pool) ? large : [...large, pool];
}
