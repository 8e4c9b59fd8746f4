/**
 * Reunites divided households by ejection chains (Glover, 1996). Members move to one provider even if that overfills it,
 * others move on to make room, and the chain is kept if it ends within capacity and has raised the objective.
 */
import { NOBODY } from "../assignment/allocation.ts";
import { findPair, forCommonProviders } from "../instances.ts";
import { loadCost } from "../market.ts";
import { groupsOf, type HouseholdProblem, sharingWorth, type TogethernessTerm } from "./togetherness.ts";

const LONGEST_CHAIN = 8;
/** How many providers a divided household tries, best first. */
const TRIES = 4;
const MOST_PASSES = 4;
/** The search ends after reading this many pairs for each pair of the instance, or the floor if that is more. */
const WORK = { perPair: 10, floor: 30_000_000 };
/** While a chain is under way, a patient over capacity costs this share of what the first move gained. */
const OVERFLOW_SHARE = 0.5;
const LEAST_GAIN = 1e-9;

interface Move {
  patients: number[];
  to: number;
  /** The change in the objective, and the same with the places valued at their prices. */
  gain: number;
  netGain: number;
}

class ChainSearch {
  work = 0;
  readonly provider: Int32Array;
  private readonly holders: Set<number>[];
  private readonly termOf: (TogethernessTerm | undefined)[];
  private readonly problem: HouseholdProblem;
  private readonly prices: Float64Array;

  constructor(problem: HouseholdProblem, start: Int32Array, prices: Float64Array) {
    this.problem = problem;
    this.prices = prices;
    this.provider = start.slice();
    this.holders = Array.from(problem.worths.capacity, () => new Set());
    start.forEach((held, patient) => void this.holders[held]?.add(patient));
    this.termOf = new Array(start.length);
    for (const term of problem.terms) for (const member of term.members) this.termOf[member] = term;
  }

  /** Tries to bring the household's members, or two of its groups, to one provider. */
  gather(term: TogethernessTerm): boolean {
    const groups = [...groupsOf(term, this.provider)];
    const isWhole = groups.length === 1 && term.placedWith.every((other) => other === groups[0][0]);
    if (groups.length === 0 || isWhole) return false;
    const moves: Move[] = [];
    const everyone = groups.flatMap(([, members]) => members);
    const children = everyone.filter((member) => term.children.includes(member));
    for (const patients of [everyone, children, ...groups.map(([, members]) => members)]) {
      if (patients.length > 0) this.forMoves(patients, LEAST_GAIN, (move) => moves.push(move));
    }
    moves.sort((a, b) => b.netGain - a.netGain);
    return moves.slice(0, TRIES).some((move) => this.tryChain(move));
  }

  private overflow(provider: number, change = 0): number {
    return Math.max(0, this.holders[provider].size + change - this.problem.worths.capacity[provider]);
  }

  private costOfChange(provider: number, change: number): number {
    if (this.problem.market.balanceSlope === 0) return 0;
    const load = this.holders[provider].size;
    return loadCost(this.problem.market, provider, load + change) - loadCost(this.problem.market, provider, load);
  }

