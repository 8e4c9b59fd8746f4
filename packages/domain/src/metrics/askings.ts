/**
 * The figures of an ongoing campaign. They count askings: a patient who is asked three times counts three times, and one
 * who never was counts not at all. An asking belongs to its cohort and to the month in which it began. Corrections count
 * for a month after it has ended, so a move or a death years later leaves the past as it was.
 */
import { z } from "zod";
import type { Place } from "../campaign/fields.ts";
import { CORRECTIONS_MS } from "../ongoing/fields.ts";

export const ratesSchema = z.object({
  matchRate: z.number().describe("matched / patients"),
  matchQuality: z.number().describe("The sum of quality over the matches / patients"),
  placedQuality: z.number().describe("The mean quality of all who got a provider, be it by choice or not"),
});

export interface Sums {
  patients: number;
  responders: number;
  matched: number;
  assigned: number;
  qualitySum: number;
  assignedQualitySum: number;
}

interface Asking {
  cohort: string;
  month: string;
  place?: Place;
  hasAnswered?: boolean;
  /** When the patient got their first place. */
  endedMs?: number;
}

export interface Askings {
  /** Per patient, the newest, while it can still change. */
  newest: Map<string, Asking>;
  total: Sums;
  cohorts: Map<string, Sums>;
  months: Map<string, Sums>;
  /** Per relief, whose panel it eases, and when it ended. Its patients need no place for that. */
  reliefs: Map<string, { providerId: string; endedMs?: number }>;
}

const noSums = (): Sums => ({
  patients: 0,
  responders: 0,
  matched: 0,
  assigned: 0,
  qualitySum: 0,
  assignedQualitySum: 0,
});

export const initialAskings = (): Askings => ({
  newest: new Map(),
  total: noSums(),
  cohorts: new Map(),
  months: new Map(),
  reliefs: new Map(),
});

function count(askings: Askings, { cohort, month, place, hasAnswered }: Asking, change: 1 | -1): void {
  const sumsOf = (all: Map<string, Sums>, key: string): Sums =>
    all.get(key) ?? (all.set(key, noSums()).get(key) as Sums);
  for (const sums of [askings.total, sumsOf(askings.cohorts, cohort), sumsOf(askings.months, month)]) {
    sums.patients += change;
    if (hasAnswered) sums.responders += change;
    if (!place) continue;
    const [kind, sum] = place.assigned
      ? (["assigned", "assignedQualitySum"] as const)
      : (["matched", "qualitySum"] as const);
    sums[kind] += change;
    // With none left the sum is exactly zero, whatever rounding has left behind.
    sums[sum] = sums[kind] === 0 ? 0 : sums[sum] + change * place.quality;
  }
}

function openAsking({ newest, reliefs }: Askings, patientId: string, at: string): Asking | undefined {
  const asking = newest.get(patientId);
  const endedMs = asking && (asking.endedMs ?? reliefs.get(asking.cohort)?.endedMs);
  if (endedMs === undefined || Date.parse(at) - endedMs <= CORRECTIONS_MS) return asking;
  newest.delete(patientId);
  return undefined;
}

/** From now on nothing changes it. One that was cut short, and that never had an outcome, is `void`. */
export function closeAsking(
  askings: Askings,
  patientId: string,
  at: string,
  isVoid: (asking: Asking) => boolean,
): void {
  const asking = openAsking(askings, patientId, at);
  if (asking && !asking.place && isVoid(asking)) count(askings, asking, -1);
  askings.newest.delete(patientId);
}

const monthFormats = new Map<string, Intl.DateTimeFormat>();

/** As YYYY-MM, which is how Sweden writes it. */
function monthOf(at: string, timeZone = "UTC"): string {
  const format =
    monthFormats.get(timeZone) ?? new Intl.DateTimeFormat("sv-SE", { timeZone, year: "numeric", month: "2-digit" });
  monthFormats.set(timeZone, format);
  return format.format(Date.parse(at));
}

export function beginAskings(
  askings: Askings,
  patientIds: string[],
  cohort: string,
  at: string,
  timeZone?: string,
): void {
  const month = patientIds.length > 0 ? monthOf(at, timeZone) : "";
  for (const patientId of patientIds) {
    closeAsking(askings, patientId, at, (earlier) => !askings.reliefs.has(earlier.cohort));
    const asking = { cohort, month };
    askings.newest.set(patientId, asking);
    count(askings, asking, 1);
  }
}

export function changeAsking(
  askings: Askings,
  patientId: string,
  at: string,
  change: Pick<Asking, "place" | "hasAnswered">,
): void {
  const asking = openAsking(askings, patientId, at);
  if (!asking) return;
  count(askings, asking, -1);
  Object.assign(asking, change);
  asking.endedMs = asking.place && (asking.endedMs ?? Date.parse(at));
  count(askings, asking, 1);
}

export function figuresOf({
  qualitySum,
  assignedQualitySum,
  ...counts
}: Sums): Omit<Sums, "qualitySum" | "assignedQualitySum"> & z.infer<typeof ratesSchema> {
  const { patients, matched, assigned } = counts;
  return {
    ...counts,
    matchRate: patients && matched / patients,
    matchQuality: patients && qualitySum / patients,
    placedQuality: matched + assigned && (qualitySum + assignedQualitySum) / (matched + assigned),
  };
}
