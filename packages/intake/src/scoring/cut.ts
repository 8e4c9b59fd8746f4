import { LIMITS } from "@empanel/domain";
import { createRandom } from "@empanel/matching";
import type { Patient } from "../rosters/patients/patient.ts";
import { createMarket, type Pace } from "./prices.ts";
import { FORBIDDEN, type Scorer } from "./scorer.ts";

/** Rosters with up to this many pairs keep every allowed one. */
const UNCUT_PAIRS = 4_000_000;
const FEWEST_CANDIDATES = 100;

/**
 * The parts of a patient's candidates. Each is the best by quality less price at one response rate, and rate 0 has no
 * prices. They span the rates because nobody knows the true one.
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

/** `realPairs` are kept beside the candidates. */
export function candidatesPerPatient(patients: number, realPairs = 0): number {
  const wanted = Math.max(FEWEST_CANDIDATES, UNCUT_PAIRS / patients);
  return Math.floor(Math.min(wanted, LIMITS.pairsPerPatient, (LIMITS.pairs - realPairs) / patients));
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
  const net = new Float64Array(capacity.length);
  const scratch = new Float64Array(most);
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
          fillNet(net, quality, weight, price, isKept);
          kept += keepBest(net, isKept, Math.round(share * most) - kept, random.below(net.length), scratch);
        }
        for (const provider of patient.realProviders ?? []) isKept[provider] = 1;
        use(index, isKept);
      }
      for (const market of priced) market.visit(patient, quality, weight);
    }
  }
}

/** Marks the best providers not yet marked, and says how many. Ties go to those nearest after `start`. */
function keepBest(net: Float64Array, isKept: Uint8Array, wanted: number, start: number, scratch: Float64Array): number {
  if (wanted === 0) return 0;
  const least = nthLargest(net, scratch.subarray(0, wanted));
  let kept = 0;
  for (let provider = 0; provider < net.length; provider++) {
    if (net[provider] <= least) continue;
    isKept[provider] = 1;
    kept++;
  }
  if (least === FORBIDDEN) return kept;
  for (let provider = start; kept < wanted; provider = provider + 1 === net.length ? 0 : provider + 1) {
    if (net[provider] !== least) continue;
    isKept[provider] = 1;
    kept++;
  }
  return kept;
}

/** The value whose rank is the length of `heap`, which holds the largest values so far with the least on top. */
function nthLargest(values: Float64Array, heap: Float64Array): number {
  heap.fill(-Infinity);
  for (let index = 0; index < values.length; index++) {
    const value = values[index];
    if (value <= heap[0]) continue;
    let at = 0;
    for (let child = 1; child < heap.length; child = 2 * at + 1) {
      if (child + 1 < heap.length) child += Number(heap[child + 1] < heap[child]);
      if (heap[child] >= value) break;
      heap[at] = heap[child];
      at = child;
    }
    heap[at] = value;
  }
  return heap[0];
}

function fillNet(
  net: Float64Array,
  quality: Float64Array,
  weight: number,
  price: Float64Array,
  isKept: Uint8Array,
): void {
  for (let provider = 0; provider < net.length; provider++) {
    net[provider] = isKept[provider] ? FORBIDDEN : weight * quality[provider] - price[provider];
  }
}
