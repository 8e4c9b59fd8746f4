import { largest, sum } from "../numbers.ts";
import type { Assignment, Instance } from "../types.ts";
import { type Allocation, allocate, clearAllocation, createAllocation, NOBODY } from "./allocation.ts";
import { auctionPrices } from "./auction.ts";
import { PathSearch } from "./shortest-paths.ts";
import { createShortlists, SHORTLIST_LENGTH } from "./shortlists.ts";

/** Shortest paths from zero prices give way to the auction after reading this many rows and shortlists per patient. */
const PATIENCE = { rows: 1, shortlists: 40 };

/**
 * An exact maximum-weight assignment with capacities and forbidden pairs, and the dual prices that prove it.
 *
 * Shortest paths alone solve an instance with little competition. Where they prove slow, an auction guesses the prices
 * and the paths start again from that guess. Ties fall by a fixed order of work, so the result depends on the instance
 * alone.
 */
export function assign(instance: Instance): Assignment {
  const { patients, capacity } = instance;
  const highestQuality = largest(instance.quality);
  const price = Float64Array.from(capacity, (places) => (places > 0 ? 0 : Infinity));
  const lists = createShortlists(patients);
  const allocation = createAllocation(instance);
  const search = new PathSearch(instance, price, lists, allocation, highestQuality);

  const patience = PATIENCE.rows * instance.rowStart[patients] + PATIENCE.shortlists * SHORTLIST_LENGTH * patients;
  let admitted = 0;
  while (admitted < patients && search.work <= patience) search.admit(admitted++);
  if (admitted < patients) {
    auctionPrices(instance, price, lists, allocation, highestQuality);
    clearAllocation(allocation);
    for (let patient = 0; patient < patients; patient++) search.admit(patient);
    while (search.fillOverpricedPlace());
  }
  seatLeftovers(instance, allocation);

  const prices = price.map((asked, provider) => {
    if (capacity[provider] === 0) return highestQuality;
    return allocation.load[provider] < capacity[provider] ? 0 : Math.max(0, asked - search.floor);
  });
  return { provider: allocation.provider, value: sum(allocation.quality), prices };
}

/** A match of quality 0 adds nothing to the value, but it is still a match. */
function seatLeftovers({ patients, capacity, rowStart, provider, quality }: Instance, allocation: Allocation): void {
  if (capacity.every((places, index) => allocation.load[index] === places)) return;
  for (let patient = 0; patient < patients; patient++) {
    for (
      let pair = rowStart[patient];
      pair < rowStart[patient + 1] && allocation.provider[patient] === NOBODY;
      pair++
    ) {
      if (allocation.load[provider[pair]] < capacity[provider[pair]])
        allocate(allocation, patient, provider[pair], quality[pair]);
    }
  }
}
