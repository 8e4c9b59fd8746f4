/** The figures of households and cohorts. Only patients who are in one are followed one by one. */
import { z } from "zod";
import type { Place } from "../campaign/fields.ts";
import type { PatientTraits } from "../patients/roster.ts";

export const householdFiguresSchema = z.object({
  total: z.int().describe("Households of two or more patients"),
  placed: z.int().describe("Those in which every member has a provider"),
  together: z.int().describe("Those in which every member has the same provider"),
});

export const cohortFiguresSchema = z.object({
  cohort: z.string(),
  patients: z.int(),
  responders: z.int(),
  matched: z.int(),
  assigned: z.int(),
});
export type CohortFigures = z.infer<typeof cohortFiguresSchema>;

interface Member {
  householdId?: string;
  cohort?: string;
  place?: Place;
  hasAnswered?: boolean;
  isWithdrawn?: boolean;
}

export interface Groups {
  members: Map<string, Member>;
  /** Per household, how many members it has with each provider. The key "" counts those who have none. */
  households: Map<string, Map<string, number>>;
  householdFigures: z.infer<typeof householdFiguresSchema>;
  cohorts: Map<string, CohortFigures>;
  /** Per cohort that is not yet published, its patients. */
  drafts: Map<string, Pick<PatientTraits, "id" | "householdId" | "providerId">[]>;
}

export function initialGroups(): Groups {
  const householdFigures = { total: 0, placed: 0, together: 0 };
  return { members: new Map(), households: new Map(), householdFigures, cohorts: new Map(), drafts: new Map() };
}

function countHousehold({ householdFigures }: Groups, byProvider: Map<string, number>, change: 1 | -1): void {
  let members = 0;
  for (const count of byProvider.values()) members += count;
  if (members < 2) return;
  householdFigures.total += change;
  if (byProvider.has("")) return;
  householdFigures.placed += change;
  if (byProvider.size === 1) householdFigures.together += change;
}

function countMember(
  groups: Groups,
  { householdId, cohort, place, hasAnswered, isWithdrawn }: Member,
  change: 1 | -1,
): void {
  if (cohort !== undefined) {
    const figures = groups.cohorts.get(cohort) ?? { cohort, patients: 0, responders: 0, matched: 0, assigned: 0 };
    groups.cohorts.set(cohort, figures);
    if (!isWithdrawn) figures.patients += change;
    if (hasAnswered) figures.responders += change;
    if (place && !place.listed) figures[place.assigned ? "assigned" : "matched"] += change;
  }
  if (householdId === undefined || isWithdrawn) return;
  const byProvider = groups.households.get(householdId) ?? new Map<string, number>();
  groups.households.set(householdId, byProvider);
  countHousehold(groups, byProvider, -1);
  const key = place?.providerId ?? "";
  const count = (byProvider.get(key) ?? 0) + change;
  if (count === 0) byProvider.delete(key);
  else byProvider.set(key, count);
  countHousehold(groups, byProvider, 1);
}

/** Brings the figures up to date with a change to one patient. */
export function changeMember(groups: Groups, id: string, change: Member): void {
  const before = groups.members.get(id);
  if (!before && change.householdId === undefined && change.cohort === undefined) return;
  if (before) countMember(groups, before, -1);
  const after = { ...before, ...change };
  groups.members.set(id, after);
  countMember(groups, after, 1);
}
