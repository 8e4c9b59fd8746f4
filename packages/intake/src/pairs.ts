import { counted, LIMITS } from "@empanel/domain";
import type { Instance } from "@empanel/matching";
import { refuse } from "./problems.ts";

const BLOCK_BITS = 16;
const BLOCK = 1 << BLOCK_BITS;
const IN_BLOCK = BLOCK - 1;
/** A provider and the number of a pair make one sortable number: both fit in a double. */
const PAIR_RADIX = 2 ** 32;

/** Pairs in the order in which they came. They are kept in blocks, so that growing never copies them. */
export interface PairList {
  file: string;
  size: number;
  blocks: { patient: Int32Array; provider: Int32Array; row: Int32Array; quality: Float64Array }[];
}

export type AllowedPairs = Pick<Instance, "rowStart" | "provider" | "quality">;

export interface Repeat {
  patient: number;
  provider: number;
  row: number;
  firstRow: number;
}

export function pairList(file: string): PairList {
  return { file, size: 0, blocks: [] };
}

/** A quality of NaN stands for a pair that was listed but is not allowed. */
export function addPair(list: PairList, patient: number, provider: number, quality: number, row: number): void {
  if (list.size === LIMITS.pairs)
    refuse({ file: list.file, row }, `it has more than the limit of ${counted(LIMITS.pairs, "pair")}`);
  const at = list.size & IN_BLOCK;
  if (at === 0) {
    const ints = (): Int32Array => new Int32Array(BLOCK);
    list.blocks.push({ patient: ints(), provider: ints(), row: ints(), quality: new Float64Array(BLOCK) });
  }
  const block = list.blocks[list.size++ >>> BLOCK_BITS];
  block.patient[at] = patient;
  block.provider[at] = provider;
  block.row[at] = row;
  // Adding zero turns -0 into 0.
  block.quality[at] = quality + 0;
}

function isRising(values: Float64Array, from: number, to: number): boolean {
  for (let at = from + 1; at < to; at++) if (values[at] < values[at - 1]) return false;
  return true;
}

/** Sorts pairs by patient and then provider. */
export function sortPairs(list: PairList, patients: number, onRepeat: (repeat: Repeat) => void): AllowedPairs {
  const { blocks, size } = list;
  const listedStart = new Int32Array(patients + 1);
  for (let pair = 0; pair < size; pair++) listedStart[blocks[pair >>> BLOCK_BITS].patient[pair & IN_BLOCK] + 1]++;
  for (let patient = 0; patient < patients; patient++) listedStart[patient + 1] += listedStart[patient];

  // The qualities' array first holds the sort keys. A quality is written only where its key has been read.
  const quality = new Float64Array(size);
  const next = listedStart.slice();
  for (let pair = 0; pair < size; pair++) {
    const block = blocks[pair >>> BLOCK_BITS];
    quality[next[block.patient[pair & IN_BLOCK]]++] = block.provider[pair & IN_BLOCK] * PAIR_RADIX + pair;
  }

  const rowStart = new Int32Array(patients + 1);
  const provider = new Int32Array(size);
  let kept = 0;
  for (let patient = 0; patient < patients; patient++) {
    let lastProvider = -1;
    let firstRow = 0;
    const [from, to] = [listedStart[patient], listedStart[patient + 1]];
    if (!isRising(quality, from, to)) quality.subarray(from, to).sort();
    for (let key = from; key < to; key++) {
      const pair = quality[key] >>> 0;
      const block = blocks[pair >>> BLOCK_BITS];
      const at = pair & IN_BLOCK;
      if (block.provider[at] === lastProvider) {
        onRepeat({ patient, provider: lastProvider, row: block.row[at], firstRow });
        continue;
      }
      lastProvider = block.provider[at];
      firstRow = block.row[at];
      if (Number.isNaN(block.quality[at])) continue;
      provider[kept] = lastProvider;
      quality[kept++] = block.quality[at];
    }
    rowStart[patient + 1] = kept;
  }
  if (kept === size) return { rowStart, provider, quality };
  return { rowStart, provider: provider.slice(0, kept), quality: quality.slice(0, kept) };
}
