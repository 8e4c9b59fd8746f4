import { loadsOf } from "../placement/pairs.ts";
import type { Households, Instance } from "../types.ts";

/** What is left for the patients in `rest`, once the others hold their providers and some have declined theirs. */
export function remainderOf(
  instance: Instance,
  rest: number[],
  held: Int32Array,
  declined: Map<number, number[]>,
): Instance {
  const { providers, capacity, priority, panelSize, households } = instance;
  const rowStart = new Int32Array(rest.length + 1);
  const most = rest.reduce((pairs, patient) => pairs + instance.rowStart[patient + 1] - instance.rowStart[patient], 0);
  const provider = new Int32Array(most);
  const quality = new Float64Array(most);
  let pairs = 0;
  rest.forEach((patient, row) => {
    const refused = declined.get(patient);
    for (let pair = instance.rowStart[patient]; pair < instance.rowStart[patient + 1]; pair++) {
      if (refused?.includes(instance.provider[pair])) continue;
      provider[pairs] = instance.provider[pair];
      quality[pairs++] = instance.quality[pair];
    }
    rowStart[row + 1] = pairs;
  });
  const load = loadsOf(providers, held);
  return {
    patients: rest.length,
    providers,
    capacity: capacity.map((places, at) => places - load[at]),
    rowStart,
    provider: provider.subarray(0, pairs),
    quality: quality.subarray(0, pairs),
    priority: priority && Float64Array.from(rest, (patient) => priority[patient]),
    panelSize: load.map((taken, at) => taken + (panelSize?.[at] ?? 0)),
    households: households && householdsOf(households, rest, held),
  };
}

function householdsOf(households: Households, rest: number[], held: Int32Array): Households {
  const { of, isChild } = households;
  function placedWith(earlier: number[][] = [], counts: (patient: number) => unknown): number[][] {
    const lists = earlier.map((providers) => [...providers]);
    held.forEach((provider, patient) => {
      if (provider < 0 || of[patient] < 0 || !counts(patient)) return;
      lists[of[patient]] ??= [];
      lists[of[patient]].push(provider);
    });
    return lists;
  }
  return {
    of: Int32Array.from(rest, (patient) => of[patient]),
    isChild: isChild && Uint8Array.from(rest, (patient) => isChild[patient]),
    placedWith: placedWith(households.placedWith, () => true),
    childrenPlacedWith: placedWith(households.childrenPlacedWith, (patient) => isChild?.[patient]),
  };
}
