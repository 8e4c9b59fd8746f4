/** Days as the clinic counts them. Where its time zone is not known, they are those of UTC. */
import type { ReadonlyCampaign } from "./state.ts";

/** As YYYY-MM-DD, which is how Sweden writes it. */
export const dayAt = ({ clinic: { timeZone = "UTC" } }: ReadonlyCampaign, ms: number): string =>
  new Intl.DateTimeFormat("sv-SE", { timeZone }).format(ms);

export const isDay = (dayOrMoment: string): boolean => !dayOrMoment.includes("T");

export const dayOf = (campaign: ReadonlyCampaign, dayOrMoment: string): string =>
  isDay(dayOrMoment) ? dayOrMoment : dayAt(campaign, Date.parse(dayOrMoment));
