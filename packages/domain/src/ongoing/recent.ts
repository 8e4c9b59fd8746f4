/** A small record of how new patients have lately come and places have opened, from which prices look ahead. */
import { type Campaign, NOBODY, type Patient, type ReadonlyCampaign, type Recent } from "../campaign/state.ts";
import { cohortOf } from "../cohorts/cohort.ts";

const KEPT = { arrivals: 400, periods: 32 };
/** A period ends with the first opening after so many arrivals, so a monthly roster's two kinds of news stay together. */
const LEAST_ARRIVALS = 25;
/**
 * A provider's usual range leaves out their `most` highest and lowest periods. One of those is a one-time jump if it lies
 * outside by so many times what chance would explain. What comes more often, such as a monthly roster, is usual.
 */
const JUMPS = { most: 2, deviations: 5 };

/** The first roster is how things stood, and tells nothing of a pace. */
function recentOf({ ongoing, openedAt }: Campaign): Recent | undefined {
  if (!ongoing || !openedAt) return undefined;
  ongoing.recent ??= { arrivals: [], periods: [{ arrivals: 0, openings: new Map() }] };
  return ongoing.recent;
}

export function noteOpenings(campaign: Campaign, provider: number, places: number): void {
  const periods = recentOf(campaign)?.periods;
  if (!periods || provider === NOBODY) return;
  if (periods[periods.length - 1].arrivals >= LEAST_ARRIVALS) periods.push({ arrivals: 0, openings: new Map() });
  if (periods.length > KEPT.periods) periods.shift();
  const { openings } = periods[periods.length - 1];
  openings.set(provider, (openings.get(provider) ?? 0) + places);
}

/** The patients whom a departing provider leaves behind are not like those who come every week. */
export function noteArrival(campaign: Campaign, patient: Patient): void {
  const recent = recentOf(campaign);
  if (!recent || cohortOf(campaign, patient).definition.departingProvider) return;
  if (patient.match !== NOBODY) {
    noteOpenings(campaign, patient.match, -1);
    return;
  }
  recent.periods[recent.periods.length - 1].arrivals++;
  recent.arrivals.push({ position: patient.position, atMs: Date.parse(campaign.at) });
  if (recent.arrivals.length > KEPT.arrivals) recent.sinceMs = recent.arrivals.shift()?.atMs;
}

/** Per provider, the places that open for each new patient who comes. It is below 0 where a panel fills by itself. */
export function paceOf({ ongoing, providers }: ReadonlyCampaign): number[] {
  const periods = ongoing?.recent?.periods.filter(({ arrivals }) => arrivals > 0) ?? [];
  const evenShare = 1 / providers.length;
  return providers.map((_, provider) => {
    const rateIn = ({ arrivals, openings }: (typeof periods)[number]): number =>
      (openings.get(provider) ?? 0) / arrivals;
    // An even share has two votes, so that a jump shows even in the very first period.
    const rates = [...periods.map(rateIn), evenShare, evenShare].sort((a, b) => a - b);
    const leftOut = Math.min(JUMPS.most, (rates.length - 1) >> 1);
    const [low, high] = [rates[leftOut], rates[rates.length - 1 - leftOut]];
    let [opened, came] = [0, 0];
    for (const period of periods) {
      const { arrivals } = period;
      const usual = Math.min(high, Math.max(low, rateIn(period)));
      const chance = Math.sqrt(1 + Math.max(Math.abs(usual), evenShare) * arrivals);
      if (Math.abs(rateIn(period) - usual) * arrivals > JUMPS.deviations * chance) continue;
      // One large upload of patients must not outweigh all the other periods.
      const weight = Math.min(arrivals, KEPT.arrivals);
      opened += weight * rateIn(period);
      came += weight;
    }
    return came > 0 ? opened / came : 0;
  });
}
