/** Puts stored events in sequence: each campaign's once and in order, from the log or from a file. */
import type { Position, RecordedEvent } from "@empanel/domain";
import { DamageError, type LogRecord } from "@empanel/transport";
import { BadRecord } from "./records.ts";
import { parseEvent } from "./stored.ts";

/** How far a reader has got in one campaign. */
export type Reached = Pick<Position, "sequence">;

export function standingOf({ sequence, event }: RecordedEvent, reached?: Reached): "next" | "repeat" | "gap" {
  const expected = (reached?.sequence ?? 0) + 1;
  if (sequence === expected || (sequence > expected && event.type === "campaign-erased")) return "next";
  return sequence < expected ? "repeat" : "gap";
}

export function gapBefore({ sequence, campaignId }: RecordedEvent, reached?: Reached): string {
  return `The log has a gap: event ${sequence} of campaign ${campaignId} follows event ${reached?.sequence ?? 0}.`;
}

export interface EventSink {
  /** Whether the records with this key are worth parsing. By default, all are. */
  wants?(key: string): boolean;
  reached(campaignId: string): Reached | undefined;
  onNext(recorded: RecordedEvent, record: LogRecord): void | Promise<void>;
  onRepeat?(recorded: RecordedEvent, record: LogRecord): void;
  onBad?(record: LogRecord, fault: BadRecord): void;
  /** What is left of an erased campaign may have gaps, and is passed over. */
  isErased?(campaignId: string): Promise<boolean>;
  /** By default any other gap is damage, and stops the reader. */
  onGap?(recorded: RecordedEvent, record: LogRecord): void | Promise<void>;
}

export async function readEvents(records: LogRecord[], sink: EventSink): Promise<void> {
  for (const record of records) {
    if (sink.wants && !sink.wants(record.key ?? "")) continue;
    const recorded = parseEvent(record.value);
    if (recorded instanceof BadRecord || recorded.campaignId !== record.key) {
      const isBad = recorded instanceof BadRecord;
      sink.onBad?.(record, isBad ? recorded : new BadRecord("invalid", "The key is not the event's campaign."));
      continue;
    }
    const reached = sink.reached(recorded.campaignId);
    const standing = standingOf(recorded, reached);
    if (standing === "repeat") {
      sink.onRepeat?.(recorded, record);
    } else if (standing === "next") {
      const taking = sink.onNext(recorded, record);
      if (taking) await taking;
    } else if (sink.onGap) {
      await sink.onGap(recorded, record);
    } else if (!(await sink.isErased?.(recorded.campaignId))) {
      throw new DamageError(gapBefore(recorded, reached));
    }
  }
}

/** A line that is not the next of its file's events. */
export class SeriesError extends Error {}

/** Reads the lines of a file of one campaign's events, one call for each. It gives nothing for a repeat. */
export function seriesReader(): (line: string) => RecordedEvent | undefined {
  let last: RecordedEvent | undefined;
  return (line) => {
    const recorded = parseEvent(line);
    if (recorded instanceof BadRecord) throw new SeriesError(`this is not one of Empanel's events. ${recorded.detail}`);
    if (recorded.campaignId !== (last ?? recorded).campaignId)
      throw new SeriesError("the file must hold one campaign, and this is another's event");
    const standing = standingOf(recorded, last);
    if (standing === "gap") throw new SeriesError(gapBefore(recorded, last));
    if (standing === "repeat") return undefined;
    last = recorded;
    return recorded;
  };
}
