import { type Estimate, type Instance, type Menus, type PlanSettings, syntheticResponses } from "@empanel/matching";
import { deviation, meanEstimate } from "../statistics.ts";
import { seedsFor, takeTurns } from "../turns.ts";

/** Standard deviations at the end of a campaign, over the providers who take patients. */
export interface Workload {
  /** Of the new patients per provider. */
  workloadSpread: Estimate;
  /** Of the whole panels, where the roster has their sizes. */
  panelSpread?: Estimate;
}

/** All menus meet the same scenarios. */
export function workloadOf(instance: Instance, menus: Menus, settings: PlanSettings): Workload {
  const { capacity, panelSize } = instance;
  const open = [...capacity.keys()].filter((provider) => capacity[provider] > 0);
  const placesLeft = seedsFor(instance, settings.seed).map(
    (seed) => takeTurns(instance, syntheticResponses(instance, menus, settings, seed)).places,
  );
  const spread = (panels?: Int32Array): Estimate =>
    meanEstimate(
      placesLeft.map((places) =>
        deviation(open.map((provider) => (panels?.[provider] ?? 0) + capacity[provider] - places[provider])),
      ),
    );
  return { workloadSpread: spread(), panelSpread: panelSize && spread(panelSize) };
}
