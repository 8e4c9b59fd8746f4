import { type Allocation, allocate, createAllocation, NOBODY } from "../assignment/allocation.ts";
import { indices } from "../numbers.ts";
import type { Instance } from "../types.ts";

/** The cutoff of a provider whose places no patient goes without. It is below every priority. */
const NO_SHORTAGE = -1;

/**
 * Where places run short. A shortage is a set of full providers, with the patients who can go nowhere else, and its
 * cutoff is the highest priority at which one of them is left out. An assignment places the most patients at or above
 * every priority exactly when it places `placeable` in all, places everyone above their cutoff, and uses only pairs
 * whose patient and provider have the same cutoff.
 */
export interface Shortages {
  placeable: number;
  patientCutoff: Float64Array;
  providerCutoff: Float64Array;
}

/** Assigns patients by falling priority, each by a chain of moves. Where none exists, the search has found a shortage. */
export function findShortages(instance: Instance, priority: Float64Array): Shortages {
  const search = new ChainSearch(instance);
  const providerCutoff = new Float64Array(instance.providers).fill(NO_SHORTAGE);
  const options = (patient: number): number => instance.rowStart[patient + 1] - instance.rowStart[patient];
  const order = indices(instance.patients).sort((a, b) => priority[b] - priority[a] || options(a) - options(b));
  let placeable = 0;
  for (const patient of order) {
    if (search.admit(patient)) placeable++;
    else for (const provider of search.reached) providerCutoff[provider] = priority[patient];
  }
  const patientCutoff = Float64Array.from(search.allocation.provider, (held, patient) =>
    held === NOBODY ? priority[patient] : providerCutoff[held],
  );
  return { placeable, patientCutoff, providerCutoff };
}

/** A breadth-first search over providers for a chain of moves that ends at a free place. */
class ChainSearch {
  readonly allocation: Allocation;
  /** The full providers that the last search reached. */
  readonly reached: number[] = [];

  private readonly instance: Instance;
  /** Per provider, who would move to them. It stays set after a failed search, since no later chain can pass there. */
  private readonly mover: Int32Array;

  constructor(instance: Instance) {
    this.instance = instance;
    this.allocation = createAllocation(instance);
    this.mover = new Int32Array(instance.providers).fill(NOBODY);
  }

  admit(newcomer: number): boolean {
    const { reached, mover, allocation } = this;
    reached.length = 0;
    let patient = newcomer;
    let free = this.freeProvider(patient);
    for (let next = 0; next < reached.length && free === NOBODY; next++) {
      const full = reached[next];
      const held = allocation.load[full];
      // Starting at a different holder each time avoids rereading those who have nowhere left to go.
      for (let count = 0; count < held && free === NOBODY; count++) {
        patient = allocation.holder[allocation.firstPlace[full] + ((newcomer + count) % held)];
        free = this.freeProvider(patient);
      }
    }
    if (free === NOBODY) return false;
    while (free !== NOBODY) {
      const left = allocation.provider[patient];
      allocate(allocation, patient, free, 0);
      free = left;
      if (left !== NOBODY) patient = mover[left];
    }
    for (const provider of reached) mover[provider] = NOBODY;
    return true;
  }

  /** The patient's provider with the most free places, or `NOBODY`. Their full providers are queued. */
  private freeProvider(patient: number): number {
    const { rowStart, provider, capacity } = this.instance;
    const { mover, allocation } = this;
    let roomiest = NOBODY;
    let most = 0;
    for (let pair = rowStart[patient], end = rowStart[patient + 1]; pair < end; pair++) {
      const target = provider[pair];
      if (mover[target] !== NOBODY) continue;
      const room = capacity[target] - allocation.load[target];
      if (room > most) {
        most = room;
        roomiest = target;
      } else if (room === 0) {
        mover[target] = patient;
        this.reached.push(target);
      }
    }
    return roomiest;
  }
}
