import { expectedResponders, type Market, shiftedRates } from "../market.ts";
import { clamp, mean, spans } from "../numbers.ts";
import { listHouseholds } from "../placement/households.ts";
import { streamKey } from "../random.ts";
import type { OnShare, Pool, Threads } from "../threads/pool.ts";
import type { Estimate, Evaluation, Forecast, Range } from "../types.ts";
import type { Rules } from "./campaign.ts";
import { around, controlledMean, rangeAround } from "./estimate.ts";
import { type Measures, plainOffers } from "./measures.ts";
import { meanLength } from "./offers.ts";
import { campaignCost, hindsightCost, joined, playCost, sampleMeasures, shadowPrices, TASKS } from "./sampling.ts";

/** The scenarios of a forecast: as many as this much work buys, in the units of `playCost`, within bounds. */
const SCENARIOS = { work: 2e6, fewest: 200, most: 20_000 };
/** From this many patients on, campaigns differ so little that these counts take the place of the fewest. */
const HUGE_MARKET = { patients: 10_000, scenarios: 64, boundScenarios: 4, priceScenarios: 2 };
/** A whole campaign costs far more to play than a plain one. A large one varies little, so a few are enough. */
const CAMPAIGN_SCENARIOS = { work: 2e7, fewest: 8, most: 1000 };
/** Where even those few would cost more than this much work, fewer are played, and the intervals are wider. */
const COSTLY_SCENARIOS = { work: 4e8, fewest: 4 };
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
  alternatives: Rules[],
  { poolFor, onProgress }: Threads,
): Promise<Evaluation[]> {
  if (alternatives.length === 0) return [];
  const pool = poolFor(market);
  const { seed } = alternatives[0].settings;
  const stream = streamKey(seed, "forecast");
  const scenarios = Math.min(...alternatives.map((rules) => scenariosFor(market, rules)));
  const played = [];
  for (const rules of alternatives) {
    // One large campaign can take a minute to play, and whoever waits takes a long silence for a failure.
    const before = played.length;
    const report: OnShare = (done) => onProgress?.("forecast", (before + done) / (alternatives.length + 1));
    report(0);
    played.push({
      measures: await sampleMeasures(pool, scenarios, { rules, stream, rateShift: 0, tallied: true }, (done) =>
        report(done / 2),
      ),
      sensitivity: await sensitivityOf(
        market,
        rules,
        Math.max(COSTLY_SCENARIOS.fewest, Math.round(SENSITIVITY_SHARE * scenarios)),
        stream,
        pool,
        (done) => report((1 + done) / 2),
      ),
    });
  }
  onProgress?.("forecast", played.length / (alternatives.length + 1));
  const { method, welfare: ideal } = await boundPerScenario(market, scenarios, seed, pool);
  onProgress?.("forecast", 1);

  const responders = expectedResponders(market, market.rate);
  const against = played.map(({ measures }) => shortfall(measures, ideal, responders));
  // The bound is solved on few scenarios. The best menus' welfare plus their shortfall on those has far less variance than
  // the bound's own mean, and no forecast can exceed it.
  const best = against.reduce((a, b) => (b.welfare.center > a.welfare.center ? b : a));
  const bound = around(best.welfare.center + best.gap.center, Math.hypot(best.welfare.margin, best.gap.margin));

  const households = market.instance.households ? listHouseholds(market.instance.households).length : 0;
  return played.map(({ measures, sensitivity }, index) => {
    const { matchRate, matchQuality, strandedRate, welfare, placedRate, placedQuality } = measures;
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
        ...(market.placeEveryone && {
          placedRate: estimate(measures, "placedRate", responders),
          placedQuality: estimate(measures, "placedQuality", responders),
        }),
        ...(households > 0 && {
          households: { total: households, together: estimate(measures, "together", responders, households) },
        }),
        range: {
          matchRate: rangeOf(measures, "matchRate", responders),
          matchQuality: rangeOf(measures, "matchQuality", responders),
          ...(market.placeEveryone && {
            placedRate: rangeOf(measures, "placedRate", responders),
            placedQuality: rangeOf(measures, "placedQuality", responders),
          }),
          ...(households > 0 && { householdsTogether: rangeOf(measures, "together", responders, households) }),
        },
        bound: { ...bound, method },
        shareOfBound: around(share, bound.mean > 0 ? shareMargin / bound.mean : 0, 1),
        sensitivity,
      },
      perScenario: { matchRate, matchQuality, strandedRate, welfare, placedRate, placedQuality },
      matchChance: measures.matchesOfPatient.map((total) => total / scenarios),
      expectedQuality: measures.qualityOfPatient.map((total) => total / scenarios),
      expectedLoad: measures.loadOfProvider.map((total) => total / scenarios),
    };
  });
}

