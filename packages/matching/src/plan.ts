import { assign } from "./assignment/assign.ts";
import { createMarket, type Market, marketOf } from "./market.ts";
import { findParties, partiesAmong, pooledInstance } from "./parties.ts";
import { revalue } from "./placement/pairs.ts";
import { placeRest } from "./placement/place-rest.ts";
import { findShortages } from "./placement/shortages.ts";
import { bipartiteMenus, sampledMenus, topMenus } from "./policies/baselines.ts";
import { groupingMenus } from "./policies/grouping.ts";
import { findMenuSharers, withRelativesProviders, withSharedMenus } from "./policies/households.ts";
import { patientsWithoutMenu, withMinimumSize } from "./policies/minimum.ts";
import { pricedMenus } from "./policies/priced.ts";
import { fluidPrices } from "./prices/fluid-prices.ts";
import { futurePrices } from "./prices/future-prices.ts";
import { streamKey } from "./random.ts";
import { optimizedMenus } from "./search/optimize.ts";
import { playCampaign, type Rules } from "./simulation/campaign.ts";
import { evaluate } from "./simulation/forecast.ts";
import { toOffers } from "./simulation/offers.ts";
import { createScenario, drawScenario } from "./simulation/scenario.ts";
import { type Threads, withThreads } from "./threads/pool.ts";
import type { Evaluation, Forecast, Host, Instance, Menus, Plan, PlanSettings, PlayedCampaign } from "./types.ts";

type Choice = Pick<Plan, "menus" | "notes" | "prices">;

/** Chooses menus by the settings' policy, and forecasts how they will do. */
export function plan(instance: Instance, settings: PlanSettings, host: Host = {}): Promise<Plan> {
  return withThreads(host, async (threads) => {
    const choice = await choose(instance, settings, threads);
    const market = marketOf(instance, settings);
    const menus = choice.prices ? { prices: choice.prices } : { offers: toOffers(market, choice.menus) };
    const [{ forecast }] = await evaluate(market, [{ settings, menus }], threads);
    return { ...choice, forecast, withoutMenu: patientsWithoutMenu(instance, choice.menus) };
  });
}

/** The menus of `plan`, without the forecast. Under live menus they are what each patient sees at the opening. */
export function chooseMenus(instance: Instance, settings: PlanSettings, host: Host = {}): Promise<Choice> {
  return withThreads(host, (threads) => choose(instance, settings, threads));
}

async function choose(instance: Instance, settings: PlanSettings, threads: Threads): Promise<Choice> {
  const { policy, menuSize, minMenuSize, liveMenus, placeEveryone } = settings;
  if (liveMenus) {
    const prices = livePrices(instance, settings);
    const notes =
      policy === "optimized" ? [] : [`Live menus are chosen from prices, so the policy ${policy} is not used.`];
    const menus = pricedMenus(createMarket(instance, settings), settings, findParties(instance), prices);
    return { menus, notes, prices };
  }
  const { menus, notes } = placeEveryone
    ? await menusForEveryone(instance, settings, threads)
    : await menusByPolicy(instance, settings, threads);
  const joinsRelatives = instance.households?.placedWith && settings.togetherness !== 0;
  const joined = joinsRelatives ? withRelativesProviders(instance, menus, menuSize) : menus;
  return { menus: withMinimumSize(instance, joined, Math.min(minMenuSize, menuSize)), notes };
}

/** The prices of live menus, for the patients who have no place yet and the places that are left. */
export function livePrices(instance: Instance, settings: PlanSettings, earlier?: ArrayLike<number>): Float64Array {
  const pooled = pooledInstance(instance, findParties(instance));
  return fluidPrices(createMarket(pooled, settings), { start: earlier, toll: futurePrices(pooled, settings) });
}

/** Forecasts any menus, or under `liveMenus` the live ones. A menu that holds a forbidden pair is a `RangeError`. */
export async function forecast(
  instance: Instance,
  menus: Menus,
  settings: PlanSettings,
  host: Host = {},
): Promise<Forecast> {
  const [evaluation] = await compareMenus(instance, [settings.liveMenus ? "live" : menus], settings, host);
  return evaluation.forecast;
}

