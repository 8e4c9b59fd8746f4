import { campaignPlayer, type Estimate, type Instance, type Menus, type PlanSettings } from "@empanel/matching";
import { seedsFor } from "../draws.ts";
import { deviation, meanEstimate } from "../statistics.ts";

/** Standard deviations at the end of a campaign, over the providers who take patients. */
export interface Workload {
  /** Of the new patients per provider. */
  workloadSpread: Estimate;
  /** Of the whole panels, where the roster has their sizes. */
  panelSpread?: Estimate;
}

/** All menus meet the same scenarios, of which there are no more than the forecast could afford. */
export function workloadOf(
  instance: Instance,
  menus: Menus | "live",
  settings: PlanSettings,
  scenarios: number,
): Workload {
  const { capacity, panelSize } = instance;
  const open = [...capacity.keys()].filter((provider) => capacity[provider] > 0);
  const play = campaignPlayer(instance, menus, settings);
  const loads = seedsFor(instance, settings.seed)
    .slice(0, scenarios)
    .map((seed) => {
      const load = new Int32Array(capacity.length);
      for (const provider of play(seed).provider) if (provider >= 0) load[provider]++;
      return load;
    });
  const spread = (panels?: Int32Array): Estimate =>
    meanEstimate(loads.map((load) => deviation(open.map((provider) => (panels?.[provider] ?? 0) + load[provider]))));
  return { workloadSpread: spread(), panelSpread: panelSize && spread(panelSize) };
}
