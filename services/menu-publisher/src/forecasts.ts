/** Forecasts that follow a campaign after its plan was made. Like plans, they read it before they first wait. */
import { remainingInstance } from "@empanel/campaigns";
import {
  allowedProviders,
  type EventData,
  type Forecast,
  hasRoom,
  isAllowed,
  type PlanSettings,
  positionOf,
  qualityOf,
  type ReadonlyCampaign,
  type ReadonlyCohort,
  type ReadonlyPatient,
  seeksProvider,
} from "@empanel/domain";
import { type Estimate, forecast, type Menus, type Range, type PlanSettings as Rules } from "@empanel/matching";
import { type StillToCome, stillToCome } from "./turnout.ts";

type Outlook = EventData<"forecast-updated">;

export function asItIsRun({ definition }: ReadonlyCampaign, settings: PlanSettings): Rules {
  return { ...settings, freshMenus: definition?.freshMenus };
}

function isOnOffer({ providers }: ReadonlyCampaign, patient: ReadonlyPatient, provider: number): boolean {
  return isAllowed(patient, provider) && !providers[provider].hasLeft && !patient.declined.includes(provider);
}

/** The published offers that are still pairs of the remaining instance. */
export function offersOf(campaign: ReadonlyCampaign, patients: ReadonlyPatient[]): Menus {
  return patients.map((patient) => patient.menu.filter((provider) => isOnOffer(campaign, patient, provider)));
}

/**
 * The menus that publishing a draft would give now. As in the ledger, some whom it leaves out get their best providers.
 * Patients at position `planned` and later joined too late for the plan.
 */
function draftMenus(
  campaign: ReadonlyCampaign,
  draft: ReadonlyCampaign["draft"] | ReadonlyCohort["draft"],
  patients: ReadonlyPatient[],
  planned = Number.POSITIVE_INFINITY,
): Menus {
  const { definition, providerIndex } = campaign;
  const menuOf = new Map(draft?.menus.map(({ patientId, providerIds }) => [patientId, providerIds]));
  const raised = [...new Set(draft?.raised)];
  return patients.map((patient) => {
    const own = menuOf.get(patient.id)?.map((id) => positionOf(providerIndex, id)) ?? [];
    const menu = own.filter((provider) => isOnOffer(campaign, patient, provider));
    if (menu.length > 0) return menu;
    const wasMissed = own.length > 0 || patient.position >= planned || patient.status === "released";
    const getsMenu = (wasMissed && definition?.freshMenus) || raised.some((provider) => isAllowed(patient, provider));
    if (!getsMenu) return [];
    return allowedProviders(patient)
      .filter((provider) => isOnOffer(campaign, patient, provider) && hasRoom(campaign, provider))
      .sort((a, b) => qualityOf(patient, b) - qualityOf(patient, a))
      .slice(0, campaign.settings?.menuSize);
  });
}

/** Like the plan's own forecast, it covers the patients who have no place. */
export async function draftOutlook(campaign: ReadonlyCampaign, settings: PlanSettings): Promise<Outlook> {
  const { sequence: basis } = campaign;
  const patients = campaign.patients.filter(seeksProvider);
  const menus = settings.liveMenus ? [] : draftMenus(campaign, campaign.draft, patients, campaign.draft?.patients);
  const instance = remainingInstance(campaign, patients);
  return { forecast: await forecast(instance, menus, asItIsRun(campaign, settings)), patients: patients.length, basis };
}

/** Like the cohort's plan, it also covers the earlier patients who have no place. */
export async function cohortOutlook(
  campaign: ReadonlyCampaign,
  cohort: string,
  settings: PlanSettings,
  nowMs: number,
): Promise<Outlook> {
  const { sequence: basis } = campaign;
  const draft = campaign.cohorts.get(cohort)?.draft;
  const newcomers = [...(draft?.patients.values() ?? [])];
  const { patients, instance } = stillToCome(campaign, settings, nowMs, newcomers);
  const earlier = offersOf(campaign, patients.slice(0, patients.length - newcomers.length));
  const menus = settings.liveMenus ? [] : [...earlier, ...draftMenus(campaign, draft, newcomers)];
  const expected = await forecast(instance, menus, asItIsRun(campaign, settings));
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
