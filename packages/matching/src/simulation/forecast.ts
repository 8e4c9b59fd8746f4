import { type Market, shiftedRates } from "../market.ts";
import { clamp, largest, mean, spans, sum } from "../numbers.ts";
import { streamKey } from "../random.ts";
import type { Crew } from "../threads/crew.ts";
import type { Estimate, Evaluation, Forecast, Host, Menus, PlanSettings } from "../types.ts";
import { around, steadyMean } from "./estimate.ts";
import type { Measures } from "./measures.ts";
import { meanLength, type Offers, toOffers } from "./offers.ts";
import { hindsightCost, joined, playCost, sampleMeasures, shadowPrices, TASKS } from "./sampling.ts";

const SCENARIOS = { work: 2e6, fewest: 200, most: 20_000 };
const BOUND_SCENARIOS = { work: 8e6, fewest: 8, most: 2000 };
/** Above this cost of one scenario's best assignment, the bound by prices stands in for the exact one. */
const EXACT_BOUND_LIMIT = 6e6;
const PRICE_SCENARIOS = 4;
/** The forecasts at other response rates get this share of the scenarios. */
const SENSITIVITY_SHARE = 0.5;
const RATE_SHIFTS = [-0.2, 0.2];

/** Scores sets of menus on common scenarios that no search has seen, against one bound. */
export async function evaluate(
  market: Market,
  menuSets: Menus[],
  settings: PlanSettings,
  crew: Crew,
  onProgress: Host["onProgress"],
): Promise<Evaluation[]> {
  if (menuSets.length === 0) return [];
  const stream = streamKey(settings.seed, "forecast");
  const offerSets = menuSets.map((menus) => toOffers(market, menus));
  const cost = playCost(market, largest(offerSets.map(meanLength)));
  const scenarios = Math.round(clamp(SCENARIOS.work / cost, SCENARIOS.fewest, SCENARIOS.most));
  const played = [];
  for (const offers of offerSets) {
    onProgress?.("forecast", played.length / (offerSets.length + 1));
    played.push({
      measures: await sampleMeasures(crew, scenarios, { offers, stream, rateShift: 0, tallied: true }),
      sensitivity: await sensitivityOf(market, offers, Math.round(SENSITIVITY_SHARE * scenarios), stream, crew),
    });
  }
  onProgress?.("forecast", played.length / (offerSets.length + 1));
  const { method, welfare: ideal } = await boundPerScenario(market, scenarios, settings.seed, crew);
  onProgress?.("forecast", 1);

  const responders = sum(market.rate);
  const against = played.map(({ measures }) => shortfall(measures, ideal, responders));
  // The bound is solved on few scenarios. The best menus' welfare plus their shortfall on those is far steadier than
  // the bound's own mean, and no forecast can exceed it.
  const best = against.reduce((a, b) => (b.welfare.center > a.welfare.center ? b : a));
  const bound = around(best.welfare.center + best.gap.center, Math.hypot(best.welfare.margin, best.gap.margin));

  return played.map(({ measures, sensitivity }, index) => {
    const { matchRate, matchQuality, strandedRate, welfare } = measures;
    const own = against[index];
    const share = bound.mean > 0 ? own.welfare.center / bound.mean : 1;
    const shareMargin = Math.hypot(
      best.gap.margin,
      own === best ? (1 - share) * own.welfare.margin : own.welfare.margin,
    );
    return {
      forecast: {
        scenarios,
        matchRate: estimate(measures, "matchRate", responders),
        matchQuality: estimate(measures, "matchQuality", responders),
        strandedRate: estimate(measures, "strandedRate", responders),
        ...(market.hasOutsideOption && { welfare: estimate(measures, "welfare", responders) }),
        bound: { ...bound, method },
        shareOfBound: around(share, bound.mean > 0 ? shareMargin / bound.mean : 0, 1),
        sensitivity,
      },
      perScenario: { matchRate, matchQuality, strandedRate, welfare },
      matchChance: measures.matchesOfPatient.map((total) => total / scenarios),
      expectedQuality: measures.qualityOfPatient.map((total) => total / scenarios),
      expectedLoad: measures.loadOfProvider.map((total) => total / scenarios),
    };
  });
}

function estimate(measures: Measures, name: keyof Measures, responders: number): Estimate {
  const { center, margin } = steadyMean(measures[name], measures.responders, responders);
  return around(center, margin, name === "matchRate" || name === "strandedRate" ? 1 : Infinity);
}

/** The menus' welfare, and how far it falls short of the bound on the scenarios where that is known. */
function shortfall(measures: Measures, ideal: Float64Array, responders: number) {
  const gaps = ideal.map((value, index) => value - measures.welfare[index]);
  const gap = steadyMean(gaps, measures.responders, responders);
  return {
    welfare: steadyMean(measures.welfare, measures.responders, responders),
    gap: { center: Math.max(0, gap.center), margin: gap.margin },
  };
}

async function sensitivityOf(
  market: Market,
  offers: Offers,
  scenarios: number,
  stream: number,
  crew: Crew,
): Promise<Forecast["sensitivity"]> {
  const rows: Forecast["sensitivity"] = [];
  for (const rateShift of RATE_SHIFTS) {
    const rates = shiftedRates(market, rateShift);
    const measures = await sampleMeasures(crew, scenarios, { offers, stream, rateShift, tallied: false });
    rows.push({
      responseRate: Number(mean(rates).toFixed(9)),
      matchRate: estimate(measures, "matchRate", sum(rates)),
      matchQuality: estimate(measures, "matchQuality", sum(rates)),
    });
  }
  return rows;
}

/** The bound on the first few of the forecast's scenarios. */
async function boundPerScenario(
  market: Market,
  played: number,
  seed: number,
  crew: Crew,
): Promise<{ method: string; welfare: Float64Array }> {
  const stream = streamKey(seed, "forecast");
  const cost = hindsightCost(market);
  const wanted = Math.round(clamp(BOUND_SCENARIOS.work / cost, BOUND_SCENARIOS.fewest, BOUND_SCENARIOS.most));
  const parts = spans(Math.min(wanted, played), TASKS);
  if (cost <= EXACT_BOUND_LIMIT) {
    const solved = await crew.run(
      "solveInHindsight",
      parts.map((span) => ({ ...span, stream, weighted: false })),
    );
    return { method: "hindsight", welfare: joined(solved.map(({ welfare }) => welfare)) };
  }
  const prices = await shadowPrices(crew, PRICE_SCENARIOS, seed, false);
  const bounded = await crew.run(
    "boundByPrices",
    parts.map((span) => ({ ...span, stream, prices })),
  );
  return { method: "dual-prices", welfare: joined(bounded) };
}