const isHuge = ({ instance }: Market): boolean => instance.patients >= HUGE_MARKET.patients;

function scenariosFor(market: Market, rules: Rules): number {
  const arrivals = playCost(market, "offers" in rules.menus ? meanLength(rules.menus.offers) : rules.settings.menuSize);
  const fewestPlain = isHuge(market) ? HUGE_MARKET.scenarios : SCENARIOS.fewest;
  if (plainOffers(market, rules)) return Math.round(clamp(SCENARIOS.work / arrivals, fewestPlain, SCENARIOS.most));
  const cost = arrivals + campaignCost(market, rules);
  const { work, most } = CAMPAIGN_SCENARIOS;
  const fewest = clamp(COSTLY_SCENARIOS.work / cost, COSTLY_SCENARIOS.fewest, CAMPAIGN_SCENARIOS.fewest);
  return Math.round(clamp((Math.min(1, rules.settings.effort) * work) / cost, fewest, most));
}

const mostOf = (name: keyof Measures): number => (name.endsWith("Rate") ? 1 : Infinity);

function rangeOf(measures: Measures, name: keyof Measures, responders: number, most = mostOf(name)): Range {
  return rangeAround(estimate(measures, name, responders, most).mean, measures[name], most);
}

function estimate(measures: Measures, name: keyof Measures, responders: number, most = mostOf(name)): Estimate {
  const { center, margin } = controlledMean(measures[name], measures.responders, responders);
  return around(center, margin, most);
}

/** The menus' welfare, and how far it falls short of the bound on the scenarios where that is known. */
function shortfall(measures: Measures, ideal: Float64Array, responders: number) {
  const gaps = ideal.map((value, index) => value - measures.welfare[index]);
  const gap = controlledMean(gaps, measures.responders, responders);
  return {
    welfare: controlledMean(measures.welfare, measures.responders, responders),
    gap: { center: Math.max(0, gap.center), margin: gap.margin },
  };
}

async function sensitivityOf(
  market: Market,
  rules: Rules,
  scenarios: number,
  stream: number,
  pool: Pool,
  onShare: OnShare,
): Promise<Forecast["sensitivity"]> {
  const rows: Forecast["sensitivity"] = [];
  for (const rateShift of RATE_SHIFTS) {
    const rates = shiftedRates(market, rateShift);
    const task = { rules: { ...rules, endsAtDeadline: true }, stream, rateShift, tallied: false };
    const measures = await sampleMeasures(pool, scenarios, task, (done) =>
      onShare((rows.length + done) / RATE_SHIFTS.length),
    );
    rows.push({
      responseRate: Number(mean(rates).toFixed(9)),
      matchRate: estimate(measures, "matchRate", expectedResponders(market, rates)),
      matchQuality: estimate(measures, "matchQuality", expectedResponders(market, rates)),
    });
  }
  return rows;
}

/** The bound on the first few of the forecast's scenarios. */
async function boundPerScenario(
  market: Market,
  played: number,
  seed: number,
  pool: Pool,
): Promise<{ method: string; welfare: Float64Array }> {
  const stream = streamKey(seed, "forecast");
  const cost = hindsightCost(market);
  const fewest = isHuge(market) ? HUGE_MARKET.boundScenarios : BOUND_SCENARIOS.fewest;
  const wanted = Math.round(clamp(BOUND_SCENARIOS.work / cost, fewest, BOUND_SCENARIOS.most));
  const parts = spans(Math.min(wanted, played), TASKS);
  if (cost <= EXACT_BOUND_LIMIT) {
    const solved = await pool.run(
      "solveInHindsight",
      parts.map((span) => ({ ...span, stream, weighted: false })),
    );
    return { method: "hindsight", welfare: joined(solved.map(({ welfare }) => welfare)) };
  }
  const prices = await shadowPrices(pool, isHuge(market) ? HUGE_MARKET.priceScenarios : PRICE_SCENARIOS, seed, false);
  const bounded = await pool.run(
    "boundByPrices",
    parts.map((span) => ({ ...span, stream, prices })),
  );
  return { method: "dual-prices", welfare: joined(bounded) };
}
