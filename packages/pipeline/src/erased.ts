/** Which campaigns of a partition are erased, by the log itself. */
import { type Batch, type EventLog, oneAtATime, type Span, type Topic } from "@empanel/transport";
import { checkedStart } from "./continuity.ts";
import { BadRecord } from "./records.ts";
import { parseEvent } from "./stored.ts";

/** Where an erased campaign's newest event lies, and the command that it answers. */
export interface Tombstone {
  offset: number;
  input: number;
}

interface Scan {
  next: number;
  found: Map<string, Tombstone>;
  inTurn: ReturnType<typeof oneAtATime>;
}

const scans = new WeakMap<EventLog, Scan[]>();

export const isTombstone = (value: string | null): boolean =>
  Boolean(value?.includes('"type":"empanel.campaign-erased"'));

/** Reads a span, less what was cut from the front on purpose. That was all of erased campaigns. */
export async function* readKept(log: EventLog, topic: Topic, partition: number, span: Span): AsyncIterable<Batch> {
  if (span.from >= (span.to ?? Number.POSITIVE_INFINITY)) return;
  const start = await checkedStart(log, topic, partition);
  if (span.from < start) yield { records: [], next: Math.min(start, span.to ?? start) };
  yield* log.read(topic, partition, { ...span, from: Math.max(span.from, start) });
}

/** The first call reads the whole partition, and later ones only what is new. */
export function erasedIn(log: EventLog, partition: number): Promise<ReadonlyMap<string, Tombstone>> {
  const ofLog = scans.get(log) ?? [];
  scans.set(log, ofLog);
  ofLog[partition] ??= { next: 0, found: new Map(), inTurn: oneAtATime() };
  const scan = ofLog[partition];
  return scan.inTurn(async () => {
    const span = { from: scan.next, to: await log.end("events", partition) };
    for await (const { records, next } of readKept(log, "events", partition, span)) {
      for (const { offset, key, value } of records.filter((record) => isTombstone(record.value))) {
        const recorded = parseEvent(value);
        if (recorded instanceof BadRecord || recorded.event.type !== "campaign-erased") continue;
        if (key === recorded.campaignId) scan.found.set(key, { offset, input: recorded.input });
      }
      scan.next = next;
    }
    return scan.found;
  });
}

/** Tells a gap that erasing left from one that is damage. */
export const erasureCheck =
  (log: EventLog, partition: number) =>
  async (id: string): Promise<boolean> =>
    Boolean(scans.get(log)?.[partition]?.found.has(id)) || (await erasedIn(log, partition)).has(id);
