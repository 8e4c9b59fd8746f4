/** The days that staff give, as moments in the clinic's time zone. */
import { DAY_MS, dayAt, isDay, isoTime, type ReadonlyCampaign, SHORT_NOTICE_DAYS } from "@empanel/domain";
import { parseMoment } from "@empanel/intake";
import { RefusedError } from "../client/client.ts";

export const dayAfter = (day: string): string => isoTime(Date.parse(day) + DAY_MS).slice(0, 10);

/** A day stands for its start. */
export const momentOf = ({ clinic: { timeZone } }: { clinic: { timeZone?: string } }, dayOrMoment: string): string =>
  isoTime(isDay(dayOrMoment) ? parseMoment(dayOrMoment, { timeZone }) : Date.parse(dayOrMoment));

/** The last second before a day. Patients take "Sunday at 12:00 AM" for the end of Sunday as often as for its start. */
export const eveOf = (campaign: ReadonlyCampaign, day: string): string =>
  isoTime(Date.parse(momentOf(campaign, day)) - 1000);

/** That of a departure or a leave for which staff give none. At short notice each patient has a few days instead. */
export const usualDeadline = (
  campaign: ReadonlyCampaign,
  date: string | undefined,
  nowMs: number,
): string | undefined =>
  date && date > dayAt(campaign, nowMs + SHORT_NOTICE_DAYS * DAY_MS) ? eveOf(campaign, date) : undefined;

/** Today has not passed. */
export const isPast = (campaign: ReadonlyCampaign, dayOrMoment: string, nowMs: number): boolean =>
  isDay(dayOrMoment) ? dayOrMoment < dayAt(campaign, nowMs) : Date.parse(dayOrMoment) <= nowMs;

export function checkNotPast(campaign: ReadonlyCampaign, field: string, dayOrMoment: string, nowMs: number): void {
  if (isPast(campaign, dayOrMoment, nowMs))
    throw new RefusedError("invalid", `${field}: ${dayOrMoment} is in the past. Nothing has changed.`);
}

/** The moment at which a capacity begins, or nothing where that is now. */
export function startOf(campaign: ReadonlyCampaign, startsAt: string | undefined, nowMs: number): string | undefined {
  if (startsAt === undefined) return undefined;
  checkNotPast(campaign, "startsAt", startsAt, nowMs);
  return startsAt === dayAt(campaign, nowMs) ? undefined : momentOf(campaign, startsAt);
}
