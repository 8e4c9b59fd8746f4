/** What is wrong with a process, and whether that keeps it from its work. */
import { type EventLog, FAULT_KINDS, type Fault, type Logger, messageOf, type Topic, within } from "@empanel/transport";

const PROBE_LIMIT_MS = 3_000;

export const TROUBLE_KINDS = ["log-unreachable", "work", "damage", ...FAULT_KINDS] as const;
type Kind = (typeof TROUBLE_KINDS)[number];

/** Work goes on in spite of these. */
const WARNINGS: Kind[] = ["topic-settings", "clock", "quota"];

export interface Trouble {
  kind: Kind;
  cause: string;
  /** Whether it makes the process unready. */
  blocks: boolean;
}

/** One group's place in one partition. */
export interface Reader {
  labels: { group: string; topic: Topic; partition: number };
  next?: number;
  /** The last failure, until the work gets past its offset. */
  failure?: { cause: string; at: number; isDamage?: boolean };
  isReading?: boolean;
  remove(): void;
}

export interface Probes {
  faults(): Promise<Fault[]>;
  logger: Logger;
  /** A gateway or a ledger alone takes responses without the store, and so stays ready. */
  needsStore: boolean;
}

export const endOf = (log: EventLog, topic: Topic, partition: number): Promise<number> =>
  within(PROBE_LIMIT_MS, log.end(topic, partition));

/** Calls that overlap share one look. A trouble is logged when it first shows, and its kind when it ends. */
export function troubleFinder(log: EventLog, readers: Set<Reader>, probes?: Probes): () => Promise<Trouble[]> {
  let looking: Promise<Trouble[]> | undefined;
  let known: Trouble[] = [];

  /** A reader that has failed is well again if it is reading and has nothing left to read. */
  async function troubleOf({ labels, failure, isReading, next = 0 }: Reader): Promise<Trouble[]> {
    if (!failure || (isReading && next >= (await endOf(log, labels.topic, labels.partition)))) return [];
    const cause = `${labels.group}/${labels.partition}: ${failure.cause}`;
    return [{ kind: failure.isDamage ? "damage" : "work", cause, blocks: true }];
  }

  async function ofWork(): Promise<Trouble[]> {
    try {
      const [, ...found] = await Promise.all([endOf(log, "commands", 0), ...[...readers].map(troubleOf)]);
      return found.flat();
    } catch (error) {
      return [{ kind: "log-unreachable", cause: `The log is unreachable: ${messageOf(error)}`, blocks: true }];
    }
  }

  async function look(): Promise<Trouble[]> {
    const [work, faults = []] = await Promise.all([ofWork(), probes?.faults()]);
    const blocks = (kind: Kind): boolean => (kind === "store" ? Boolean(probes?.needsStore) : !WARNINGS.includes(kind));
    const found = [...work, ...faults.map(({ kind, cause }) => ({ kind, cause, blocks: blocks(kind) }))];
    for (const { kind, cause, blocks } of found) {
      if (!known.some((old) => old.cause === cause))
        probes?.logger[blocks ? "error" : "warn"]({ kind, cause }, "fault");
    }
    for (const kind of new Set(known.map((old) => old.kind))) {
      if (!found.some((trouble) => trouble.kind === kind)) probes?.logger.info({ kind }, "fault ended");
    }
    known = found;
    return found;
  }

  return () => {
    looking ??= look().finally(() => {
      looking = undefined;
    });
    return looking;
  };
}
