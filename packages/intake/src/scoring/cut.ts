import { LIMITS } from "@empanel/domain";
import { createRandom } from "@empanel/matching";
import type { Patient } from "../rosters/patients.ts";
import { createMarket, type Pace } from "./prices.ts";
import { FORBIDDEN, type Scorer } from "./scorer.ts";

/** Rosters with up to this many pairs keep every allowed one. */
const UNCUT_PAIRS = 4_000_000;
const FEWEST_CANDIDATES = 100;

/**
 * The parts of a patient's candidates. Each is the best by quality less price at one response rate, and rate 0 has no
 * prices. They span the rates because nobody knows the true one, and so that a replay meets the pairs that its plan had.
 */
const PARTS = [
  { responseRate: 1, share: 0.3 },
  { responseRate: 0.6, share: 0.3 },
  { responseRate: 0.3, share: 0.2 },
  { responseRate: 0, share: 0.2 },
];

/** A pass through the roster for each pace. Prices go on moving in the last, which spreads patients who are alike. */
const PACES: Pace[] = [
  { stride: 1, step: 0.08 },
  { stride: 0.3, step: 0.03 },
  { stride: 0.1, step: 0.01 },
];

export function candidatesPerPatient(patients: number): number {
  const wanted = Math.max(FEWEST_CANDIDATES, UNCUT_PAIRS / patients);
  return Math.floor(Math.min(wanted, LIMITS.pairsPerPatient, LIMITS.pairs / patients));
}

/** Scores each patient, in any order, and hands over a mark for each provider whose pair is kept. */
export function forEachCut(
  patients: Patient[],
  capacity: number[],
  scorer: Scorer,
  most: number,
  use: (patient: number, isKept: Uint8Array) => void,
): void {
  const { quality } = scorer;
  const isKept = new Uint8Array(capacity.length);
  if (capacity.length <= most) {
    for (const [index, patient] of patients.entries()) {
      scorer.score(patient);
      for (let provider = 0; provider < isKept.length; provider++)
        isKept[provider] = quality[provider] === FORBIDDEN ? 0 : 1;
      use(index, isKept);
    }
    return;
  }

  const random = createRandom(0);
  const order = Int32Array.from(patients.keys());
  const markets = PARTS.map(({ responseRate }) => createMarket(capacity, patients, responseRate));
  const priced = markets.filter((_, part) => PARTS[part].responseRate > 0);
  const meanPriority = patients.reduce((sum, { priority = 1 }) => sum + priority, 0) / patients.length || 1;
  const keepBest = bestKeeper(quality, isKept, most);
  for (const pace of PACES) {
    for (const market of priced) market.setPace(pace);
    for (const index of random.shuffle(order)) {
      const patient = patients[index];
      const weight = Math.max(1e-6, (patient.priority ?? 1) / meanPriority);
      scorer.score(patient);
      if (pace === PACES.at(-1)) {
        isKept.fill(0);
        let share = 0;
        let kept = 0;
        for (const [part, { price }] of markets.entries()) {
          share += PARTS[part].share;
          kept += keepBest(Math.round(share * most) - kept, weight, price, random.below(isKept.length));
        }
        use(index, isKept);
      }
      for (const market of priced) market.visit(patient, quality, weight);
    }
  }
}

/** Marks the best providers not yet marked, and says how many. Ties go to those nearest after `start`. */
function bestKeeper(
  quality: Float64Array,
  isKept: Uint8Array,
  most: number,
): (wanted: number, weight: number, price: Float64Array, start: number) => number {
  const nets = new Float64Array(most);
  const best = new Int32Array(most);
  return (wanted, weight, price, start) => {
    let size = 0;
    let least = wanted > 0 ? FORBIDDEN : Infinity;
    for (let left = quality.length, provider = start; left > 0; left--, provider++) {
      if (provider === quality.length) provider = 0;
      const net = weight * quality[provider] - price[provider];
      if (net <= least || isKept[provider]) continue;
      let at = size < wanted ? size++ : size - 1;
      for (; at > 0 && nets[at - 1] < net; at--) {
        nets[at] = nets[at - 1];
        best[at] = best[at - 1];
      }
      nets[at] = net;
      best[at] = provider;
      if (size === wanted) least = nets[size - 1];
    }
    for (let at = 0; at < size; at++) isKept[best[at]] = 1;
    return size;
  };
}
