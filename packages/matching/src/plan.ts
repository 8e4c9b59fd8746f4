import { createMarket, type Market } from "./market.ts";
import { bipartiteMenus, sampledMenus, topMenus } from "./policies/baselines.ts";
import { groupingMenus } from "./policies/grouping.ts";
import { patientsWithoutMenu, withMinimumSize } from "./policies/minimum.ts";
import { optimizedMenus } from "./search/optimize.ts";
import { evaluate } from "./simulation/forecast.ts";
import { withCrew } from "./threads/crew.ts";
import type { Evaluation, Forecast, Host, Instance, Menus, Plan, PlanSettings } from "./types.ts";

type Choice = Pick<Plan, "menus" | "notes">;

/** Chooses menus by the settings' policy, and forecasts how they will do. */
export async function plan(instance: Instance, settings: PlanSettings, host: Host = {}): Promise<Plan> {
  const { menus, notes } = await chooseMenus(instance, settings, host);
  const withoutMenu = patientsWithoutMenu(instance, menus);
  return { menus, forecast: await forecast(instance, menus, settings, host), withoutMenu, notes };
}

/** The menus of `plan`, without the forecast. */
export async function chooseMenus(instance: Instance, settings: PlanSettings, host: Host = {}): Promise<Choice> {
  const { menus, notes } = await applyPolicy(createMarket(instance, settings), settings, host);
  return { menus: withMinimumSize(instance, menus, Math.min(settings.minMenuSize, settings.menuSize)), notes };
}

/** Forecasts any menus. A menu that holds a forbidden pair is a `RangeError`. */
export async function forecast(
  instance: Instance,
  menus: Menus,
  settings: PlanSettings,
  host: Host = {},
): Promise<Forecast> {
  const [evaluation] = await compareMenus(instance, [menus], settings, host);
  return evaluation.forecast;
}

/** Scores several sets of menus on the same scenarios and against one bound. The results follow their order. */
export async function compareMenus(
  instance: Instance,
  menuSets: Menus[],
  settings: PlanSettings,
  host: Host = {},
): Promise<Evaluation[]> {
  const market = createMarket(instance, settings);
  return withCrew(market, host, (crew) => evaluate(market, menuSets, settings, crew, host.onProgress));
}

async function applyPolicy(market: Market, settings: PlanSettings, host: Host): Promise<Choice> {
  const { instance } = market;
  const { policy, menuSize, seed } = settings;
  switch (policy) {
    case "optimized":
      return { menus: await optimizedMenus(market, settings, host), notes: [] };
    case "grouping":
      return groupingMenus(market, settings);
    case "bipartite":
      return { menus: bipartiteMenus(instance), notes: [] };
    case "top":
      return { menus: topMenus(instance, menuSize), notes: [] };
    case "greedy":
      return { menus: sampledMenus(instance, 1, menuSize, seed), notes: [] };
    case "random":
      return { menus: sampledMenus(instance, 0.5, menuSize, seed), notes: [] };
  }
}
