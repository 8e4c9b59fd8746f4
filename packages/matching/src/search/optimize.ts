import { assign } from "../assignment/assign.ts";
import type { Market } from "../market.ts";
import { mean, spans } from "../numbers.ts";
import { withMinimumSize } from "../policies/minimum.ts";
import { hash, streamKey } from "../random.ts";
import { toMenus, toOffers } from "../simulation/offers.ts";
import { shadowPrices, TASKS } from "../simulation/sampling.ts";
import type { Pool, Threads } from "../threads/pool.ts";
import type { Menus, PlanSettings } from "../types.ts";
import { type Budget, budgetFor } from "./budget.ts";
import { isTiny, refineExactly } from "./exact.ts";
import { iterations, type Search } from "./local-search.ts";
import { presolve } from "./presolve.ts";
import { bestOf } from "./selection.ts";
import { pricedStarts, simpleStarts } from "./starts.ts";

/** Less work than this is over before another thread has warmed up. */
const WORK_WORTH_THREADS = 6e6;
/** The share of the search that is reported as done after the starts, and after their trials. */
const PROGRESS = { starts: 0.1, trials: 0.35 };

/** The `optimized` policy. */
export async function optimizedMenus(whole: Market, settings: PlanSettings, threads: Threads): Promise<Menus> {
  const { market, restore } = presolve(whole);
  if (market.instance.patients === 0) return restore([]);
  const menuSize = Math.min(settings.menuSize, market.instance.providers);
  const fitted = { ...settings, menuSize, minMenuSize: Math.min(settings.minMenuSize, menuSize) };
  const budget = budgetFor(market, menuSize, settings.effort);
  const report = (fraction: number): void => threads.onProgress?.("search", fraction);
  report(0);
  const pool = threads.poolFor(market, budget.work < WORK_WORTH_THREADS);
  const menus = await tournament(market, fitted, budget, pool, report);
  const refined = isTiny(market) ? refineExactly(market, menus, fitted) : menus;
  report(1);
  return restore(refined);
}

/** Gives several starts a trial search, and searches on from the best. That must then beat every start as it was. */
async function tournament(
  market: Market,
  settings: PlanSettings,
  budget: Budget,
  pool: Pool,
  report: (fraction: number) => void,
): Promise<Menus> {
  const { menuSize, minMenuSize, seed } = settings;
  // The workers find the prices while this thread does what needs none.
  const pricing = shadowPrices(pool, budget.priceScenarios, seed, true);
  const own = assign(market.instance).provider;
  const simple = simpleStarts(market, menuSize, own);
  const prices = await pricing;
  const starts = [...pricedStarts(market, menuSize, own, prices), ...simple].map((menus) =>
    withMinimumSize(market.instance, menus, minMenuSize),
  );
  const searchStream = streamKey(seed, "search");
  const selectionStream = streamKey(seed, "selection");
  report(PROGRESS.starts);

  const trials = starts.slice(0, budget.starts).map((menus, index): Search => {
    const offers = toOffers(market, menus, menuSize);
    return { ...budget.trial, offers, minMenuSize, prices, stream: hash(searchStream, index) };
  });
  const learnedPrices = await pool.run("searchAlone", trials);
  const tried = trials.map(({ offers }) => offers);
  const winner = await bestOf(pool, settings, tried, budget.selectionScenarios, hash(selectionStream, 0));

  const offers = tried[winner];
  const stream = hash(searchStream, trials.length);
  const final: Search = { ...budget.final, offers, minMenuSize, prices: learnedPrices[winner], stream };
  await searchTogether(market, final, pool, (fraction) => report(PROGRESS.trials + (1 - PROGRESS.trials) * fraction));

  const finalists = [offers, ...starts.map((menus) => toOffers(market, menus))];
  return toMenus(
    finalists[await bestOf(pool, settings, finalists, budget.selectionScenarios, hash(selectionStream, 1))],
  );
}

/** Runs one search on all threads. */
async function searchTogether(
  market: Market,
  search: Search,
  pool: Pool,
  report: (fraction: number) => void,
): Promise<void> {
  const total = market.instance.patients * mean(search.schedule) * search.schedule.length;
  let done = 0;
  for (const iteration of iterations(market, search)) {
    report(done / total);
    const tasks = (count: number) => spans(count, TASKS).map((span) => ({ ...span, iteration }));
    await pool.run("backwardPass", tasks(iteration.scenarios));
    await pool.run("priceMoves", tasks(iteration.batch.length));
    done += iteration.batch.length * iteration.scenarios;
  }
}
