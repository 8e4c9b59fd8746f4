/** What the services need of a backend. `embedded/` and `distributed/` each give all of them. */
import type { Logger } from "pino";

export const TOPICS = ["responses", "commands", "events", "dead-letters"] as const;
export type Topic = (typeof TOPICS)[number];

export interface NewRecord {
  key: string | null;
  value: string | null;
}

export interface LogRecord extends NewRecord {
  offset: number;
}

export interface Batch {
  /** May be empty: aborted and erased records and transaction markers take up offsets too. */
  records: LogRecord[];
  /** Where to read next. */
  next: number;
}

export interface Span {
  from: number;
  /** Stop before this offset. Without it, wait for more until the signal. */
  to?: number;
  signal?: AbortSignal;
}

/** One partition, given to this process for as long as its signal is not aborted. */
export interface Claim {
  partition: number;
  signal: AbortSignal;
  /** Records the group's progress, soon. It may be lost, so records are delivered at least once. */
  commit(next: number): void;
}

/** What was done to a partition on purpose, which tells erasing from a loss. */
export interface Erasure {
  /** Records before this offset were cut, or are about to be. A partition that starts later has lost records. */
  cutBefore: number;
  /** Grows whenever a record is changed or dropped in place. */
  rewrites: number;
}

/** Gives what is to be kept at a record's offset: the record itself, another, or nothing. It may be asked twice. */
export type Edit = (record: LogRecord) => NewRecord | undefined;

export interface EventLog {
  /** Tells this log from any other that has used the same store. */
  readonly id: string;
  /** The partitions over which campaigns are spread. */
  readonly partitions: number;
  /**
   * Writes one record or more, in order, and once they are durable gives the offset after the last. Records may be
   * written more than once, and a rejection may leave some or all of them written.
   */
  append(topic: Topic, partition: number, records: NewRecord[]): Promise<number>;
  /** Batches of bounded size. The next is fetched only when it is asked for. */
  read(topic: Topic, partition: number, span: Span): AsyncIterable<Batch>;
  /** The offset of the first record that is still kept. It is above 0 once records were cut from the front. */
  start(topic: Topic, partition: number): Promise<number>;
  /** The offset after the last readable record. */
  end(topic: Topic, partition: number): Promise<number>;
  /** Deletes the records before an offset, which may be the end. Offsets stay, and reading before the start rejects. */
  cut(topic: Topic, partition: number, before: number): Promise<void>;
  /**
   * Edits the records that are there at the call, and leaves what they were in no file. Offsets stay. A call with the
   * same name, which must stand for the same edits, goes on where the last one ended. Each call builds the whole file
   * anew, so give it all the parts, in their order. Kafka has no such thing.
   */
  rewrite?(name: string, parts: { topic: Topic; partition: number; edit: Edit }[]): Promise<void>;
  erasure(topic: Topic, partition: number): Promise<Erasure>;
  committed(group: string, topic: Topic, partition: number): Promise<number>;
  /**
   * Divides a topic's partitions among the processes of a group, until the signal. Two may hold one partition at
   * once, so the work must be safe to repeat. It must also not reject.
   */
  share(group: string, topic: Topic, work: (claim: Claim) => Promise<void>, signal: AbortSignal): Promise<void>;
}

/** Snapshots and read models. Any of it may vanish at any time. */
export interface Store {
  get(key: string): Promise<Buffer | undefined>;
  set(key: string, value: Buffer): Promise<void>;
  delete(key: string): Promise<void>;
  /** Deletes, and leaves these and all earlier values in none of Empanel's files. It is slow, so give all keys at once. */
  purge(keys: string[]): Promise<void>;
  keys(prefix: string): Promise<string[]>;
}

/** A value of null deletes. */
export interface VaultRecord {
  key: string;
  value: string | null;
}

/** The newest value under each key, kept as surely as the log. */
export interface Vault {
  /** Resolves once the records are durable. A rejection may leave the first of them written. */
  write(records: VaultRecord[]): Promise<void>;
  /**
   * What has changed since the position `from`, in order, up to the present. Start at 0. Replaced values may be left
   * out, and so may a deletion that is more than a day old.
   */
  read(from: number): AsyncIterable<{ records: VaultRecord[]; next: number }>;
  /** Leaves replaced and deleted values in no file. Kafka does that by itself, in its own time. */
  scrub?(): Promise<void>;
}

