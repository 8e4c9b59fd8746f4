import type { Checker, Sent } from "@empanel/audit";
import { planSettingsSchema } from "@empanel/domain";
import { messageOf, sleep } from "@empanel/transport";
import { MENU_SIZE, type StressCampaign, type StressRecord } from "./stream.ts";

/** How long a run waits with no progress before it gives up. It outlasts a rebalance or an election. */
export const PATIENCE_MS = 90_000;

export const SETTINGS = planSettingsSchema.parse({ policy: "top", menuSize: MENU_SIZE, effort: 0.01 });

/** A way into a deployment. It tells `onOutcome` of each response that it learns has been decided. */
export type OpenTarget = (
  checkers: Map<string, Checker>,
  onOutcome: (campaignId: string, response: Sent) => void,
) => Promise<Target>;

export interface Target {
  /** How many records go into one `send`, and how many sends may be under way. */
  batchSize: number;
  concurrency: number;
  /** Creates the campaigns and waits until they are open. `sendEarly` runs before any opens. */
  open(campaigns: StressCampaign[], sendEarly: () => Promise<void>): Promise<void>;
  /** Resolves once the records are acknowledged. */
  send(records: StressRecord[]): Promise<void>;
  /** Waits until every acknowledged response has an outcome, or patience ends. */
  settle(isSettled: () => boolean): Promise<void>;
  close(campaignId: string): Promise<void>;
  /** Gives each checker all its events and metrics, and checks what became of the malformed records. */
  audit(): Promise<void>;
  stop(): Promise<void>;
}

/** A failure that trying again cannot mend. */
export class Refused extends Error {}

/** Tries until it works, as a careful producer would through an outage. */
export async function persist<Result>(attempt: () => Promise<Result>): Promise<Result> {
  const giveUpAtMs = Date.now() + PATIENCE_MS;
  for (;;) {
    try {
      return await attempt();
    } catch (error) {
      if (error instanceof Refused) throw error;
      if (Date.now() > giveUpAtMs) throw new Error(`Gave up after ${PATIENCE_MS / 1000} s: ${messageOf(error)}`);
      await sleep(200);
    }
  }
}

/** Whether `isDone` came true before `progress` had stood still for too long. */
export async function waitFor(
  isDone: () => boolean | Promise<boolean>,
  progress: () => number = () => 0,
): Promise<boolean> {
  for (let [seen, sinceMs] = [progress(), Date.now()]; !(await isDone()); await sleep(20)) {
    if (progress() !== seen) [seen, sinceMs] = [progress(), Date.now()];
    if (Date.now() - sinceMs > PATIENCE_MS) return false;
  }
  return true;
}
