import { createMarket } from "../market.ts";
import { streamKey } from "../random.ts";
import type { ChoiceModel, Instance, Menus, SyntheticResponse } from "../types.ts";
import { toOffers } from "./offers.ts";
import { appeal, createScenario, drawScenario, outsideAppeal, outsideValue, tasteOf, trueValue } from "./scenario.ts";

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
  const { start, end, provider, quality } = toOffers(market, menus);
  const scenario = createScenario(instance.patients);
  drawScenario(scenario, market.rate, streamKey(seed, "responses"));
  return Array.from(scenario.order.subarray(0, scenario.responders))
    .filter((patient) => menus[patient].length > 0)
    .map((patient) => {
      const taste = tasteOf(scenario, patient);
      const least = outsideAppeal(market, taste, outsideValue(market, taste));
      const choices = Array.from(provider.subarray(start[patient], end[patient]), (offered, rank) => {
        const value = trueValue(market, taste, offered, quality[start[patient] + rank]);
        return { offered, seems: appeal(market, taste, offered, value) };
      })
        .filter(({ seems }) => seems >= least)
        .sort((a, b) => b.seems - a.seems)
        .map(({ offered }) => offered);
      return { patient, choices };
    });
}
