/** A campaign's events as JSON Lines, and the way from such a file back into a log. */
import {
  type Action,
  evolve,
  initialCampaign,
  type ReadonlyCampaign,
  type RecordedEvent,
  stageOf,
  toCloudEvent,
  type Warning,
} from "@empanel/domain";
import { InputError, readLines } from "@empanel/intake";
import { eventsIn, type Stretch, seriesReader } from "@empanel/pipeline";
import { type EventLog, messageOf } from "@empanel/transport";
import { isDone } from "../client/act.ts";

/**
 * A backup's first line has a space after its opening brace, and its last line one before its closing brace. That shows
 * a backup which was cut short, and a program that parses the lines gets the events and nothing else.
 */
interface Marks {
  hasStart: boolean;
  hasEnd: boolean;
}

function lineOf(event: RecordedEvent, isLast = false): string {
  const fields = JSON.stringify(toCloudEvent({ ...event, restoring: undefined })).slice(1, -1);
  return `{${event.sequence === 1 ? " " : ""}${fields}${isLast ? " " : ""}}\n`;
}

const marksOf = ([first, last]: string[]): Marks => ({
  hasStart: /^\{ "\w+":\S/.test(first),
  hasEnd: / \}\s*$/.test(last),
});

const EVERYTHING: Stretch = { after: 0, until: Number.POSITIVE_INFINITY };

export async function* eventLines(log: EventLog, id: string, stretch = EVERYTHING): AsyncIterable<string> {
  let last: RecordedEvent | undefined;
  for await (const events of eventsIn(log, id, stretch)) {
    const lines = last ? [last, ...events] : [...events];
    last = lines.pop();
    if (lines.length > 0) yield lines.map((event) => lineOf(event)).join("");
  }
  if (last) yield lineOf(last, true);
}

/** A backup's events. Any fault of the file, and any event that `check` throws on, is an `InputError`. */
async function* readBackup(
  file: string,
  check?: (recorded: RecordedEvent, line: string) => void,
): AsyncIterable<RecordedEvent> {
  const read = seriesReader();
  for await (const { row, line } of readLines(file)) {
    try {
      const recorded = read(line);
      if (!recorded) throw new Error("this event is repeated");
      check?.(recorded, line);
      yield recorded;
    } catch (error) {
      throw new InputError([{ file, row, message: messageOf(error) }]);
    }
  }
}

export interface Backup {
  campaignId: string;
  events: number;
  warnings: Warning[];
  notes: string[];
  hasDone(commandId: string): boolean;
  /** Whether these events are the backup's, as far as both go. */
  agreesWith(recorded: AsyncIterable<RecordedEvent[]>): Promise<boolean>;
  actions(): AsyncIterable<Action>;
}

function doubts(
  campaign: ReadonlyCampaign,
  events: number,
  { hasStart, hasEnd }: Marks,
): Pick<Backup, "warnings" | "notes"> {
  const end = `It stops at event ${events}, at the stage "${stageOf(campaign)}".`;
  const remedy =
    "Compare that with the campaign's last known state. A place that was given later would be given again.";
  if (hasEnd) return { warnings: [], notes: [] };
  if (hasStart)
    return { warnings: [{ code: "backup-cut-short", message: `This backup is cut short. ${end}`, remedy }], notes: [] };
  return {
    warnings: [],
    notes: [
      `This backup is from the first release or was reformatted, so its end is not marked and it may be cut short. ${end} ${remedy}`,
    ],
  };
}

/** Folds the whole file first, so that a broken one is refused before any of it reaches the ledger. */
export async function openBackup(file: string, partial = false): Promise<Backup> {
  const campaign = initialCampaign("");
  const ends: string[] = [];
  const fold = (recorded: RecordedEvent, line: string): void => {
    ends[0] ??= line;
    ends[1] = line;
    campaign.id ||= recorded.campaignId;
    evolve(campaign, recorded);
  };
  let events = 0;
  for await (const _ of readBackup(file, fold)) events++;
  if (events === 0) throw new InputError([{ file, message: "the file holds no events" }]);
  const marks = marksOf(ends);
  if (marks.hasStart && !marks.hasEnd && !partial) {
    const message = `the backup is cut short after event ${events}; use a whole copy, or add --partial to restore what there is`;
    throw new InputError([{ file, message }]);
  }

  return {
    campaignId: campaign.id,
    events,
    ...doubts(campaign, events, marks),
    hasDone: (commandId) => isDone(campaign, commandId),
    async agreesWith(recorded): Promise<boolean> {
      const content = ({ at, event }: RecordedEvent): string => JSON.stringify([at, event]);
      const mine = readBackup(file)[Symbol.asyncIterator]();
      try {
        for await (const batch of recorded) {
          for (const theirs of batch) {
            const { done, value } = await mine.next();
            if (done) return true;
            if (content(value) !== content(theirs)) return false;
          }
        }
        return true;
      } finally {
        await mine.return?.();
      }
    },
    async *actions(): AsyncIterable<Action> {
      for await (const recorded of readBackup(file)) {
        yield { type: "restore", event: toCloudEvent(recorded), last: recorded.sequence === events };
      }
    },
  };
}
