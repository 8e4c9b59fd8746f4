import { NOBODY } from "../assignment/allocation.ts";
import { assign } from "../assignment/assign.ts";
import { type Market, nextPlaceCost } from "../market.ts";
import { largest, sum } from "../numbers.ts";
import type { Instance } from "../types.ts";
import { loadsOf } from "./pairs.ts";

/** The bonus, as a share of the highest worth, that makes a match of worth 0 better than none. */
const TIE_BONUS = 1e-12;
/** A bonus that proves too small to meet the quota is multiplied by this. */
const BONUS_GROWTH = 8;

/** Who must be placed. Some assignment has to meet it. */
export interface Quota {
  /** The number to place, which is the most that the instance allows. */
  count: number;
  isRequired: (patient: number) => boolean;
}

export interface PricedPlacement {
  provider: Int32Array;
  /** Per provider, what one more place would be worth. */
  prices: Float64Array;
}

/**
 * The assignment with the highest worth less the market's cost of uneven workloads, of those that meet the quota.
 * The quality of a pair in `worths` is what it adds to the objective.
 *
 * The quota becomes a bonus for each match. An optimum that meets the quota is the best of all that do, whatever the
 * bonus, so the bonus starts small, where the solver is fastest and most precise.
 */
export function bestPlacement(worths: Instance, market: Market, quota?: Quota): PricedPlacement {
  const { patients, providers, capacity } = worths;
  const scale = largest(worths.quality) || 1;
  let bonus = scale * (quota ? 1 : TIE_BONUS);
  // Balance needs a stand-in for each place, so a provider's places are opened only as they prove to be wanted.
  const firstOpened = market.balanceSlope > 0 ? Math.ceil((2 * patients) / providers) + 1 : Infinity;
  const opened = capacity.map((places) => Math.min(places, firstOpened));
  for (;;) {
    const bonusOf = (patient: number): number => (quota?.isRequired(patient) ? 2 * bonus : bonus);
    const placement = assignWithBalance({ ...worths, capacity: opened }, market, bonusOf);
    const load = loadsOf(providers, placement.provider);
    const isCramped = (provider: number): boolean =>
      load[provider] === opened[provider] && opened[provider] < capacity[provider];
    if (opened.some((_, provider) => isCramped(provider))) {
      opened.set(opened.map((places, at) => (isCramped(at) ? Math.min(capacity[at], 2 * places) : places)));
    } else if (quota && !meets(quota, placement.provider)) {
      bonus *= BONUS_GROWTH;
      if (!Number.isFinite(bonus)) throw new Error("No assignment meets the quota of patients to place");
    } else {
      return placement;
    }
  }
}

function meets({ count, isRequired }: Quota, provider: Int32Array): boolean {
  const leftOut = [...provider.keys()].filter((patient) => provider[patient] === NOBODY);
  return provider.length - leftOut.length === count && !leftOut.some(isRequired);
}

/**
 * Each further patient of a provider costs more in balance than the last. So each place gets a stand-in, who is worth
 * that place's cost and can sit nowhere else. A patient who takes a place turns out the cheapest stand-in left.
 */
function assignWithBalance(worths: Instance, market: Market, bonusOf: (patient: number) => number): PricedPlacement {
  const { patients, providers, capacity } = worths;
  const standIns = market.balanceSlope > 0 ? sum(capacity) : 0;
  const realPairs = worths.rowStart[patients];
  // A place with an underworked provider has a cost below 0. Lifting every worth alike keeps the stand-ins' above it.
  const lift = largest(Float64Array.from(capacity, (places, at) => (places > 0 ? -nextPlaceCost(market, at, 0) : 0)));

  const rowStart = new Int32Array(patients + standIns + 1);
  const provider = new Int32Array(realPairs + standIns);
  const quality = new Float64Array(realPairs + standIns);
  rowStart.set(worths.rowStart);
  provider.set(worths.provider);
  for (let patient = 0; patient < patients; patient++) {
    const added = lift + bonusOf(patient);
    for (let pair = rowStart[patient]; pair < rowStart[patient + 1]; pair++)
      quality[pair] = worths.quality[pair] + added;
  }
  for (let at = 0, standIn = 0; standIn < standIns; at++) {
    for (let place = capacity[at] - 1; place >= 0; place--) {
      provider[realPairs + standIn] = at;
      quality[realPairs + standIn] = lift + nextPlaceCost(market, at, place);
      standIn++;
      rowStart[patients + standIn] = realPairs + standIn;
    }
  }

  const solved = assign({ patients: patients + standIns, providers, capacity, rowStart, provider, quality });
  const held = solved.provider.slice(0, patients);
  const load = loadsOf(providers, held);
  const prices = solved.prices.map((price, at) =>
    load[at] < capacity[at] ? 0 : Math.max(0, price - lift - nextPlaceCost(market, at, load[at] - 1)),
  );
  return { provider: held, prices };
}
