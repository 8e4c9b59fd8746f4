/** The plan of one cohort's round. It reads the campaign before it first waits, since the campaign goes on changing. */
import { remainingInstance } from "@empanel/campaigns";
import {
  type Menu,
  type PlanResult,
  type PlanSettings,
  patientsOf,
  type ReadonlyCampaign,
  type ReadonlyPatient,
  seeksProvider,
} from "@empanel/domain";
import { chooseMenus, compareMenus, type Host, type Menus, plan } from "@empanel/matching";
import { asItIsRun, offersOf } from "./forecasts.ts";
import { recordedPrices } from "./pricing.ts";
import { stillToCome } from "./turnout.ts";

interface Planned {
  menus: Menu[];
  result: PlanResult;
}

function named({ providers }: ReadonlyCampaign, patients: ReadonlyPatient[], menus: Menus): Menu[] {
  return patients.map(({ id }, row) => ({
    patientId: id,
    providerIds: menus[row].map((provider) => providers[provider].id),
  }));
}

/** Plans the cohort's patients together with all others who still have no place. Those keep the menus that they have. */
export async function planCohort(
  campaign: ReadonlyCampaign,
  cohort: string,
  given: PlanSettings,
  nowMs: number,
  host: Host,
): Promise<Planned> {
  const own = patientsOf(campaign, cohort).filter(seeksProvider);
  if (own.length === 0) return { menus: [], result: { patients: 0, notes: [] } };
  const settings = asItIsRun(campaign, given);
  if (!campaign.patients.some((patient) => patient.cohort !== cohort && seeksProvider(patient))) {
    const { menus, notes, forecast, prices } = await plan(remainingInstance(campaign, own), settings, host);
    const result = { forecast, patients: own.length, notes, prices: prices && recordedPrices(prices) };
    return { menus: named(campaign, own, menus), result };
  }
  const { patients, instance } = stillToCome(campaign, given, nowMs, own);
  const others = offersOf(campaign, patients.slice(0, -own.length), own);
  const { menus, notes, prices } = await chooseMenus(instance, settings, host);
  const theirs = menus.slice(others.length);
  const offers = settings.liveMenus ? "live" : [...others, ...theirs];
  const [{ forecast, matchChance }] = await compareMenus(instance, [offers], settings, host);
  const placed = matchChance.subarray(others.length).reduce((sum, chance) => sum + chance, 0);
  const share = `When it was planned, about ${Math.round(placed)} of the cohort's ${own.length} patients were expected to get a provider. The forecast also counts the ${others.length} other patients who have none yet, since they draw on the same places.`;
  return {
    menus: named(campaign, own, theirs),
    result: { forecast, patients: patients.length, notes: [share, ...notes], prices: prices && recordedPrices(prices) },
  };
}
