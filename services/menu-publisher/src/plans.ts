/** The plans that a campaign asks for. Each reads the campaign before it first waits, since the campaign goes on changing. */
import { remainingInstance } from "@empanel/campaigns";
import {
  type EventData,
  type Menu,
  type PlanSettings,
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
  result: EventData<"plan-finished">;
}

const NOTHING_TO_PLAN: Planned = { menus: [], result: { patients: 0, notes: [] } };

function named({ providers }: ReadonlyCampaign, patients: ReadonlyPatient[], menus: Menus): Menu[] {
  return patients.map(({ id }, row) => ({
    patientId: id,
    providerIds: menus[row].map((provider) => providers[provider].id),
  }));
}

export async function planRound(campaign: ReadonlyCampaign, settings: PlanSettings, host: Host): Promise<Planned> {
  const patients = campaign.patients.filter(seeksProvider);
  if (patients.length === 0) return NOTHING_TO_PLAN;
  const instance = remainingInstance(campaign, patients);
  const { menus, notes, forecast, prices } = await plan(instance, asItIsRun(campaign, settings), host);
  return {
    menus: named(campaign, patients, menus),
    result: { forecast, patients: patients.length, notes, prices: prices && recordedPrices(prices) },
  };
}

/** Plans the newcomers together with all who still have no place. Those keep the menus that they have. */
export async function planCohort(
  campaign: ReadonlyCampaign,
  newcomers: ReadonlyPatient[],
  given: PlanSettings,
  host: Host,
): Promise<Planned> {
  if (newcomers.length === 0) return NOTHING_TO_PLAN;
  const settings = asItIsRun(campaign, given);
  const { patients, instance } = stillToCome(campaign, given, Date.now(), newcomers);
  const earlier = offersOf(campaign, patients.slice(0, -newcomers.length));
  const { menus, notes, prices } = await chooseMenus(instance, settings, host);
  const theirs = menus.slice(earlier.length);
  const offers = settings.liveMenus ? "live" : [...earlier, ...theirs];
  const [{ forecast, matchChance }] = await compareMenus(instance, [offers], settings, host);
  const placed = matchChance.subarray(earlier.length).reduce((sum, chance) => sum + chance, 0);
  const own = `When it was planned, about ${Math.round(placed)} of the cohort's ${newcomers.length} patients were expected to get a provider.`;
  const shared = `The forecast also counts the ${earlier.length} earlier patients who have none yet, since they draw on the same places.`;
  return {
    menus: named(campaign, newcomers, theirs),
    result: {
      forecast,
      patients: patients.length,
      notes: [earlier.length > 0 ? `${own} ${shared}` : own, ...notes],
      prices: prices && recordedPrices(prices),
    },
  };
}
