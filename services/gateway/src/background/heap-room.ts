/** A campaign that did not fit in the heap would end the server, and again at every start, since it is in the log by then. */
import { getHeapStatistics } from "node:v8";
import type { Clinic } from "@empanel/intake";

/** A little over what a process with all the services needs for each while it takes them in. Pairs lie outside the heap. */
const BYTES = { patient: 1_200, contact: 600 };
const USABLE_SHARE = 0.8;
/** The heap may only seem full, with garbage, so this much is always tried. */
const LEAST_ROOM = 2 ** 25;

export function heapRoom(): number {
  const { heap_size_limit: heap, used_heap_size: used } = getHeapStatistics();
  return Math.max(LEAST_ROOM, heap * USABLE_SHARE - used);
}

export const fitsIn = (room: number, { patientIds, contacts = [] }: Clinic): boolean =>
  patientIds.length * BYTES.patient + contacts.length * BYTES.contact <= room;
