import { type Market, nextPlaceCost } from "../market.ts";
import { createScenario, drawScenario, OUTSIDE, scenarioKey } from "../simulation/scenario.ts";
import { createPlayout, play } from "../simulation/simulator.ts";
import type { IterationTask } from "./iteration.ts";

/**
 * Fills in the marginals of a span of scenarios, by playing each forward and then reading it backward.
 *
 * If one more patient takes a place of a provider, only whoever took that provider's last place is displaced. They
 * take their fallback, which may displace somebody later, and so on. Read backward, that chain is one subtraction.
 */
export function backwardPass(market: Market, { iteration, from, to }: IterationTask): void {
  const { patients, providers, capacity } = market.instance;
  const { marginals, scenarios, shrinkage, price } = iteration;
  const scenario = createScenario(patients);
  const playout = createPlayout(market);
  const { places, taken, value, fillingArrivals, fallback, fallbackValue } = playout;
  const openUntil = new Float64Array(providers);
  const loss = new Float64Array(providers);
  for (let index = from; index < to; index++) {
    drawScenario(scenario, iteration.rate, scenarioKey(iteration.stream, index));
    play(market, iteration.offers, scenario, playout);
    for (let provider = 0; provider < providers; provider++) {
      openUntil[provider] = 1;
      loss[provider] = nextPlaceCost(market, provider, capacity[provider] - places[provider]);
    }
    // One more patient is as likely to come before any one responder as after them all.
    const gapLength = 1 / (scenario.responders + 1);
    for (let filling = playout.filled - 1; filling >= 0; filling--) {
      const arrival = fillingArrivals[filling];
      const patient = scenario.order[arrival];
      const next = fallback[filling];
      const onward =
        next === OUTSIDE
          ? market.priority[patient] * market.matchWeight
          : loss[next] + shrinkage * (price[next] - loss[next]);
      openUntil[taken[arrival]] = (arrival + 1) * gapLength;
      loss[taken[arrival]] = market.priority[patient] * (value[arrival] - fallbackValue[filling]) + onward;
    }
    for (let provider = 0, at = 2 * index; provider < providers; provider++, at += 2 * scenarios) {
      marginals[at] = openUntil[provider];
      marginals[at + 1] = loss[provider];
    }
  }
}
