/** Who seeks a provider, and since when. A departure or a leave asks its patients while their doctor still sees them. */
import { placingTimeMs, type ReadonlyCampaign, type ReadonlyPatient, seeksProvider } from "@empanel/domain";
import { dayAfter, momentOf } from "./days.ts";

export interface Seeker {
  patient: ReadonlyPatient;
  /** The doctor who is leaving, or going on leave, is still there. */
  hasDoctor: boolean;
  /** Since when they have had nobody. While they have their doctor, when they were asked. */
  sinceMs: number;
  placingMs: number;
}

/** When the doctor of a cohort's patients stops seeing them. */
function awayFromMs(campaign: ReadonlyCampaign, cohort: string): number {
  const { kind, date, endedAt } = campaign.cohorts.get(cohort)?.occasion ?? {};
  if (kind !== "leave" && kind !== "departure") return 0;
  const undated = kind === "leave" ? 0 : Number.POSITIVE_INFINITY;
  const plannedMs = date ? Date.parse(momentOf(campaign, kind === "leave" ? date : dayAfter(date))) : undated;
  return Math.min(plannedMs, endedAt ? Date.parse(endedAt) : Number.POSITIVE_INFINITY);
}

/** Those who have waited longest come first. */
export function seekersOf(campaign: ReadonlyCampaign, nowMs: number): Seeker[] {
  const patients = campaign.patients.filter(seeksProvider);
  const cohorts = new Set(patients.map(({ cohort }) => cohort));
  const away = new Map(Array.from(cohorts, (cohort) => [cohort, awayFromMs(campaign, cohort)]));
  return patients
    .map((patient): Seeker => {
      const [askedMs, awayMs] = [patient.asking?.atMs ?? Date.parse(campaign.at), away.get(patient.cohort) ?? 0];
      const hasDoctor = awayMs > nowMs;
      const sinceMs = hasDoctor ? askedMs : Math.max(askedMs, awayMs);
      return { patient, hasDoctor, sinceMs, placingMs: placingTimeMs(campaign, patient) };
    })
    .sort((a, b) => a.sinceMs - b.sinceMs);
}
