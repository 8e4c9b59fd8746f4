import type { Checker, Sent } from "@empanel/audit";
import { messageOf, sleep } from "@empanel/transport";
import pRetry from "p-retry";
import type { StressCampaign, StressRecord, StressTask } from "./stream.ts";

/** How long a run waits with no progress before it gives up. It outlasts a rebalance or an election. */
export const PATIENCE_MS = 90_000;

const RETRY_MS = 200;
const POLL_MS = 20;

/** A way into a deployment. It tells `onOutcome` of each response that it learns has been decided. */
export type OpenTarget = (
  checkers: Map<string, Checker>,
  onOutcome: (campaignId: string, response: Sent) => void,
) => Promise<Target>;

export interface Target {
  /** How many records go into one `send`, and how many sends may be under way. */
  batchSize: number;
  concurrency: number;
  /** Creates the campaigns and waits until they are open, with their cohorts. `sendEarly` runs before any opens. */
  open(campaigns: StressCampaign[], sendEarly: () => Promise<void>): Promise<void>;
  /** Resolves once the records are acknowledged. */
  send(records: StressRecord[]): Promise<void>;
  /** Resolves once the task is acknowledged. Its events tell whether it was done. */
  act(task: StressTask): Promise<void>;
  /** Waits until every acknowledged response has an outcome, or patience ends. */
  settle(isSettled: () => boolean): Promise<void>;
  /** A campaign that places everyone assigns the rest as it closes. */
  close(campaign: StressCampaign): Promise<void>;
  /** Gives each checker all its events and metrics, and checks what became of the malformed records. */
  audit(): Promise<void>;
  stop(): Promise<void>;
}

/** A failure that trying again cannot mend. */
export class Refused extends Error {}

/**
 * Gives what tries until it works, as a careful producer would through an outage. It gives up when none of its attempts
 * has worked for too long, so one request may wait longer while others show that the pipeline is only behind.
 */
export function persister(): <Result>(attempt: () => Promise<Result>) => Promise<Result> {
  let workedAtMs = 0;
  return async (attempt) => {
    const startMs = Date.now();
    const result = await pRetry(attempt, {
      retries: Number.POSITIVE_INFINITY,
      factor: 1,
      minTimeout: RETRY_MS,
      shouldRetry: ({ error }) =>
        !(error instanceof Refused) && Date.now() - Math.max(startMs, workedAtMs) < PATIENCE_MS,
    }).catch((error: unknown) => {
      throw error instanceof Refused ? error : new Error(`Gave up after ${PATIENCE_MS / 1000} s: ${messageOf(error)}`);
    });
    workedAtMs = Date.now();
    return result;
  };
}

/** Whether `isDone` came true before `progress` had stood still for too long. */
export async function waitFor(
  isDone: () => boolean | Promise<boolean>,
  progress: () => number = () => 0,
): Promise<boolean> {
  for (let [seen, sinceMs] = [progress(), Date.now()]; !(await isDone()); await sleep(POLL_MS)) {
    if (progress() !== seen) [seen, sinceMs] = [progress(), Date.now()];
    if (Date.now() - sinceMs > PATIENCE_MS) return false;
  }
  return true;
}
