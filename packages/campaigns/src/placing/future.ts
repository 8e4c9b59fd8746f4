/**
 * What an ongoing campaign expects: more patients like its newest, and the places that will open while they come. It
 * reads no clock and no recorded price, so a preview of placing stands for as long as the patients and places do.
 */
import {
  DAY_MS,
  goingBack,
  leaveOf,
  mayGain,
  NOBODY,
  paceOf,
  type ReadonlyCampaign,
  type ReadonlyOccasion,
  type ReadonlyPatient,
  unfinishedOccasions,
} from "@empanel/domain";
import type { Future } from "@empanel/matching";

/** It looks this many times as far ahead as its stand-ins go back, and no further than a year. */
const AHEAD = { times: 4, mostMs: 365 * DAY_MS };
/** A leave with no set end is taken to end halfway. */
const UNKNOWN_END = 0.5;

/** The share of the time ahead that comes after a moment. A place that opens late serves only those who come late. */
type ShareAfter = (at: string) => number;

const shareAfterLeave = ({ endsAt }: ReadonlyOccasion, shareAfter: ShareAfter): number =>
  endsAt ? shareAfter(endsAt) : UNKNOWN_END;

function placesAhead(campaign: ReadonlyCampaign, toCome: number, shareAfter: ShareAfter): Int32Array {
  const pace = paceOf(campaign);
  const places = campaign.providers.map(({ capacity, holders, planned = [] }, provider) =>
    planned.reduce(
      (sum, step, at) => sum + (step.capacity - (planned[at - 1]?.capacity ?? capacity)) * shareAfter(step.startsAt),
      capacity - holders.size + pace[provider] * toCome,
    ),
  );
  const openShare = campaign.providers.map((provider) => Number(mayGain(provider)));
  for (const cohort of unfinishedOccasions(campaign)) {
    const { occasion, round } = cohort;
    if (occasion.kind !== "leave" || round === 0) continue;
    const share = shareAfterLeave(occasion, shareAfter);
    if (occasion.standingBefore === "open") openShare[occasion.provider] = share;
    for (const { match } of goingBack(campaign, cohort)) {
      places[occasion.provider]--;
      if (match !== NOBODY) places[match] += share;
    }
  }
  return Int32Array.from(places, (count, provider) => Math.round(Math.max(0, count) * openShare[provider]));
}

/** `present` are the patients of the instance that it is for. There is none until new patients have come. */
export function futureOf(campaign: ReadonlyCampaign, present: readonly ReadonlyPatient[]): Future | undefined {
  const { arrivals = [], sinceMs = Date.parse(campaign.openedAt ?? "") } = campaign.ongoing?.recent ?? {};
  const standIns = arrivals.map(({ position }) => campaign.patients[position]).filter(({ withdrawal }) => !withdrawal);
  if (standIns.length === 0) return undefined;
  const fromMs = arrivals[arrivals.length - 1].atMs;
  const pastMs = Math.max(DAY_MS, fromMs - sinceMs);
  const aheadMs = Math.min(AHEAD.times * pastMs, AHEAD.mostMs);
  const toCome = (arrivals.length * aheadMs) / pastMs;
  const shareAfter: ShareAfter = (at) => Math.min(1, Math.max(0, 1 - (Date.parse(at) - fromMs) / aheadMs));
  const rowStart = new Int32Array(standIns.length + 1);
  for (const [row, { firstPair, endPair }] of standIns.entries())
    rowStart[row + 1] = rowStart[row] + endPair - firstPair;
  const provider = new Int32Array(rowStart[standIns.length]);
  const quality = new Float64Array(provider.length);
  for (const [row, { pairs, firstPair, endPair }] of standIns.entries()) {
    provider.set(pairs.providers.subarray(firstPair, endPair), rowStart[row]);
    quality.set(pairs.quality.subarray(firstPair, endPair), rowStart[row]);
  }
  return {
    rowStart,
    provider,
    quality,
    priority: Float64Array.from(standIns, ({ priority = 1 }) => priority),
    weight: toCome / standIns.length,
    places: placesAhead(campaign, toCome, shareAfter),
    stay: Float64Array.from(present, (patient) => {
      const leave = leaveOf(campaign, patient);
      return leave ? 1 - shareAfterLeave(leave, shareAfter) : 1;
    }),
  };
}
