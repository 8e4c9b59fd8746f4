import { type Market, worthOf } from "../market.ts";
import { positive } from "../numbers.ts";
import { hash } from "../random.ts";
import { appeal, outsideAppeal, outsideValue, responds, scenarioKey, trueValue } from "../simulation/scenario.ts";
import { type Iteration, type IterationTask, NONE } from "./iteration.ts";
import { createOptions, listOptions, type Options } from "./options.ts";

/** As shares of a typical quality: the appeal that settles a tie by rank, and the least gain that is not rounding. */
const TIE_BREAK = 1e-11;
const LEAST_GAIN = 1e-9;

/** Under noise a scenario costs more than a patient's draw of it, so each serves several draws. */
export function drawsPerScenario({ uncertain }: Market): number {
  return uncertain ? 2 : 1;
}

/** Working space for one patient. The arrays but `both` are per option. */
interface Worksheet {
  options: Options;
  /** In the scenario at hand: until when the option is open, how much it appeals, and what taking it is worth to all. */
  until: Float64Array;
  seems: Float64Array;
  net: Float64Array;
  /** Summed over scenarios: the gain from dropping an entry of the menu, or from adding a candidate. */
  alone: Float64Array;
  /** The sum of the squares of those gains, from which their standard error follows. */
  squares: Float64Array;
  /** At `entry * candidates + candidate`: what doing both gains beyond the sum of the two. */
  both: Float64Array;
}

/**
 * Finds the best move for each patient in a span of the batch.
 *
 * A patient is priced on the scenarios in which they are absent. Put into such a scenario, they change the objective by
 * exactly their own worth less the loss at the provider whom they take, whatever their menu. So every addition, drop
 * and swap is priced at once and without bias, and the moment of their response is averaged out, not sampled.
 */
export function priceMoves(market: Market, { iteration, from, to }: IterationTask): void {
  const { start, end } = iteration.offers;
  let longest = 0;
  for (let index = from; index < to; index++) {
    longest = Math.max(longest, end[iteration.batch[index]] - start[iteration.batch[index]]);
  }
  const options = createOptions(market.instance.providers, longest, iteration.candidates);
  const size = options.provider.length;
  const sheet: Worksheet = {
    options,
    until: new Float64Array(size),
    seems: new Float64Array(size),
    net: new Float64Array(size),
    alone: new Float64Array(size),
    squares: new Float64Array(size),
    both: new Float64Array(longest * (size - longest)),
  };
  const draws = drawsPerScenario(market);
  for (let index = from; index < to; index++) {
    const patient = iteration.batch[index];
    listOptions(market, iteration, patient, options);
    sheet.alone.fill(0);
    sheet.squares.fill(0);
    sheet.both.fill(0);
    let samples = 0;
    for (let scenario = 0; scenario < iteration.scenarios; scenario++) {
      const key = scenarioKey(iteration.stream, scenario);
      if (responds(key, patient, iteration.rate[patient])) continue;
      for (let draw = 0; draw < draws; draw++, samples++) {
        readMarginals(market, iteration, patient, scenario, hash(hash(~key, patient), draw), sheet);
        addGains(sheet);
      }
    }
    chooseMove(iteration, index, samples, sheet);
  }
}

function readMarginals(
  market: Market,
  { marginals, scenarios, scale, shrinkage, price }: Iteration,
  patient: number,
  scenario: number,
  taste: number,
  { options, until, seems, net }: Worksheet,
): void {
  const { provider, quality, rank, listed, count } = options;
  const outside = outsideValue(market, taste);
  const least = outsideAppeal(market, taste, outside);
  const tieBreak = TIE_BREAK * scale;
  for (let option = 0; option < count; option++) {
    const at = 2 * (provider[option] * scenarios + scenario);
    const value = trueValue(market, taste, provider[option], quality[option]);
    const attraction = appeal(market, taste, provider[option], value);
    until[option] = marginals[at] * +(attraction >= least);
    seems[option] = attraction - tieBreak * (2 * rank[option] + +(option < listed));
    // The mean counts this patient among those who want the providers on their menu, so only candidates are shrunk toward it.
    const pull = option < listed ? 0 : shrinkage * (price[provider[option]] - marginals[at + 1]);
    net[option] = worthOf(market, patient, value, outside) - marginals[at + 1] - pull;
  }
}

