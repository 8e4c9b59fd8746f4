/** A campaign's events as JSON Lines, and the way from such a file back into a log. */
import {
  type Action,
  evolve,
  initialCampaign,
  type ReadonlyCampaign,
  type RecordedEvent,
  toCloudEvent,
  type Warning,
} from "@empanel/domain";
import { InputError, readLines } from "@empanel/intake";
import { eventsOf, partitionOf, seriesReader } from "@empanel/pipeline";
import { type EventLog, messageOf } from "@empanel/transport";

/** CloudEvents extensions on a backup's first and last lines, by which one that was cut short is known. */
interface Marks {
  backupstart?: true;
  backupend?: true;
}

function lineOf(event: RecordedEvent, backupend?: true): string {
  const marks: Marks = { backupstart: event.sequence === 1 || undefined, backupend };
  return `${JSON.stringify({ ...toCloudEvent({ ...event, restoring: undefined }), ...marks })}\n`;
}

export async function* eventLines(log: EventLog, id: string): AsyncIterable<string> {
  const to = await log.end("events", partitionOf(id, log.partitions));
  let last: RecordedEvent | undefined;
  for await (const events of eventsOf(log, id, { from: 0, to })) {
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
  /** Whether these events are the backup's, as far as both go. */
  agreesWith(recorded: AsyncIterable<RecordedEvent[]>): Promise<boolean>;
  actions(): AsyncIterable<Action>;
}

function doubts(
  { stage }: ReadonlyCampaign,
  events: number,
  first: Marks,
  last: Marks,
): Pick<Backup, "warnings" | "notes"> {
  const end = `It stops at event ${events}, at the stage "${stage}".`;
  const remedy =
    "Compare that with the campaign's last known state. A place that was given later would be given again.";
  if (last.backupend) return { warnings: [], notes: [] };
  if (first.backupstart)
    return { warnings: [{ code: "backup-cut-short", message: `This backup is cut short. ${end}`, remedy }], notes: [] };
  return {
    warnings: [],
    notes: [`Backups of release 0.1.0 do not mark their end, so this one may be cut short. ${end} ${remedy}`],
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
  const [first, last] = ends.map((line): Marks => JSON.parse(line));
  if (first.backupstart && !last.backupend && !partial) {
    const message = `the backup is cut short after event ${events}; use a whole copy, or add --partial to restore what there is`;
    throw new InputError([{ file, message }]);
  }

  return {
    campaignId: campaign.id,
    events,
    ...doubts(campaign, events, first, last),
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
