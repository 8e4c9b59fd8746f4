import { indices } from "../numbers.ts";
import { createRandom } from "../random.ts";
import { createTopK, enter } from "../top-k.ts";
import type { PlanSettings } from "../types.ts";

/** One patient's allowed pairs: those at `from` up to but not including `to`. */
export interface PatientRow {
  providers: ArrayLike<number>;
  quality: ArrayLike<number>;
  from: number;
  to: number;
  priority?: number;
}

/** A live menu of one is no choice. Fixed menus have `minMenuSize` for that. */
const FEWEST_PROVIDERS = 2;
/** The providers that are weighed for a menu: this many more than it can hold, and no more than `most`. */
const CANDIDATES = { spare: 10, most: 40 };
/** A patient's unknown taste is averaged out over this many draws. */
const TASTE_DRAWS = 256;
/** A loss of less than this is rounding. */
const ROUNDING = 1e-9;

/** Latin hypercubes, with a row for each candidate and one for the outside option. They are the same for everyone. */
const UNIFORM = latinHypercube(1, (share) => 2 * share - 1);
const GUMBEL = latinHypercube(2, (share) => -Math.log(-Math.log(share)));

/** Per draw of the patient's taste: how much an option appeals to them, and what taking it is worth net of its price. */
interface Option {
  appeal: Float64Array;
  net: Float64Array;
}

/**
 * The menu that a patient sees now, best first. Providers are added one at a time, each time the one who most raises
 * the expected worth of the patient's choice less its price. The patient sees no prices, so a dear provider whom they
 * would prefer stays off the menu. `isOpen` is asked about the most promising providers only, and once for each.
 */
export function liveMenu(
  row: PatientRow,
  prices: ArrayLike<number>,
  isOpen: (provider: number) => boolean,
  settings: PlanSettings,
): number[] {
  const { menuSize, minMenuSize, liveMenus } = settings;
  const fewest = Math.min(menuSize, Math.max(liveMenus ? FEWEST_PROVIDERS : 1, minMenuSize));
  const wanted = Math.max(fewest, Math.min(menuSize + CANDIDATES.spare, CANDIDATES.most));
  const candidates = bestOpenPairs(row, prices, isOpen, wanted);
  const chosen = candidates.length <= fewest ? candidates : chooseGreedily(row, candidates, prices, fewest, settings);
  return chosen.sort((a, b) => row.quality[b] - row.quality[a]).map((pair) => row.providers[pair]);
}

/** Up to `wanted` open pairs, by falling worth less price. */
function bestOpenPairs(
  { providers, quality, from, to, priority = 1 }: PatientRow,
  prices: ArrayLike<number>,
  isOpen: (provider: number) => boolean,
  wanted: number,
): number[] {
  const open: number[] = [];
  const asked = new Uint8Array(to - from);
  for (let unasked = to - from, batch = wanted; unasked > 0; unasked -= batch, batch *= 2) {
    const best = createTopK(Math.min(batch, unasked));
    let bar = -Infinity;
    for (let pair = from; pair < to; pair++) {
      const net = priority * quality[pair] - (prices[providers[pair]] ?? 0);
      if (net > bar && asked[pair - from] === 0) bar = enter(best, pair, net);
    }
    for (let rank = 0; rank < best.count; rank++) {
      const pair = best.item[rank];
      asked[pair - from] = 1;
      if (isOpen(providers[pair]) && open.push(pair) === wanted) return open;
    }
  }
  return open;
}

function chooseGreedily(
  { providers, quality, priority = 1 }: PatientRow,
  candidates: number[],
  prices: ArrayLike<number>,
  fewest: number,
  { menuSize, noise, temperature, outsideOption, matchWeight, placeEveryone }: PlanSettings,
): number[] {
  const draws = noise > 0 || temperature > 0 ? TASTE_DRAWS : 1;
  const priceOf = (pair: number): number => (prices[providers[pair]] ?? 0) - priority * matchWeight;
  const options = candidates.map((pair, index) => optionOf(index + 1, quality[pair], priceOf(pair)));

  function optionOf(position: number, mean: number, price: number): Option {
    const option = { appeal: new Float64Array(draws), net: new Float64Array(draws) };
    for (let draw = 0, at = (position % (CANDIDATES.most + 1)) * TASTE_DRAWS; draw < draws; draw++, at++) {
      const value = mean + noise * UNIFORM[at];
      option.appeal[draw] = value + temperature * GUMBEL[at];
      option.net[draw] = priority * value - price;
    }
    return option;
  }

  const taken = optionOf(0, outsideOption ?? 0, 0);
  if (outsideOption === undefined) taken.appeal.fill(-Infinity);
  // Whoever takes nobody is then assigned, to the best provider net of price.
  if (placeEveryone) taken.net.fill(priority * quality[candidates[0]] - priceOf(candidates[0]));

  const chosen: number[] = [];
  const left = indices(candidates.length);
  while (chosen.length < menuSize && left.length > 0) {
    let best = 0;
    let bestGain = -Infinity;
    for (let at = 0; at < left.length; at++) {
      const gain = gainFrom(options[left[at]], taken);
      if (gain <= bestGain + ROUNDING) continue;
      best = at;
      bestGain = gain;
    }
    if (bestGain < -ROUNDING && chosen.length >= fewest) break;
    const [added] = left.splice(best, 1);
    chosen.push(candidates[added]);
    offer(options[added], taken);
  }
  return chosen;
}

/** The mean change in net worth if the patient may also take `option`. */
function gainFrom({ appeal, net }: Option, taken: Option): number {
  let gain = 0;
  for (let draw = 0; draw < appeal.length; draw++) {
    gain += +(appeal[draw] > taken.appeal[draw]) * (net[draw] - taken.net[draw]);
  }
  return gain / appeal.length;
}

function offer({ appeal, net }: Option, taken: Option): void {
  for (let draw = 0; draw < appeal.length; draw++) {
    if (appeal[draw] <= taken.appeal[draw]) continue;
    taken.appeal[draw] = appeal[draw];
    taken.net[draw] = net[draw];
  }
}

function latinHypercube(seed: number, quantile: (share: number) => number): Float64Array {
  const random = createRandom(seed);
  const row = (): number[] => random.shuffle(indices(TASTE_DRAWS).map((draw) => quantile((draw + 0.5) / TASTE_DRAWS)));
  return Float64Array.from(indices(CANDIDATES.most + 1).flatMap(row));
}
