import type { Market } from "../market.ts";
import { mean, spans, sum } from "../numbers.ts";
import { streamKey } from "../random.ts";
import type { OnShare, Pool } from "../threads/pool.ts";
import { type Rules, repricings } from "./campaign.ts";
import { MEASURES, type Measures, type MeasureTask, type Tallies } from "./measures.ts";

/** Scenarios are cut into this many tasks whatever the number of threads, so that sums are rounded the same way. */
export const TASKS = 8;
/** What a best assignment costs beyond reading its pairs once, in pairs read. */
const HINDSIGHT_COST = { patient: 100, provider: 10, setup: 2000 };
/** What the parts of a plain scenario cost, in arrivals without noise. An entry is one provider on one menu. */
const PLAY_COST = { patient: 0.8, entry: 0.04, entryWithNoise: 0.2, entryWithTemperature: 1, provider: 0.1, setup: 4 };

export function joined(parts: Float64Array[]): Float64Array {
  const whole = new Float64Array(parts.reduce((length, part) => length + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

function added(parts: Float64Array[]): Float64Array {
  return parts.reduce((total, part) => total.map((value, index) => value + part[index]));
}

/** Measures menus on the first `scenarios` of a stream, on all threads. */
export async function sampleMeasures(
  pool: Pool,
  scenarios: number,
  task: Omit<MeasureTask, "from" | "to">,
  onShare?: OnShare,
): Promise<Measures & Tallies> {
  const parts = await pool.run(
    "measure",
    spans(scenarios, TASKS).map((span) => ({ ...task, ...span })),
    onShare,
  );
  const column = (name: keyof (Measures & Tallies)): Float64Array[] => parts.map((part) => part[name]);
  return {
    ...(Object.fromEntries(MEASURES.map((name) => [name, joined(column(name))])) as Measures),
    matchesOfPatient: added(column("matchesOfPatient")),
    qualityOfPatient: added(column("qualityOfPatient")),
    loadOfProvider: added(column("loadOfProvider")),
  };
}

/** Each provider's dual price in hindsight, averaged over scenarios. */
export async function shadowPrices(
  pool: Pool,
  scenarios: number,
  seed: number,
  weighted: boolean,
): Promise<Float64Array> {
  const stream = streamKey(seed, "prices");
  const parts = await pool.run(
    "solveInHindsight",
    spans(scenarios, TASKS).map((span) => ({ ...span, stream, weighted })),
  );
  return added(parts.map(({ prices }) => prices)).map((total) => total / scenarios);
}

/** The rough cost of one scenario's best assignment, in pairs read. */
export function hindsightCost({ instance }: Market): number {
  const { patient, provider, setup } = HINDSIGHT_COST;
  return instance.provider.length + patient * instance.patients + provider * instance.providers + setup;
}

/** The rough cost of playing one scenario with menus of the given mean length, in arrivals without noise. */
export function playCost({ instance, noise, temperature }: Market, menuLength: number): number {
  const { patient, entry, entryWithNoise, entryWithTemperature, provider, setup } = PLAY_COST;
  const perEntry = temperature > 0 ? entryWithTemperature : noise > 0 ? entryWithNoise : entry;
  return instance.patients * (patient + perEntry * menuLength) + provider * instance.providers + setup;
}

/** The costs of a whole campaign beyond the arrivals of a plain one, in the units of `playCost`. */
const CAMPAIGN_COST = {
  patient: 8,
  repricedPair: 0.8,
  liveMenu: 100,
  liveMenuWithTaste: 2000,
  placedPair: 4,
  placedPatient: 100,
  /** Keeping households together searches until it converges, or else until its own budget is spent. */
  householdPair: { converging: 1000, budgeted: 50, leastBudget: 8e7 },
};

/** The rough cost of playing one scenario as a whole campaign. */
export function campaignCost(market: Market, { menus }: Rules): number {
  const { patients, provider } = market.instance;
  const perMenu = market.uncertain ? CAMPAIGN_COST.liveMenuWithTaste : CAMPAIGN_COST.liveMenu;
  const live = CAMPAIGN_COST.repricedPair * repricings(market) * provider.length + perMenu * sum(market.rate);
  const placing = CAMPAIGN_COST.placedPair * provider.length + CAMPAIGN_COST.placedPatient * patients;
  const closing = market.placeEveryone ? placing + togethernessCost(market) : 0;
  return CAMPAIGN_COST.patient * patients + ("prices" in menus ? live : 0) + closing;
}

function togethernessCost({ instance, rate }: Market): number {
  if (!instance.households) return 0;
  const { converging, budgeted, leastBudget } = CAMPAIGN_COST.householdPair;
  const pairsOfSilent = instance.provider.length * (1 - mean(rate));
  return Math.min(converging * pairsOfSilent, Math.max(leastBudget, budgeted * pairsOfSilent));
}