/** Walks through the campaign in stretches over which the patient's first and second choice stay the same. */
function addGains({ options: { listed, count }, until, seems, net, alone, squares, both }: Worksheet): void {
  const candidates = count - listed;
  for (let now = 0; now < 1; ) {
    let first = NONE;
    let second = NONE;
    let firstSeems = -Infinity;
    let secondSeems = -Infinity;
    for (let entry = 0; entry < listed; entry++) {
      if (seems[entry] <= secondSeems || until[entry] <= now) continue;
      if (seems[entry] > firstSeems) {
        second = first;
        secondSeems = firstSeems;
        first = entry;
        firstSeems = seems[entry];
      } else {
        second = entry;
        secondSeems = seems[entry];
      }
    }
    if (first === NONE) {
      for (let option = listed; option < count; option++) {
        const ifAdded = positive(until[option] - now) * net[option];
        alone[option] += ifAdded;
        squares[option] += ifAdded * ifAdded;
      }
      return;
    }
    const firstNet = net[first];
    const secondNet = second === NONE ? 0 : net[second];
    const end = second === NONE ? until[first] : Math.min(until[first], until[second]);
    const ifDropped = (end - now) * (secondNet - firstNet);
    alone[first] += ifDropped;
    squares[first] += ifDropped * ifDropped;
    for (let option = listed, cell = first * candidates; option < count; option++, cell++) {
      const share = +(seems[option] > secondSeems) * (positive(until[option] - now) - positive(until[option] - end));
      const ifAdded = +(seems[option] > firstSeems) * share * (net[option] - firstNet);
      alone[option] += ifAdded;
      squares[option] += ifAdded * ifAdded;
      both[cell] += share * (net[option] - secondNet) - ifAdded;
    }
    now = end;
  }
}

function chooseMove(
  iteration: Iteration,
  index: number,
  samples: number,
  { options, alone, squares, both }: Worksheet,
): void {
  const { offers, moves, caution } = iteration;
  const { listed, count } = options;
  const patient = iteration.batch[index];
  const hasRoom = offers.end[patient] < offers.start[patient + 1];
  const rounding = LEAST_GAIN * iteration.scale * samples;
  let best = 0;
  let added = NONE;
  let dropped = NONE;
  for (let entry = 0; entry < listed && listed > iteration.minMenuSize; entry++) {
    const gain = alone[entry] - caution * Math.sqrt(squares[entry]);
    if (gain <= best + rounding) continue;
    best = gain;
    dropped = entry;
  }
  for (let option = listed; option < count; option++) {
    // A promotion is priced as a second copy of the entry, ahead of the first. The first then never counts.
    const promotes = options.listedFor[options.provider[option]] === patient;
    const ifAdded = alone[option] - caution * Math.sqrt(squares[option]);
    if ((hasRoom || promotes) && ifAdded > best + rounding) {
      best = ifAdded;
      added = option;
      dropped = promotes ? options.provider.indexOf(options.provider[option]) : NONE;
    }
    for (let entry = 0; entry < listed && !promotes; entry++) {
      const ifSwapped = alone[option] + alone[entry] + both[entry * (count - listed) + option - listed];
      const gain = ifSwapped - caution * Math.sqrt(squares[option] + squares[entry]);
      if (gain <= best + rounding) continue;
      best = gain;
      added = option;
      dropped = entry;
    }
  }
  moves.gain[index] = best / Math.max(1, samples);
  moves.addedPair[index] = added === NONE ? NONE : options.pair[added];
  moves.addedRank[index] = added === NONE ? NONE : options.rank[added];
  moves.droppedRank[index] = dropped;
}
