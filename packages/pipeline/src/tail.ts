/** A campaign's later events, found from the end of its partition, so that the cost does not grow with the log. */
import type { RecordedEvent } from "@empanel/domain";
import type { EventLog } from "@empanel/transport";
import { partitionOf } from "./commands.ts";
import { readKept } from "./erased.ts";
import { BadRecord } from "./records.ts";
import { parseEvent } from "./stored.ts";
import { eventsOf } from "./views.ts";

/** The search goes back by this many offsets at first, and by twice as many each time. */
const FIRST_STEP = 64;
const LONGEST_STEP = 65_536;

/** The sequence numbers above `after`, up to and with `until`. */
export interface Stretch {
  after: number;
  until: number;
}

/**
 * An offset from which a reader who has event `after` meets no gap. An old number does not show that the search has
 * gone far enough, since a frozen ledger may have written it again behind newer ones.
 */
async function offsetFor(log: EventLog, id: string, { after, until }: Stretch, end: number): Promise<number> {
  const partition = partitionOf(id, log.partitions);
  let mustHave = until;
  for (let to = end, step = FIRST_STEP; to > 0; to -= step, step = Math.min(2 * step, LONGEST_STEP)) {
    const own: { offset: number; sequence: number }[] = [];
    for await (const { records } of readKept(log, "events", partition, { from: Math.max(0, to - step), to })) {
      for (const { offset, value } of records.filter(({ key }) => key === id)) {
        const recorded = parseEvent(value);
        if (!(recorded instanceof BadRecord) && recorded.campaignId === id)
          own.push({ offset, sequence: recorded.sequence });
      }
    }
    for (const { offset, sequence } of own.reverse()) {
      if (sequence >= mustHave) mustHave = sequence - 1;
      if (mustHave <= after) return offset;
    }
  }
  return 0;
}

/** Each once and in order. If the campaign is erased meanwhile, its erasure may stand for the rest. */
export async function* eventsIn(log: EventLog, id: string, stretch: Stretch): AsyncIterable<RecordedEvent[]> {
  const { after, until } = stretch;
  if (after >= until) return;
  const to = await log.end("events", partitionOf(id, log.partitions));
  const from = after === 0 ? 0 : await offsetFor(log, id, stretch, to);
  for await (const events of eventsOf(log, id, { from, to }, after)) {
    const last = events.findIndex(({ sequence }) => sequence === until);
    yield last < 0 ? events : events.slice(0, last + 1);
    if (last >= 0) return;
  }
}
