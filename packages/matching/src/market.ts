import { clamp, largest, mean, sum } from "./numbers.ts";
import { findParties, type Parties } from "./parties.ts";
import type { ChoiceModel, Instance, PlanSettings } from "./types.ts";

const NO_CEILING = Number.MAX_VALUE;

/** An instance with its choice model and objective: all that the simulator and the search need to know. */
export interface Market {
  instance: Instance;
  /** Per patient, the chance of a response. A ward has that of their guardian. */
  rate: Float64Array;
  priority: Float64Array;
  hasOutsideOption: boolean;
  outsideOption: number;
  noise: number;
  temperature: number;
  /** Whether noise or a temperature makes choices random. */
  uncertain: boolean;
  /** Noisy values are clipped to [0, ceiling]: 1 for qualities on the unit scale, and otherwise out of reach. */
  ceiling: number;
  matchWeight: number;
  /** Whether those who do not choose are assigned at the close. */
  placeEveryone: boolean;
  /** Per provider, their current panel less the even workload. */
  surplus: Float64Array;
  /** A provider whose workload is `d` patients off the even one costs `balanceSlope * d² / 2`. */
  balanceSlope: number;
  /** Who responds together. Absent where all respond alone. */
  parties?: Parties;
  rateFactors?: Float64Array;
}

export function createMarket(
  instance: Instance,
  model: ChoiceModel & Partial<Pick<PlanSettings, "matchWeight" | "balance" | "placeEveryone" | "rateFactors">>,
): Market {
  const answeredBy = instance.households?.answeredBy;
  const rate = Float64Array.from({ length: instance.patients }, (_, patient) => {
    const own = instance.responseRate?.[answeredBy?.[patient] ?? patient] ?? Number.NaN;
    return Number.isNaN(own) ? model.responseRate : own;
  });
  const outsideOption = model.outsideOption ?? 0;
  const even = evenWorkload(instance, model.placeEveryone ? instance.patients : sum(rate));
  return {
    instance,
    rate,
    priority: instance.priority ?? new Float64Array(instance.patients).fill(1),
    hasOutsideOption: model.outsideOption !== undefined,
    outsideOption,
    noise: model.noise,
    temperature: model.temperature,
    uncertain: model.noise > 0 || model.temperature > 0,
    ceiling: Math.max(largest(instance.quality), outsideOption) <= 1 ? 1 : NO_CEILING,
    matchWeight: model.matchWeight ?? 0,
    rateFactors: model.rateFactors,
    placeEveryone: model.placeEveryone ?? false,
    surplus: Float64Array.from(instance.capacity, (_, provider) => (instance.panelSize?.[provider] ?? 0) - even),
    balanceSlope: (model.balance ?? 0) / Math.max(1, even),
  };
}

export function marketOf(instance: Instance, settings: PlanSettings): Market {
  return { ...createMarket(instance, settings), parties: findParties(instance) };
}

/** The workload of each provider who takes patients, if their panels and the expected matches were shared equally. */
function evenWorkload({ capacity, panelSize }: Instance, responders: number): number {
  let open = 0;
  let panels = 0;
  capacity.forEach((places, provider) => {
    if (places === 0) return;
    open++;
    panels += panelSize?.[provider] ?? 0;
  });
  return (panels + Math.min(responders, sum(capacity))) / Math.max(1, open);
}

/** What a match adds to the objective, before its effect on others. */
export function worthOf(market: Market, patient: number, value: number, outside: number): number {
  return market.priority[patient] * (value - outside + market.matchWeight);
}

/** What the objective loses to uneven workloads when a provider with `load` new patients takes one more. */
export function nextPlaceCost(market: Market, provider: number, load: number): number {
  return market.balanceSlope * (market.surplus[provider] + load + 0.5);
}

/** What the objective loses to uneven workloads for all of a provider's `load` new patients. */
export function loadCost(market: Market, provider: number, load: number): number {
  return market.balanceSlope * load * (market.surplus[provider] + load / 2);
}

/** The mean number of responders at these rates. */
export function expectedResponders({ rateFactors }: Market, rate: Float64Array): number {
  return rateFactors ? mean(rateFactors.map((factor) => sum(rate.map((own) => Math.min(1, factor * own))))) : sum(rate);
}

/** Every patient's response rate, moved by `shift` within [0, 1]. */
export function shiftedRates(market: Market, shift: number): Float64Array {
  return market.rate.map((rate) => clamp(rate + shift, 0, 1));
}
