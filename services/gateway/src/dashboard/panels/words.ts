/** Days and occasions, as the pages of an ongoing campaign say them. */
import {
  dayAt,
  dayOf,
  FIRST_COHORT,
  type ReadonlyCampaign,
  type ReadonlyOccasion,
  type ReadonlyProvider,
} from "@empanel/domain";

const DAY = new Intl.DateTimeFormat("en-US", { dateStyle: "medium", timeZone: "UTC" });

/** The clinic's day, whoever reads it. */
export const dayInWords = (campaign: ReadonlyCampaign, when: string | number): string =>
  DAY.format(Date.parse(typeof when === "number" ? dayAt(campaign, when) : dayOf(campaign, when)));

/** A deadline at midnight belongs to the day that it ends. */
export const lastDayInWords = (campaign: ReadonlyCampaign, deadline: string): string =>
  dayInWords(campaign, Date.parse(deadline) - 1);

export const nameOfProvider = ({ id, name = id }: ReadonlyProvider): string => name;

export function occasionTitle(kind: ReadonlyOccasion["kind"], name: string): string {
  return { departure: `Departure of ${name}`, leave: `Leave of ${name}`, relief: `Relief for ${name}` }[kind];
}

export function titleOf({ cohorts, providers }: ReadonlyCampaign, cohort: string): string {
  const { occasion } = cohorts.get(cohort) ?? {};
  if (occasion) return occasionTitle(occasion.kind, nameOfProvider(providers[occasion.provider]));
  return cohort === FIRST_COHORT ? "New patients" : cohort;
}

/** Where it stands, in the few words of a badge. */
export function courseInWords(
  campaign: ReadonlyCampaign,
  { kind, date, until, count = 0, moved, ending, endedAt = "" }: ReadonlyOccasion,
  { isDraft, nowMs }: { isDraft: boolean; nowMs: number },
): string {
  const day = (when: string): string => dayInWords(campaign, when);
  if (isDraft) return `Draft of a ${kind}`;
  if (ending === "called-off") return `Called off on ${day(endedAt)}`;
  if (ending === "returned") return `Back since ${day(endedAt)}`;
  if (ending) return kind === "departure" ? `Left on ${day(date ?? endedAt)}` : `Ended on ${day(endedAt)}`;
  if (kind === "relief") return `Relief: ${moved} of ${count} moved`;
  if (kind === "departure") return date ? `Leaving on ${day(date)}` : "Leaving, no date set";
  const from = date && date > dayAt(campaign, nowMs) ? ` from ${day(date)}` : "";
  return `On leave${from}${until ? ` until ${day(until)}` : ", no return set"}`;
}

/** When one who does not choose is placed. */
export function placingInWords(campaign: ReadonlyCampaign, placingMs: number, nowMs: number): string {
  if (campaign.life !== "active") return "";
  if (!Number.isFinite(placingMs)) return "When staff place them";
  return placingMs <= nowMs ? "As soon as there is a place" : dayInWords(campaign, placingMs);
}