export interface JobQueue<Data> {
  /** Adds a job unless one with this id is waiting or running. Jobs may vanish, and may run more than once. */
  ensure(id: string, data: Data, runAtMs?: number): Promise<void>;
  /**
   * Drops the job if it waits. A sandboxed job that runs is ended within a moment, in whichever process, and does not
   * count as failed. Until then `ensure` of the same id adds nothing. An unknown id is no error.
   */
  cancel(id: string): Promise<void>;
  close(): Promise<void>;
}

export interface Jobs {
  /** A queue of short jobs, run in this process. */
  inline<Data>(name: string, run: (data: Data) => Promise<void>): JobQueue<Data>;
  /**
   * A queue of long jobs, run one at a time away from this event loop by the default export of `file`, which takes
   * `{data}` and may call `openJobBackend`. `onFailed` hears of a job that failed each of its attempts.
   *
   * Each queue has a process of its own, which loads `file` once, so a job may keep things in the module for the next.
   * The process is ended without notice after a failure, a cancellation or a while with no job.
   */
  sandboxed<Data>(name: string, file: URL, onFailed: (data: Data, reason: string) => void): JobQueue<Data>;
}

export const JOB_ATTEMPTS = 3;
export const JOB_RETRY_MS = 500;

export const FAULT_KINDS = ["log-write", "disk", "group", "store", "topic-settings", "clock", "quota"] as const;

/** Something that an operator has to mend. */
export interface Fault {
  kind: (typeof FAULT_KINDS)[number];
  /** One line with the cause, and the remedy where one is known. It holds no secret. */
  cause: string;
}

/** The time of day, in milliseconds. Timeouts and pauses do not go by it, so a test may move it at will. */
export type Clock = () => number;

export interface Backend {
  now: Clock;
  log: EventLog;
  store: Store;
  /** The directory, the staff's accounts, the audit trail, and the secrets that the deployment has made for itself. */
  vault: Vault;
  staff: Vault;
  trail: Vault;
  secrets: Vault;
  jobs: Jobs;
  logger: Logger;
  /** What is wrong now, by probing and from calls that failed lately. It never rejects. */
  faults(): Promise<Fault[]>;
  close(): Promise<void>;
}

export interface EmbeddedConfig {
  kind: "embedded";
  dataDir: string;
}

export interface KafkaConfig {
  brokers: string[];
  prefix: string;
  /** Used only when the topics are created. */
  partitions: number;
  replication?: number;
  /** For a reader: faults in the topics' settings are warnings, and no topic is created. */
  readOnly?: boolean;
  tls?: { ca?: string };
  sasl?: { mechanism: "plain" | "scram-sha-256" | "scram-sha-512"; username: string; password: string };
}

export interface RedisConfig {
  url: string;
  password?: string;
  ca?: string;
}

export interface DistributedConfig {
  kind: "distributed";
  kafka: KafkaConfig;
  redis: RedisConfig;
}

export type BackendConfig = EmbeddedConfig | DistributedConfig;

/** The log or the store cannot be used. The message is one line, fit for a user, and holds no secret. */
export class BackendError extends Error {}

/** Stored records are not as they were written. Reading them again cannot help. */
export class DamageError extends BackendError {}

/** The `evidence` is a clause that says how the loss shows. */
export function lostRecords(topic: string, partition: number, evidence: string): DamageError {
  const remedy = topic.endsWith("events")
    ? "Otherwise restore your backups into a new data folder, or under a new EMPANEL_TOPIC_PREFIX."
    : 'Otherwise save everything with "empanel backup", and "empanel restore" it into a new data folder, or under a new EMPANEL_TOPIC_PREFIX.';
  return new DamageError(
    `Partition ${partition} of ${topic} has lost records: ${evidence}. Put the records back if you can. ${remedy}`,
  );
}
