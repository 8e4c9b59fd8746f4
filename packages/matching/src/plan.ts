import { createMarket, type Market } from "./market.ts";
import { bipartiteMenus, sampledMenus, topMenus } from "./policies/baselines.ts";
import { groupingMenus } from "./policies/grouping.ts";
import { patientsWithoutMenu, withMinimumSize } from "./policies/minimum.ts";
import { evaluate } from "./simulation/forecast.ts";
import { withCrew } from "./threads/crew.ts";
import type { Evaluation, Forecast, Host, Instance, Menus, Plan, PlanSettings } from "./types.ts";

type Choice = Pick<Plan, "menus" | "notes">;

/** Chooses menus by the settings' policy, and forecasts how they will do. */
export async function plan(instance: Instance, settings: PlanSettings, host: Host = {}): Promise<Plan> {
  const market = createMarket(instance, settings);
  return withCrew(market, host, async (crew) => {
    const { menus, notes } = applyPolicy(market, settings);
    const [evaluation] = await evaluate(market, [menus], settings, crew, host.onProgress);
    return { menus, forecast: evaluation.forecast, withoutMenu: patientsWithoutMenu(instance, menus), notes };
  });
}

/** The menus of `plan`, without the forecast. */
export async function chooseMenus(instance: Instance, settings: PlanSettings, host: Host = {}): Promise<Choice> {
  const market = createMarket(instance, settings);
  return withCrew(market, host, async () => applyPolicy(market, settings));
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

function applyPolicy(market: Market, settings: PlanSettings): Choice {
  const { instance } = market;
  const { policy, menuSize, seed } = settings;
  const { menus, notes } =
    policy === "top"
      ? { menus: topMenus(instance, menuSize), notes: [] }
      : policy === "bipartite"
        ? { menus: bipartiteMenus(instance), notes: [] }
        : policy === "greedy" || policy === "random"
          ? { menus: sampledMenus(instance, policy === "greedy" ? 1 : 0.5, menuSize, seed), notes: [] }
          : groupingMenus(market, settings);
  return { menus: withMinimumSize(instance, menus, Math.min(settings.minMenuSize, menuSize)), notes };
}
