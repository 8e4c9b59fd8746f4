import { createMarket } from "../market.ts";
import { streamKey } from "../random.ts";
import type { ChoiceModel, Instance, Menus, SyntheticResponse } from "../types.ts";
import { rankedChoices } from "./choosers.ts";
import { toOffers } from "./offers.ts";
import { createScenario, drawScenario } from "./scenario.ts";

/**
 * One seeded scenario as the responses that patients would send, in their order. Giving each the first choice that has
 * a free place reproduces the simulator.
 */
export function syntheticResponses(
  instance: Instance,
  menus: Menus,
  model: ChoiceModel,
  seed: number,
): SyntheticResponse[] {
  const market = createMarket(instance, model);
  const { start, end, provider } = toOffers(market, menus);
  const scenario = createScenario(instance.patients);
  drawScenario(scenario, market.rate, streamKey(seed, "responses"));
  return Array.from(scenario.order.subarray(0, scenario.responders))
    .filter((patient) => menus[patient].length > 0)
    .map((patient) => {
      const menu = Array.from(provider.subarray(start[patient], end[patient]));
      return { patient, choices: rankedChoices(market, scenario, [patient], menu) };
    });
}
