/**
 * The events of one write. Each becomes text as soon as it is decided: a batch of objects that waited for the write
 * would outlive the young generation, and be copied by the garbage collector.
 */
import { OUTCOMES, type ReadonlyCampaign, type RecordedEvent } from "@empanel/domain";
import { eventText, type Runtime } from "@empanel/pipeline";
import type { NewRecord } from "@empanel/transport";

const MILESTONE = /^(campaign|round|plan)-/;

export interface Output {
  records: NewRecord[];
  /** Gives the length of the event's text. */
  add(recorded: RecordedEvent, campaign: ReadonlyCampaign): number;
  /** Counts and logs the events, once they are durable. */
  report(): void;
}

export function openOutput({ logger, telemetry }: Runtime): Output {
  const records: NewRecord[] = [];
  const counts = { true: OUTCOMES.map(() => 0), false: OUTCOMES.map(() => 0) };
  const logged: RecordedEvent[] = [];
  const isTracing = logger.isLevelEnabled("debug");
  return {
    records,
    add(recorded, { definition }): number {
      const { type, data } = recorded.event;
      if (type === "response-decided")
        (definition?.synthetic ? counts.true : counts.false)[OUTCOMES.indexOf(data.outcome)]++;
      if (type === "response-decided" ? isTracing : MILESTONE.test(type)) logged.push(recorded);
      const value = eventText(recorded);
      records.push({ key: recorded.campaignId, value });
      return value.length;
    },
    report(): void {
      for (const [synthetic, byOutcome] of Object.entries(counts)) {
        byOutcome.forEach((count, at) => {
          if (count > 0) telemetry.outcomes.inc({ outcome: OUTCOMES[at], synthetic }, count);
        });
      }
      for (const { campaignId, sequence, event } of logged) {
        if (event.type === "response-decided") {
          const { responseId, outcome, reason } = event.data;
          logger.debug({ campaignId, sequence, responseId, outcome, reason }, "response decided");
        } else logger.info({ campaignId, sequence }, event.type);
      }
    },
  };
}
