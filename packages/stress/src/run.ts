/** Sends a stream by the clock, measures how it is answered, and audits the result. */
import { randomBytes } from "node:crypto";
import { createChecker, fingerprint, type Sent, type Violation } from "@empanel/audit";
import { sleep } from "@empanel/transport";
import { makeOngoing } from "./panels.ts";
import { inventStream, type StressOptions, type StressRecord } from "./stream.ts";
import type { OpenTarget, Target } from "./target.ts";
import { createTasks, type TasksDone } from "./tasks.ts";

const RECORDS_PER_REPORT = 100;

export interface StressReport {
  ok: boolean;
  seed: number;
  campaignIds: string[];
  records: number;
  /** Distinct responses among the records. */
  responses: number;
  malformed: number;
  /** The rest is of the responses that were neither early nor late. */
  seconds: number;
  responsesPerSecond: number;
  /** From when a response was due to be sent until its outcome was seen. */
  latencyMs: { p50: number; p90: number; p99: number; max: number };
  /** The most responses that were sent and not yet decided at one time. */
  maxLag: number;
  ongoing?: TasksDone;
  violations: Violation[];
}

/** Sends each record when it is due, or as soon after as the target takes it. */
async function pace(
  target: Pick<Target, "batchSize" | "concurrency" | "send">,
  records: StressRecord[],
  dueMs: (position: number) => number,
  onSend: (record: StressRecord, dueAtMs: number) => void,
): Promise<void> {
  const startMs = performance.now();
  const underWay = new Set<Promise<void>>();
  let failure: unknown;
  let wake = (): void => undefined;
  for (let next = 0; next < records.length && !failure; ) {
    const waitMs = startMs + dueMs(next) - performance.now();
    if (waitMs > 0) await sleep(waitMs);
    if (underWay.size >= target.concurrency) await new Promise<void>((resolve) => (wake = resolve));
    const batch: StressRecord[] = [];
    do {
      onSend(records[next], startMs + dueMs(next));
      batch.push(records[next++]);
    } while (next < records.length && batch.length < target.batchSize && startMs + dueMs(next) <= performance.now());
    const sending: Promise<void> = target
      .send(batch)
      .catch((error: unknown) => {
        failure ??= error;
      })
      .finally(() => {
        underWay.delete(sending);
        wake();
      });
    underWay.add(sending);
  }
  await Promise.all(underWay);
  if (failure) throw failure;
}

export async function runStress(
  openTarget: OpenTarget,
  options: StressOptions,
  onProgress: (step: string, fraction?: number) => void,
): Promise<StressReport> {
  const stream = inventStream(options, randomBytes(4).toString("hex"));
  if (options.ongoing) makeOngoing(stream, options.seed);
  const tasks = createTasks();
  const checkers = new Map(stream.campaigns.map(({ id }) => [id, tasks.watching(id, createChecker(id))]));
  const sent = new Set<string>();
  /** The responses with no outcome yet, and when each was due. NaN is one that is not timed. */
  const pending = new Map<string, number>();
  const latencies: number[] = [];
  let [maxLag, lastOutcomeMs, malformed, records] = [0, 0, 0, 0];

  function onOutcome(campaignId: string, response: Sent): void {
    const key = campaignId + fingerprint(response);
    const dueAtMs = pending.get(key) ?? Number.NaN;
    pending.delete(key);
    if (Number.isNaN(dueAtMs)) return;
    lastOutcomeMs = performance.now();
    latencies.push(lastOutcomeMs - dueAtMs);
  }

  function onSend({ campaignId, response }: StressRecord, dueAtMs = Number.NaN): void {
    if (++records % RECORDS_PER_REPORT === 0) onProgress("Sending", records / options.responses);
    if (!response) return void malformed++;
    const key = campaignId + fingerprint(response);
    if (sent.has(key)) return;
    sent.add(key);
    pending.set(key, dueAtMs);
    if (!Number.isNaN(dueAtMs)) maxLag = Math.max(maxLag, pending.size);
  }

  const target = await openTarget(checkers, onOutcome);
  const sendAtOnce = (batch: StressRecord[]): Promise<void> =>
    pace(
      target,
      batch,
      () => 0,
      (record) => onSend(record),
    );
  async function sendAfterTasks(batch: StressRecord[]): Promise<void> {
    await Promise.all(batch.flatMap((record) => record.tasks?.map((task) => tasks.send(target, task)) ?? []));
    await target.send(batch);
  }
  const settle = (): Promise<void> => target.settle(() => pending.size === 0);
  let startMs: number;
  try {
    onProgress("Opening the campaigns");
    await target.open(stream.campaigns, () => sendAtOnce(stream.early));
    await settle();
    startMs = performance.now();
    await pace(options.ongoing ? { ...target, send: sendAfterTasks } : target, stream.onTime, stream.dueMs, onSend);
    await settle();
    await Promise.all(stream.campaigns.map(target.close));
    await sendAtOnce(stream.late);
    await settle();
    onProgress("Auditing");
    await target.audit();
  } finally {
    await target.stop();
  }
  for (const { campaignId, response } of [stream.early, stream.onTime, stream.late].flat()) {
    if (response) checkers.get(campaignId)?.expectOutcome(response);
  }

  const ongoing = options.ongoing ? tasks.audit(checkers) : undefined;
  const violations = [...checkers.values()].flatMap((checker) => checker.violations);
  const sorted = Float64Array.from(latencies).sort();
  const percentile = (share: number): number =>
    Math.round(10 * (sorted[Math.ceil(share * sorted.length) - 1] ?? 0)) / 10;
  const seconds = Math.max(0, lastOutcomeMs - startMs) / 1000;
  return {
    ok: violations.length === 0,
    seed: options.seed,
    campaignIds: [...checkers.keys()],
    records,
    responses: sent.size,
    malformed,
    seconds: Math.round(1000 * seconds) / 1000,
    responsesPerSecond: seconds && Math.round(latencies.length / seconds),
    latencyMs: { p50: percentile(0.5), p90: percentile(0.9), p99: percentile(0.99), max: percentile(1) },
    maxLag,
    ongoing,
    violations,
  };
}
