import type { Span } from "../numbers.ts";
import type { Offers } from "../simulation/offers.ts";
import type { Pairs } from "./shortlist.ts";

/** Stands for "nothing added" or "nothing dropped" in a move. */
export const NONE = -1;

/** The best change to each menu of a batch, by position in the batch. A move adds, drops, or does both. */
export interface Moves {
  /** The expected rise of the objective. 0 means that the menu stays. */
  gain: Float64Array;
  addedPair: Int32Array;
  /** The added provider goes in before the entry that has this rank now. */
  addedRank: Int32Array;
  droppedRank: Int32Array;
}

/**
 * One iteration of the search: fresh scenarios get a backward pass, and then a batch of patients each find their best move.
 * The arrays are in shared memory, and no two tasks write to the same element.
 */
export interface Iteration {
  offers: Offers;
  /** Where candidates come from, if not from all pairs. A move's pair is then one of these. */
  shortlist?: Pairs;
  minMenuSize: number;
  /** How many providers are tried beside those on a menu. */
  candidates: number;
  /** From 0 to 1: how far a loss in one scenario is drawn toward its mean. That trades a little bias for less noise. */
  shrinkage: number;
  /** A move's gain counts only beyond this many standard errors. */
  caution: number;
  /** The size of a typical quality. */
  scale: number;
  batch: Int32Array;
  /** The market's response rates, but lowered for the batch so that each of them is absent often enough. */
  rate: Float64Array;
  stream: number;
  scenarios: number;
  /**
   * Two numbers at `2 * (provider * scenarios + scenario)`: the share of the campaign for which the provider has a free
   * place, and what the other patients lose if one more patient takes a place in that time.
   */
  marginals: Float64Array;
  /** Per provider, running means of those two numbers. They guide the choice of candidates. */
  availability: Float64Array;
  price: Float64Array;
  moves: Moves;
}

/** A span of an iteration's scenarios, or of its batch. */
export interface IterationTask extends Span {
  iteration: Iteration;
}
