import type { Market } from "../market.ts";
import { clamp, indices, mean, spans } from "../numbers.ts";
import { bestPairs, bipartiteMenus, listed, topMenus } from "../policies/baselines.ts";
import { withMinimumSize } from "../policies/minimum.ts";
import { hash, streamKey } from "../random.ts";
import { type Offers, toMenus, toOffers } from "../simulation/offers.ts";
import { playCost, sampleMeasures, shadowPrices, TASKS } from "../simulation/sampling.ts";
import type { Crew } from "../threads/crew.ts";
import type { Host, Menus, PlanSettings } from "../types.ts";
import { rounds, type Search } from "./rounds.ts";

/** The `optimized` policy: a local search from several starts, and the best result on fresh scenarios. */
export async function optimizedMenus(
  market: Market,
  { menuSize, minMenuSize, effort, seed }: PlanSettings,
  crew: Crew,
  onProgress: Host["onProgress"],
): Promise<Menus> {
  const { instance } = market;
  const { patients, provider, quality } = instance;
  if (patients === 0) return [];
  const least = Math.min(minMenuSize, menuSize);
  const prices = await shadowPrices(crew, 8, seed, true);
  const priced = indices(patients).map((patient) =>
    listed(
      instance,
      bestPairs(
        instance,
        patient,
        menuSize,
        (pair) => market.priority[patient] * quality[pair] - prices[provider[pair]],
      ),
    ),
  );
  const starts = [priced, bipartiteMenus(instance), topMenus(instance, menuSize)];
  const pack = (menus: Menus): Offers => toOffers(market, withMinimumSize(instance, menus, least), menuSize);
  const sweeps = 30;
  const samples = effort * clamp((market.uncertain ? 1.5e6 : 3e6) / patients, 300, Math.min(2000 * patients, 20000));
  const growth = 8;
  const weights = indices(sweeps).map((sweep) => growth ** (sweep / (sweeps - 1)));
  const presence = 0.5;
  const schedule = weights.map((weight) => Math.ceil((samples * weight) / mean(weights) / sweeps));
  const search: Search = {
    offers: pack(starts[menuSize > 10 ? 0 : 1]),
    minMenuSize: least,
    prices,
    batchSize: Math.ceil(patients / 6),
    presence,
    schedule,
    stream: hash(streamKey(seed, "search"), 0),
  };
  let done = 0;
  for (const round of rounds(market, search)) {
    onProgress?.("search", Math.min(1, done / (patients * sweeps)));
    await crew.run(
      "survey",
      spans(round.scenarios, TASKS).map((span) => ({ ...span, round })),
    );
    await crew.run(
      "priceMoves",
      spans(round.batch.length, TASKS).map((span) => ({ ...span, round })),
    );
    done += round.batch.length;
  }
  const scenarios = Math.round(clamp(2e6 / playCost(market, menuSize), 32, 4000));
  const stream = streamKey(seed, "selection");
  let best = search.offers;
  let bestObjective = -Infinity;
  for (const offers of [search.offers, ...starts.map(pack)]) {
    const { objective } = await sampleMeasures(crew, scenarios, { offers, stream, rateShift: 0, tallied: false });
    if (mean(objective) > bestObjective) [best, bestObjective] = [offers, mean(objective)];
  }
  return toMenus(best);
}
