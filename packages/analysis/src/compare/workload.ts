import { type Estimate, type Instance, type Menus, type PlanSettings, syntheticResponses } from "@empanel/matching";
import { deviation, meanEstimate } from "../statistics.ts";
import { seedsFor, takeTurns } from "../turns.ts";

/**
 * The standard deviation of patients per provider at the end of a campaign, current panels included, over the
 * providers who take patients. All menus meet the same scenarios.
 */
export function workloadSpread(instance: Instance, menus: Menus, settings: PlanSettings): Estimate {
  const { capacity, panelSize } = instance;
  const open = [...capacity.keys()].filter((provider) => capacity[provider] > 0);
  const spreads = seedsFor(instance, settings.seed).map((seed) => {
    const { places } = takeTurns(instance, syntheticResponses(instance, menus, settings, seed));
    return deviation(open.map((provider) => (panelSize?.[provider] ?? 0) + capacity[provider] - places[provider]));
  });
  return meanEstimate(spreads);
}
