/** Forecasts that follow a campaign after its plan was made. Like plans, they read it before they first wait. */
import { gainersFor } from "@empanel/campaigns";
import {
  allowedProviders,
  type Forecast,
  hasRoom,
  isAllowed,
  type Outlook,
  type PlanSettings,
  patientsOf,
  positionOf,
  qualityOf,
  type ReadonlyCampaign,
  type ReadonlyCohort,
  type ReadonlyPatient,
  seeksProvider,
} from "@empanel/domain";
import { type Estimate, forecast, type Menus, type Range, type PlanSettings as Rules } from "@empanel/matching";
import { type StillToCome, stillToCome } from "./turnout.ts";

type Draft = NonNullable<ReadonlyCohort["draft"]>;

export function asItIsRun({ definition }: ReadonlyCampaign, settings: PlanSettings): Rules {
  return { ...settings, freshMenus: definition?.freshMenus };
}

/** The offers that are still pairs of the remaining instance, of which the `joining` are a part. */
export function offersOf(
  campaign: ReadonlyCampaign,
  patients: ReadonlyPatient[],
  joining: ReadonlyPatient[] = [],
): Menus {
  const gains = gainersFor(campaign, joining);
  return patients.map((patient) => patient.menu.filter((provider) => gains[provider] && wouldTake(patient, provider)));
}

const wouldTake = (patient: ReadonlyPatient, provider: number): boolean =>
  isAllowed(patient, provider) && !patient.declined.includes(provider);

/** The menus that publishing a draft would give now. As in the ledger, some whom it leaves out get their best providers. */
function draftMenus(campaign: ReadonlyCampaign, draft: Draft, patients: ReadonlyPatient[]): Menus {
  const { definition, providerIndex } = campaign;
  const gains = gainersFor(campaign, patients);
  const planned = new Map(draft.menus.map(({ patientId, providerIds }) => [patientId, providerIds]));
  const raised = [...new Set(draft.raised)];
  return patients.map((patient) => {
    const isOnOffer = (provider: number): boolean => gains[provider] && wouldTake(patient, provider);
    const own = planned.get(patient.id)?.map((id) => positionOf(providerIndex, id)) ?? [];
    if (own.some(isOnOffer)) return own.filter(isOnOffer);
    const wasMissed = own.length > 0 || patient.position >= draft.patients || patient.status === "released";
    const getsMenu = (wasMissed && definition?.freshMenus) || raised.some((provider) => isAllowed(patient, provider));
    if (!getsMenu) return [];
    return allowedProviders(patient)
      .filter((provider) => isOnOffer(provider) && hasRoom(campaign, provider))
      .sort((a, b) => qualityOf(patient, b) - qualityOf(patient, a))
      .slice(0, draft.settings.menuSize);
  });
}

/** Like the cohort's plan, it covers its own patients and all others who have no place. */
export async function draftOutlook(campaign: ReadonlyCampaign, cohort: string, nowMs: number): Promise<Outlook> {
  const { sequence: basis } = campaign;
  const draft = campaign.cohorts.get(cohort)?.draft as Draft;
  const own = patientsOf(campaign, cohort).filter(seeksProvider);
  const { patients, instance } = stillToCome(campaign, draft.settings, nowMs, own);
  const others = offersOf(campaign, patients.slice(0, patients.length - own.length), own);
  const menus = draft.settings.liveMenus ? [] : [...others, ...draftMenus(campaign, draft, own)];
  const expected = await forecast(instance, menus, asItIsRun(campaign, draft.settings));
  return { forecast: expected, patients: patients.length, basis, cohort };
}

/** What is settled already, as sums over the patients. */
function standingOf(campaign: ReadonlyCampaign) {
  const standing = { patients: 0, matchRate: 0, matchQuality: 0, placedRate: 0, placedQuality: 0 };
  for (const { status, matchQuality } of campaign.patients) {
    if (status !== "withdrawn") standing.patients++;
    if (status !== "matched" && status !== "assigned") continue;
    standing.placedRate++;
    standing.placedQuality += matchQuality;
    if (status === "assigned") continue;
    standing.matchRate++;
    standing.matchQuality += matchQuality;
  }
  return standing;
}

/** Adds what is settled to a forecast of the rest. Households are left out, as the rest holds only parts of some. */
function overAllPatients(rest: Forecast, toCome: StillToCome, standing: ReturnType<typeof standingOf>): Forecast {
  const seekers = toCome.patients.length;
  const whole = (value: number, settled: number): number => (settled + value * seekers) / (standing.patients || 1);
  const range = ({ low, high }: Range, settled: number): Range => ({
    low: whole(low, settled),
    high: whole(high, settled),
  });
  const estimate = (part: Estimate, settled: number): Estimate => ({
    mean: whole(part.mean, settled),
    ...range(part, settled),
  });
  const { matchRate, matchQuality, placedRate, placedQuality } = standing;
  const counted = rest.placedQuality ? placedQuality : matchQuality;
  const bound = estimate(rest.bound, counted);
  const shareOf = (share: number): number =>
    bound.mean > 0 ? whole(share * rest.bound.mean, counted) / bound.mean : 1;
  const { mean, low, high } = rest.shareOfBound;
  const { asked, answered } = toCome;
  return {
    scenarios: rest.scenarios,
    matchRate: estimate(rest.matchRate, matchRate),
    matchQuality: estimate(rest.matchQuality, matchQuality),
    strandedRate: estimate(rest.strandedRate, 0),
    welfare: rest.welfare && estimate(rest.welfare, counted),
    placedRate: rest.placedRate && estimate(rest.placedRate, placedRate),
    placedQuality: rest.placedQuality && estimate(rest.placedQuality, placedQuality),
    range: rest.range && {
      matchRate: range(rest.range.matchRate, matchRate),
      matchQuality: range(rest.range.matchQuality, matchQuality),
      placedRate: rest.range.placedRate && range(rest.range.placedRate, placedRate),
      placedQuality: rest.range.placedQuality && range(rest.range.placedQuality, placedQuality),
    },
    bound: { ...bound, method: rest.bound.method },
    shareOfBound: { mean: shareOf(mean), low: shareOf(low), high: shareOf(high) },
    sensitivity: rest.sensitivity.map((row) => ({
      responseRate: Math.min(1, (answered + row.responseRate * seekers) / (asked || 1)),
      matchRate: estimate(row.matchRate, matchRate),
      matchQuality: estimate(row.matchQuality, matchQuality),
    })),
  };
}

/** Where a running campaign will end, over all its patients, as its metrics count them. */
export async function runningOutlook(
  campaign: ReadonlyCampaign,
  settings: PlanSettings,
  nowMs: number,
): Promise<Outlook> {
  const { sequence: basis } = campaign;
  const standing = standingOf(campaign);
  const toCome = stillToCome(campaign, settings, nowMs);
  const { patients, instance, rateFactors, responseRate } = toCome;
  const rest = await forecast(instance, offersOf(campaign, patients), {
    ...asItIsRun(campaign, settings),
    rateFactors,
  });
  return { forecast: overAllPatients(rest, toCome, standing), patients: standing.patients, basis, responseRate };
}