/**
 * Scores several sets of menus on the same scenarios and against one bound. The results follow their order. `menuSizes`
 * gives each set's live or fresh menus a size other than that of the settings.
 */
export async function compareMenus(
  instance: Instance,
  menuSets: (Menus | "live")[],
  settings: PlanSettings,
  host: Host = {},
  menuSizes: number[] = [],
): Promise<Evaluation[]> {
  const market = marketOf(instance, settings);
  const alternatives = menuSets.map((menus, at) =>
    rulesOf(market, menus, { ...settings, menuSize: menuSizes[at] ?? settings.menuSize }),
  );
  return withThreads(host, (threads) => evaluate(market, alternatives, threads));
}

/**
 * Prepares to play single campaigns, each from a seed. With `responders`, exactly those patients respond, in that order,
 * and wards among them answer together with their guardian.
 */
export function campaignPlayer(
  instance: Instance,
  menus: Menus | "live",
  settings: PlanSettings,
): (seed: number, responders?: ArrayLike<number>) => PlayedCampaign {
  const market = marketOf(instance, settings);
  const rules = rulesOf(market, menus, settings);
  return (seed, responders) => {
    const scenario = createScenario(instance.patients);
    drawScenario(scenario, market.rate, streamKey(seed, "responses"), market);
    if (!responders) return playCampaign(market, rules, scenario);
    const order = Int32Array.from(responders);
    const parties = market.parties && partiesAmong(market.parties, order);
    return playCampaign({ ...market, parties }, rules, { ...scenario, order, responders: order.length });
  };
}

function rulesOf(market: Market, menus: Menus | "live", settings: PlanSettings): Rules {
  return menus === "live"
    ? { settings: { ...settings, liveMenus: true }, menus: { prices: livePrices(market.instance, settings) } }
    : { settings: { ...settings, liveMenus: false }, menus: { offers: toOffers(market, menus) } };
}

/** Every policy starts from the best placement of all patients, or at least keeps off the places that others need. */
async function menusForEveryone(instance: Instance, settings: PlanSettings, threads: Threads): Promise<Choice> {
  const market = createMarket(instance, settings);
  if (settings.policy === "optimized" || settings.policy === "bipartite") {
    const planned = placeRest(instance, settings).provider;
    if (settings.policy === "bipartite") return { menus: bipartiteMenus(planned), notes: [] };
    const sharers = findMenuSharers(instance, settings);
    const prices = fluidPrices(createMarket(pooledInstance(instance, sharers), settings));
    return { menus: pricedMenus(market, settings, sharers, prices, planned), notes: [] };
  }
  const { patientCutoff, providerCutoff } = findShortages(instance, market.priority);
  const usable = revalue(instance, (patient, provider, quality) =>
    patientCutoff[patient] === providerCutoff[provider] ? quality : Number.NaN,
  );
  return menusByPolicy(usable, settings, threads);
}

async function menusByPolicy(instance: Instance, settings: PlanSettings, threads: Threads): Promise<Choice> {
  const sharers = findMenuSharers(instance, settings);
  const { menus, notes } = await applyPolicy(
    createMarket(pooledInstance(instance, sharers), settings),
    settings,
    threads,
  );
  return { menus: sharers ? withSharedMenus(instance, menus, sharers) : menus, notes };
}

async function applyPolicy(market: Market, settings: PlanSettings, threads: Threads): Promise<Choice> {
  const { instance } = market;
  const { policy, menuSize, seed } = settings;
  const ownProviders = (): Int32Array =>
    (market.placeEveryone ? placeRest(instance, settings) : assign(instance)).provider;
  switch (policy) {
    case "optimized":
      return { menus: await optimizedMenus(market, settings, threads), notes: [] };
    case "grouping":
      return groupingMenus(market, settings, ownProviders());
    case "bipartite":
      return { menus: bipartiteMenus(ownProviders()), notes: [] };
    case "top":
      return { menus: topMenus(instance, menuSize), notes: [] };
    case "greedy":
      return { menus: sampledMenus(instance, 1, menuSize, seed), notes: [] };
    case "random":
      return { menus: sampledMenus(instance, 0.5, menuSize, seed), notes: [] };
  }
}
