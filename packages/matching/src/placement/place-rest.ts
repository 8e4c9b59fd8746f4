import { createMarket, worthOf } from "../market.ts";
import { largest } from "../numbers.ts";
import { futurePrices } from "../prices/future-prices.ts";
import type { Instance, PlanSettings } from "../types.ts";
import { bestPlacement } from "./best-placement.ts";
import { defaultTogetherness } from "./households.ts";
import { keepTogether } from "./keep-together.ts";
import { revalue } from "./pairs.ts";
import { findShortages } from "./shortages.ts";
import { togethernessTerms } from "./togetherness.ts";

/**
 * Gives a provider, or -1, to each patient who has not chosen one. The instance holds those patients and the places
 * left, and its panel sizes count the patients who are placed already.
 *
 * With `placeEveryone` it places the most patients at or above every priority, and then raises the objective of the
 * optimized policy. Without it, it raises that objective alone. Households then change where patients go, and
 * never who is placed.
 */
export function placeRest(instance: Instance, settings: PlanSettings): { provider: Int32Array } {
  // Nobody here answers or has an outside option: all of them count towards the even workload.
  const market = createMarket({ ...instance, responseRate: undefined }, { ...settings, responseRate: 1 });
  const { precedence = market.priority } = instance;
  const shortages = settings.placeEveryone ? findShortages(instance, precedence) : undefined;
  // The number to place is fixed first, so a price steers and leaves nobody out. Rebates keep every worth above 0.
  const prices =
    shortages && futurePrices({ ...instance, responseRate: new Float64Array(instance.patients) }, settings);
  const dearest = largest(prices ?? []);
  const rebate = (provider: number): number => dearest - (prices?.[provider] ?? 0);
  const worths = revalue(instance, (patient, provider, quality) => {
    const isUsable = !shortages || shortages.patientCutoff[patient] === shortages.providerCutoff[provider];
    return isUsable && instance.capacity[provider] > 0
      ? worthOf(market, patient, quality, 0) + rebate(provider)
      : Number.NaN;
  });
  const quota = shortages && {
    count: shortages.placeable,
    isRequired: (patient: number) => precedence[patient] > shortages.patientCutoff[patient],
  };
  const apart = bestPlacement(worths, market, quota);
  // By default no price parts a family.
  const togetherness = settings.togetherness ?? defaultTogetherness(instance) + dearest;
  const terms = togethernessTerms(worths, market, togetherness);
  return { provider: terms.length > 0 ? keepTogether({ worths, market, terms }, apart) : apart.provider };
}