  /** Visits each way to put these patients, who are of one household, with one provider, if its net gain is above `bar`. */
  private forMoves(patients: number[], bar: number, visit: (move: Move) => void): void {
    const { worths } = this.problem;
    const term = this.termOf[patients[0]];
    const groups = term ? groupsOf(term, this.provider) : new Map([[this.provider[patients[0]], patients]]);
    const staying = new Map<number, number[]>();
    let leavingGain = 0;
    let refund = 0;
    for (const [at, members] of groups) {
      const rest = members.filter((member) => !patients.includes(member));
      staying.set(at, rest);
      leavingGain -= this.costOfChange(at, rest.length - members.length);
      refund += this.prices[at] * (members.length - rest.length);
      if (term) leavingGain += sharingWorth(term, rest, at) - sharingWorth(term, members, at);
    }
    for (const patient of patients) leavingGain -= worths.quality[findPair(worths, patient, this.provider[patient])];
    this.work += patients.length * (worths.rowStart[patients[0] + 1] - worths.rowStart[patients[0]]);

    // With every provider who has nobody of the household, sharing is worth the same.
    const familiar = [...groups.keys(), ...(term?.placedWith ?? []), ...(term?.childrenPlacedWith ?? [])];
    const sharingElsewhere = term ? sharingWorth(term, patients, NOBODY) : 0;
    forCommonProviders(worths, patients, (to, worth) => {
      let sharing = sharingElsewhere;
      let returning = 0;
      let stayers = 0;
      if (familiar.includes(to)) {
        const rest = staying.get(to) ?? [];
        stayers = rest.length;
        returning = (groups.get(to)?.length ?? 0) - stayers;
        sharing = term ? sharingWorth(term, [...rest, ...patients], to) - sharingWorth(term, rest, to) : 0;
      }
      if (returning === patients.length || worths.capacity[to] < patients.length + stayers) return;
      const balance = this.costOfChange(to, patients.length - returning) - this.costOfChange(to, -returning);
      const gain = leavingGain + worth + sharing - balance;
      const netGain = gain + refund - this.prices[to] * patients.length;
      if (netGain > bar) visit({ patients, to, gain, netGain });
    });
  }

  private allocate(patient: number, provider: number): void {
    this.holders[this.provider[patient]].delete(patient);
    this.holders[provider].add(patient);
    this.provider[patient] = provider;
  }

  /** The best move of a household's members, or of one patient, away from an overfull provider. */
  private bestEjection(from: number, moved: Set<number>, overflowCost: number): Move | undefined {
    let best: Move | undefined;
    let bestScore = -Infinity;
    const consider = (patients: number[]): void => {
      const relief = this.overflow(from) - this.overflow(from, -patients.length);
      this.forMoves(patients, bestScore - overflowCost * relief, (move) => {
        const crowding = this.overflow(move.to, patients.length) - this.overflow(move.to);
        const score = move.netGain + overflowCost * (relief - crowding);
        if (score > bestScore) [best, bestScore] = [move, score];
      });
    };
    for (const patient of this.holders[from]) {
      if (moved.has(patient)) continue;
      const group = this.termOf[patient]?.members.filter((member) => this.provider[member] === from) ?? [patient];
      if (group[0] === patient) consider(group);
      // Dividing another household pays only if it is bound more loosely.
      if (group.length > 1 && (this.termOf[patient]?.worth ?? 0) < overflowCost / OVERFLOW_SHARE) consider([patient]);
    }
    return best;
  }

  private tryChain(first: Move): boolean {
    const undo: [patient: number, provider: number][] = [];
    const moved = new Set<number>();
    const entered: number[] = [];
    let gain = 0;
    for (let move: Move | undefined = first; move && entered.length < LONGEST_CHAIN; ) {
      for (const patient of move.patients) {
        undo.push([patient, this.provider[patient]]);
        moved.add(patient);
        this.allocate(patient, move.to);
      }
      gain += move.gain;
      entered.push(move.to);
      const overfull = entered.find((provider) => this.overflow(provider) > 0) ?? NOBODY;
      if (overfull === NOBODY && gain > LEAST_GAIN) return true;
      move = overfull === NOBODY ? undefined : this.bestEjection(overfull, moved, OVERFLOW_SHARE * first.netGain);
    }
    for (const [patient, provider] of undo.reverse()) this.allocate(patient, provider);
    return false;
  }
}

/** An assignment of the same patients that is no worse. `prices` only guide the search. */
export function reunite(problem: HouseholdProblem, start: Int32Array, prices: Float64Array): Int32Array {
  const search = new ChainSearch(problem, start, prices);
  const budget = Math.max(WORK.floor, WORK.perPair * problem.worths.provider.length);
  for (let pass = 0, improved = true; improved && pass < MOST_PASSES; pass++) {
    improved = false;
    for (const term of problem.terms) if (search.work < budget && search.gather(term)) improved = true;
  }
  return search.provider;
}
