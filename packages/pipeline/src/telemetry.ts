/** What a process tells its operators: Prometheus metrics, and whether it is ready. */
import { deadLetterSchema, OUTCOMES } from "@empanel/domain";
import { type EventLog, messageOf, type Topic, within } from "@empanel/transport";
import { Counter, Gauge, Histogram, Registry } from "prom-client";

const PROBE_LIMIT_MS = 3_000;

/** One group's place in one partition. */
interface Reader {
  labels: { group: string; topic: Topic; partition: number };
  next?: number;
  /** The last failure, until the work gets past its offset. */
  failure?: { cause: string; at: number };
  isReading?: boolean;
  remove(): void;
}

export interface Telemetry {
  registry: Registry;
  outcomes: Counter<"outcome" | "synthetic">;
  deadLetters: Counter<"reason">;
  unanswered: Counter;
  planSeconds: Histogram<"result">;
  matchRate: Gauge<"campaign">;
  matchQuality: Gauge<"campaign">;
  addReader(group: string, topic: Topic, partition: number): Reader;
  /** Why the process is not ready. Empty if it is. */
  faults(): Promise<string[]>;
}

export function createTelemetry(log: EventLog): Telemetry {
  const registry = new Registry();
  const registers = [registry];
  const readers = new Set<Reader>();
  const endOf = (topic: Topic, partition: number): Promise<number> => within(PROBE_LIMIT_MS, log.end(topic, partition));

  /** A reader that has failed is well again if it is reading and has nothing left to read. */
  async function faultOf({ labels, failure, isReading, next = 0 }: Reader): Promise<string[]> {
    if (!failure || (isReading && next >= (await endOf(labels.topic, labels.partition)))) return [];
    return [`${labels.group}/${labels.partition}: ${failure.cause}`];
  }

  async function faults(): Promise<string[]> {
    try {
      const [, ...found] = await Promise.all([endOf("commands", 0), ...[...readers].map(faultOf)]);
      return found.flat();
    } catch (error) {
      return [`The log is unreachable: ${messageOf(error)}`];
    }
  }

  new Gauge({
    name: "empanel_lag_records",
    help: "Records not yet read, in each partition that this process holds",
    labelNames: ["group", "topic", "partition"],
    registers,
    async collect(): Promise<void> {
      const held = [...readers];
      const ends = await Promise.allSettled(held.map(({ labels }) => endOf(labels.topic, labels.partition)));
      this.reset();
      ends.forEach((end, index) => {
        const { labels, next } = held[index];
        if (end.status === "fulfilled" && next !== undefined) this.set(labels, Math.max(0, end.value - next));
      });
    },
  });
  new Gauge({
    name: "empanel_ready",
    help: "1 if the log is reachable and no partition's work is failing",
    registers,
    async collect(): Promise<void> {
      this.set((await faults()).length === 0 ? 1 : 0);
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
    planSeconds: new Histogram({
      name: "empanel_plan_seconds",
      help: "The time from the request for a plan to its end",
      labelNames: ["result"],
      buckets: [1, 3, 10, 30, 100, 300, 1000],
      registers,
    }),
    matchRate: perCampaign("empanel_match_rate", "Of each running campaign that is not synthetic"),
    matchQuality: perCampaign("empanel_match_quality", "Of each running campaign that is not synthetic"),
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
  return telemetry;
}
