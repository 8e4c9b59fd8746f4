/** What a process tells its operators: Prometheus metrics, and whether it is ready. */
import { deadLetterSchema, OUTCOMES } from "@empanel/domain";
import type { EventLog, Topic } from "@empanel/transport";
import { Counter, Gauge, Histogram, Registry } from "prom-client";
import { endOf, type Probes, type Reader, TROUBLE_KINDS, troubleFinder } from "./readiness.ts";

export interface Telemetry {
  registry: Registry;
  outcomes: Counter<"outcome" | "synthetic">;
  deadLetters: Counter<"reason">;
  unanswered: Counter;
  untrailed: Counter;
  messages: Counter<"result">;
  failingChannels: Gauge<"channel">;
  planSeconds: Histogram<"result">;
  matchRate: Gauge<"campaign">;
  matchQuality: Gauge<"campaign">;
  uncreated: Gauge<"partition">;
  addReader(group: string, topic: Topic, partition: number): Reader;
  /** Why the process is not ready. Empty if it is. */
  faults(): Promise<string[]>;
}

export function createTelemetry(log: EventLog, probes?: Probes): Telemetry {
  const registry = new Registry();
  const registers = [registry];
  const readers = new Set<Reader>();
  const troubles = troubleFinder(log, readers, probes);
  const faults = async (): Promise<string[]> =>
    (await troubles()).filter(({ blocks }) => blocks).map(({ cause }) => cause);

  new Gauge({
    name: "empanel_lag_records",
    help: "Records not yet read, in each partition that this process holds",
    labelNames: ["group", "topic", "partition"],
    registers,
    async collect(): Promise<void> {
      const held = [...readers];
      const ends = await Promise.allSettled(held.map(({ labels }) => endOf(log, labels.topic, labels.partition)));
      this.reset();
      ends.forEach((end, index) => {
        const { labels, next } = held[index];
        if (end.status === "fulfilled" && next !== undefined) this.set(labels, Math.max(0, end.value - next));
      });
    },
  });
  new Gauge({
    name: "empanel_ready",
    help: "1 if no fault keeps this process from its work",
    registers,
    async collect(): Promise<void> {
      this.set((await faults()).length === 0 ? 1 : 0);
    },
  });
  new Gauge({
    name: "empanel_fault",
    help: "1 while this process has a fault of this kind. Its log gives the cause",
    labelNames: ["kind"],
    registers,
    async collect(): Promise<void> {
      const found = new Set((await troubles()).map(({ kind }) => kind));
      for (const kind of TROUBLE_KINDS) this.set({ kind }, Number(found.has(kind)));
    },
  });
  const perCampaign = (name: string, help: string): Gauge<"campaign"> =>
    new Gauge({ name, help, labelNames: ["campaign"], registers });

  const telemetry: Telemetry = {
    registry,
    faults,
    outcomes: new Counter({
      name: "empanel_outcomes_total",
      help: "Outcomes that this ledger has recorded",
      labelNames: ["outcome", "synthetic"],
      registers,
    }),
    deadLetters: new Counter({
      name: "empanel_dead_letters_total",
      help: "Records sent to the dead letters",
      labelNames: ["reason"],
      registers,
    }),
    unanswered: new Counter({
      name: "empanel_unanswered_total",
      help: "Requests that got 503 because the log or the ledger did not answer",
      registers,
    }),
    untrailed: new Counter({
      name: "empanel_audit_failures_total",
      help: "Entries that could not be written to the audit trail in time",
      registers,
    }),
    messages: new Counter({
      name: "empanel_messages_total",
      help: "Attempts to send a message: sent, retried, or why it failed for good",
      labelNames: ["result"],
      registers,
    }),
    failingChannels: new Gauge({
      name: "empanel_channel_failing",
      help: "1 from when the mail server or the webhook turns messages away, until it takes one",
      labelNames: ["channel"],
      registers,
    }),
    planSeconds: new Histogram({
      name: "empanel_plan_seconds",
      help: "The time from the request for a plan to its end",
      labelNames: ["result"],
      buckets: [1, 3, 10, 30, 100, 300, 1000],
      registers,
    }),
    matchRate: perCampaign("empanel_match_rate", "Of each running campaign that is not synthetic"),
    matchQuality: perCampaign("empanel_match_quality", "Of each running campaign that is not synthetic"),
    uncreated: new Gauge({
      name: "empanel_uncreated_responses",
      help: "Responses that wait under ids with which no campaign has been created, if any came to the id lately",
      labelNames: ["partition"],
      registers,
    }),
    addReader(group, topic, partition): Reader {
      const reader: Reader = { labels: { group, topic, partition }, remove: () => void readers.delete(reader) };
      readers.add(reader);
      return reader;
    },
  };
  // An alert on a series' increase would miss its first count, so each series starts at zero.
  for (const reason of deadLetterSchema.shape.reason.options) telemetry.deadLetters.inc({ reason }, 0);
  for (const outcome of OUTCOMES) telemetry.outcomes.inc({ outcome, synthetic: "false" }, 0);
  for (const result of ["finished", "failed"]) telemetry.planSeconds.zero({ result });
  for (const result of ["sent", "retried"]) telemetry.messages.inc({ result }, 0);
  return telemetry;
}
