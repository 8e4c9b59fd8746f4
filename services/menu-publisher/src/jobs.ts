/** Each job reads its campaign from the log, and sends its result to the ledger. Running one twice does no harm. */

import { placementActions, planActions, planRest } from "@empanel/campaigns";
import {
  type Action,
  awaitingPlan,
  eventSchemas,
  forecastBasis,
  isLive,
  type PlanSettings,
  type ReadonlyCampaign,
  wasLeftClosing,
} from "@empanel/domain";
import type { Host } from "@empanel/matching";
import { sendActions, type Watcher, writePlanProgress } from "@empanel/pipeline";
import { type Backend, BackendError, TimeoutError } from "@empanel/transport";
import { draftOutlook, runningOutlook } from "./forecasts.ts";
import { planCohort } from "./plans.ts";
import { pricingOf } from "./pricing.ts";
import { dueActions, hasCome, nextDueAt } from "./timers.ts";

const PROGRESS_MS = 250;
const ANSWER_LIMIT_MS = 60_000;

export interface PlanJob {
  kind: "plan";
  campaignId: string;
  request: number;
}

/** Asks for prices or a forecast that allow for the events up to `sequence`. */
export interface RenewalJob {
  kind: "prices" | "forecast";
  campaignId: string;
  sequence: number;
  /** For the forecast of a cohort's draft. */
  cohort?: string;
}

export type Job = PlanJob | RenewalJob;

interface Work {
  isOwed(campaign: ReadonlyCampaign): boolean;
  compute(): Promise<Action[]>;
}

function checked<Result>(type: "plan-finished" | "prices-set" | "forecast-updated", result: Result): Result {
  // The ledger would set such a result aside, and the job would be owed forever.
  const fault = eventSchemas[type].safeParse(result).error?.issues[0];
  if (fault) throw new Error(`its ${fault.path.join(".")} is out of range. Are the qualities of a sensible size?`);
  return result;
}

function reportingProgress({ store }: Backend, campaignId: string, request: number): Host["onProgress"] {
  let reportedAtMs = 0;
  return (step, fraction) => {
    if (Date.now() - reportedAtMs < PROGRESS_MS) return;
    reportedAtMs = Date.now();
    writePlanProgress(store, campaignId, { request, step, fraction }).catch(() => undefined);
  };
}

/** What was due changes the campaign, so the job is then owed again, until nothing is left to do. */
function pricesWork(campaign: ReadonlyCampaign, settings: PlanSettings, job: RenewalJob, nowMs: number): Work {
  return {
    isOwed: (now) => isLive(now) && ((now.pricing?.basis ?? 0) < job.sequence || hasCome(now.pricing?.dueAt, nowMs)),
    async compute(): Promise<Action[]> {
      const pricing = checked("prices-set", pricingOf(campaign, settings, nowMs));
      if (!campaign.ongoing) return [{ type: "set-prices", pricing }];
      const dueAt = nextDueAt(campaign, nowMs);
      return [...(await dueActions(campaign, nowMs)), { type: "set-prices", pricing: { ...pricing, dueAt } }];
    },
  };
}

function forecastWork(campaign: ReadonlyCampaign, settings: PlanSettings, job: RenewalJob, nowMs: number): Work {
  const { sequence, cohort } = job;
  return {
    isOwed: (now) => forecastBasis(now, cohort) < sequence,
    async compute(): Promise<Action[]> {
      const outlook = await (cohort === undefined
        ? runningOutlook(campaign, settings, nowMs)
        : draftOutlook(campaign, cohort, nowMs));
      return [{ type: "renew-forecast", outlook: checked("forecast-updated", outlook) }];
    },
  };
}

function planWork(backend: Backend, campaign: ReadonlyCampaign, job: PlanJob, workerFile?: URL): Work | undefined {
  const { definition, draft } = awaitingPlan(campaign, job.request) ?? {};
  if (!definition || !draft) return undefined;
  return {
    isOwed: (now) => awaitingPlan(now, job.request) !== undefined,
    async compute(): Promise<Action[]> {
      const host = { workerFile, onProgress: reportingProgress(backend, job.campaignId, job.request) };
      const { menus, result } = await planCohort(campaign, definition.cohort, draft.settings, backend.now(), host);
      return planActions(job.request, menus, checked("plan-finished", result));
    },
  };
}

/** Ends a close that an earlier release had acknowledged. */
function closingWork(campaign: ReadonlyCampaign): Work {
  return {
    isOwed: wasLeftClosing,
    async compute(): Promise<Action[]> {
      const { placements } = await planRest(campaign, { onlySilent: !campaign.settings?.placeEveryone });
      return [...placementActions(placements), { type: "close" }];
    },
  };
}

function workOf(backend: Backend, campaign: ReadonlyCampaign, job: Job, workerFile?: URL): Work | undefined {
  const { settings } = campaign;
  if (!settings) return undefined;
  switch (job.kind) {
    case "prices":
      return pricesWork(campaign, settings, job, backend.now());
    case "forecast":
      return forecastWork(campaign, settings, job, backend.now());
    case "plan":
      return wasLeftClosing(campaign) ? closingWork(campaign) : planWork(backend, campaign, job, workerFile);
  }
}

export async function runJob(backend: Backend, watcher: Watcher, job: Job, workerFile?: URL): Promise<void> {
  const { campaignId, kind } = job;
  try {
    const campaign = await watcher.latest(campaignId);
    // The publisher may have seen the start of a command whose other events are still being written.
    if (kind !== "plan")
      await watcher.until(campaignId, (now) => now.sequence >= job.sequence || undefined, ANSWER_LIMIT_MS);
    const work = workOf(backend, campaign, job, workerFile);
    if (!work?.isOwed(campaign)) return;
    await sendActions(backend, campaignId, await work.compute());
    // A job that ended before the ledger had answered would be queued again.
    await watcher.until(campaignId, (now) => (work.isOwed(now) ? undefined : true), ANSWER_LIMIT_MS);
  } catch (error) {
    // An outage is no fault of the job's. It is still owed, so the publisher queues it again.
    if (!(error instanceof BackendError || error instanceof TimeoutError)) throw error;
    backend.logger.warn({ campaignId, kind, cause: error.message }, "a job was interrupted");
  }
}
