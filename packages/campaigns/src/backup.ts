/** A campaign's events as JSON Lines, and the way from such a file back into a log. */
import { type Action, evolve, initialCampaign, type RecordedEvent, toCloudEvent } from "@empanel/domain";
import { InputError, readLines } from "@empanel/intake";
import { eventsOf, partitionOf, seriesReader } from "@empanel/pipeline";
import { type EventLog, messageOf } from "@empanel/transport";

export async function* eventLines(log: EventLog, id: string): AsyncIterable<string> {
  const to = await log.end("events", partitionOf(id, log.partitions));
  for await (const events of eventsOf(log, id, { from: 0, to })) {
    if (events.length > 0)
      yield events.map((event) => `${JSON.stringify(toCloudEvent({ ...event, restoring: undefined }))}\n`).join("");
  }
}

/** A backup's events. Any fault of the file, and any event that `check` throws on, is an `InputError`. */
async function* readBackup(file: string, check?: (recorded: RecordedEvent) => void): AsyncIterable<RecordedEvent> {
  const read = seriesReader();
  for await (const { row, line } of readLines(file)) {
    try {
      const recorded = read(line);
      if (!recorded) throw new Error("this event is repeated");
      check?.(recorded);
      yield recorded;
    } catch (error) {
      throw new InputError([{ file, row, message: messageOf(error) }]);
    }
  }
}

export interface Backup {
  campaignId: string;
  events: number;
  /** Whether these events are the backup's, as far as both go. */
  agreesWith(recorded: AsyncIterable<RecordedEvent[]>): Promise<boolean>;
  actions(): AsyncIterable<Action>;
}

/** Folds the whole file first, so that a broken one is refused before any of it reaches the ledger. */
export async function openBackup(file: string): Promise<Backup> {
  const campaign = initialCampaign("");
  const fold = (recorded: RecordedEvent): void => {
    campaign.id ||= recorded.campaignId;
    evolve(campaign, recorded);
  };
  let events = 0;
  for await (const _ of readBackup(file, fold)) events++;
  if (events === 0) throw new InputError([{ file, message: "the file holds no events" }]);

  return {
    campaignId: campaign.id,
    events,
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
