import { findPair } from "../instances.ts";
import type { Market } from "../market.ts";
import { indices } from "../numbers.ts";
import { sharedFloats, sharedIntegers } from "../threads/shared.ts";
import type { Menus } from "../types.ts";

/**
 * Menus as flat arrays that all threads see. Patient `i`'s entries stand at `start[i]` up to `end[i]`, with room to
 * grow up to `start[i + 1]`. Where choices are certain, they stand in the order in which the patient takes them.
 */
export interface Offers {
  start: Int32Array;
  end: Int32Array;
  provider: Int32Array;
  quality: Float64Array;
}

/** Packs menus, leaving each the room to grow to `room` entries. */
export function toOffers({ instance, uncertain }: Market, menus: Menus, room = 0): Offers {
  const { patients, rowStart } = instance;
  if (menus.length !== patients) throw new RangeError(`There are ${menus.length} menus for ${patients} patients`);
  const start = sharedIntegers(patients + 1);
  menus.forEach((menu, patient) => {
    const allowed = rowStart[patient + 1] - rowStart[patient];
    start[patient + 1] = start[patient] + Math.max(menu.length, Math.min(room, allowed));
  });
  const end = sharedIntegers(patients);
  const provider = sharedIntegers(start[patients]);
  const quality = sharedFloats(start[patients]);
  menus.forEach((menu, patient) => {
    end[patient] = start[patient];
    for (const offered of menu) {
      const pair = findPair(instance, patient, offered);
      if (pair < 0) throw new RangeError(`Patient ${patient} is offered provider ${offered}, who is not allowed`);
      let entry = end[patient]++;
      for (; !uncertain && entry > start[patient] && quality[entry - 1] < instance.quality[pair]; entry--) {
        provider[entry] = provider[entry - 1];
        quality[entry] = quality[entry - 1];
      }
      provider[entry] = offered;
      quality[entry] = instance.quality[pair];
    }
  });
  return { start, end, provider, quality };
}

export function toMenus({ start, end, provider }: Offers): Menus {
  return indices(end.length).map((patient) =>
    indices(end[patient] - start[patient]).map((rank) => provider[start[patient] + rank]),
  );
}

/** The mean length of a menu. */
export function meanLength({ start, end }: Offers): number {
  return end.reduce((total, last, patient) => total + last - start[patient], 0) / Math.max(1, end.length);
}
