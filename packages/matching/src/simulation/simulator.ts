import type { Market } from "../market.ts";
import type { Offers } from "./offers.ts";
import { appeal, OUTSIDE, outsideAppeal, outsideValue, type Scenario, tasteOf, trueValue } from "./scenario.ts";

const LOOKAHEAD_ARRIVALS = 128;

/** What happened in one scenario. */
export interface Playout {
  /** The paper's y: each provider's free places. */
  places: Int32Array;
  /** Per arrival, the provider taken or `OUTSIDE`, and the true value of that. */
  taken: Int32Array;
  value: Float64Array;
  /** The first `filled` entries are the arrivals that took a provider's last place. */
  fillingArrivals: Int32Array;
  filled: number;
  /** Per filling arrival, what the patient would have taken instead, and its true value. */
  fallback: Int32Array;
  fallbackValue: Float64Array;
  /** The patients who had a menu and found all of it taken. */
  stranded: number;
  /** Working space: the entries of one menu that have a free place. */
  available: Int32Array;
}

export function createPlayout({ instance: { patients, providers } }: Market): Playout {
  return {
    places: new Int32Array(providers),
    taken: new Int32Array(patients),
    value: new Float64Array(patients),
    fillingArrivals: new Int32Array(providers),
    filled: 0,
    fallback: new Int32Array(providers),
    fallbackValue: new Float64Array(providers),
    stranded: 0,
    available: new Int32Array(providers + 1),
  };
}

/**
 * Plays a scenario: each responder in turn takes the most appealing provider on their menu who has a free place,
 * unless the outside option appeals more. A tie goes to the provider listed first.
 */
export function play(market: Market, offers: Offers, scenario: Scenario, playout: Playout): void {
  playout.places.set(market.instance.capacity);
  playout.stranded = 0;
  playout.filled = 0;
  if (market.uncertain) playUncertain(market, offers, scenario, playout);
  else playCertain(market, offers, scenario, playout);
}

function recordFilling(playout: Playout, arrival: number, fallback: number, fallbackValue: number): void {
  playout.fillingArrivals[playout.filled] = arrival;
  playout.fallback[playout.filled] = fallback;
  playout.fallbackValue[playout.filled++] = fallbackValue;
}

/**
 * Enters the next arrivals' first offers, which most of them take. In a large market each is a miss in the processor's
 * cache, and in a loop of their own those overlap.
 */
function noteFirstOffers(
  { start, end, provider, quality }: Offers,
  order: Int32Array,
  from: number,
  to: number,
  { taken, value }: Playout,
): void {
  for (let arrival = from; arrival < to; arrival++) {
    const entry = start[order[arrival]];
    const hasMenu = entry < end[order[arrival]];
    taken[arrival] = hasMenu ? provider[entry] : 0;
    value[arrival] = hasMenu ? quality[entry] : -Infinity;
  }
}

/** Without noise the offers stand in order of appeal, so the first with a free place settles the choice. */
function playCertain(market: Market, offers: Offers, { order, responders }: Scenario, playout: Playout): void {
  const { start, end, provider, quality } = offers;
  const { places, taken, value } = playout;
  const outside = market.outsideOption;
  for (let arrival = 0; arrival < responders; arrival++) {
    if (arrival % LOOKAHEAD_ARRIVALS === 0)
      noteFirstOffers(offers, order, arrival, Math.min(responders, arrival + LOOKAHEAD_ARRIVALS), playout);
    if (value[arrival] >= outside && places[taken[arrival]] > 1) {
      places[taken[arrival]]--;
      continue;
    }
    const patient = order[arrival];
    const last = end[patient];
    let entry = start[patient];
    while (entry < last && places[provider[entry]] === 0) entry++;
    if (entry === last || quality[entry] < outside) {
      if (entry === last && last > start[patient]) playout.stranded++;
      taken[arrival] = OUTSIDE;
      value[arrival] = outside;
      continue;
    }
    taken[arrival] = provider[entry];
    value[arrival] = quality[entry];
    if (--places[provider[entry++]] > 0) continue;
    while (entry < last && places[provider[entry]] === 0) entry++;
    if (entry < last && quality[entry] >= outside) recordFilling(playout, arrival, provider[entry], quality[entry]);
    else recordFilling(playout, arrival, OUTSIDE, outside);
  }
}

function playUncertain(market: Market, offers: Offers, scenario: Scenario, playout: Playout): void {
  const { start, end, provider, quality } = offers;
  const { places, taken, value, available } = playout;
  for (let arrival = 0; arrival < scenario.responders; arrival++) {
    const patient = scenario.order[arrival];
    let count = 0;
    for (let entry = start[patient], last = end[patient]; entry < last; entry++) {
      available[count] = entry;
      // Counts the entry if it has a free place, with no branch for the processor to guess wrong.
      count += (0 - places[provider[entry]]) >>> 31;
    }
    if (count === 0 && end[patient] > start[patient]) playout.stranded++;
    const taste = tasteOf(scenario, patient);
    let best = OUTSIDE;
    let bestValue = outsideValue(market, taste);
    let bestAppeal = outsideAppeal(market, taste, bestValue);
    let second = OUTSIDE;
    let secondValue = bestValue;
    let secondAppeal = bestAppeal;
    // From the bottom of the menu up, so that a tie falls to the higher entry and never to the outside option.
    while (count > 0) {
      const entry = available[--count];
      const worth = trueValue(market, taste, provider[entry], quality[entry]);
      const seems = appeal(market, taste, provider[entry], worth);
      if (seems < secondAppeal) continue;
      if (seems < bestAppeal) {
        second = provider[entry];
        secondValue = worth;
        secondAppeal = seems;
        continue;
      }
      second = best;
      secondValue = bestValue;
      secondAppeal = bestAppeal;
      best = provider[entry];
      bestValue = worth;
      bestAppeal = seems;
    }
    taken[arrival] = best;
    value[arrival] = bestValue;
    if (best !== OUTSIDE && --places[best] === 0) recordFilling(playout, arrival, second, secondValue);
  }
}
