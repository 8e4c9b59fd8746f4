/**
 * Queues the plans, prices, forecasts and deadlines that the events call for. It adds them again and again, so a lost
 * job comes back. Each kind has a queue of its own, so a plan of minutes holds up no prices.
 */
import { type Action, isRunning, LIMITS } from "@empanel/domain";
import { eachPartition, followView, type Runtime, sendActions } from "@empanel/pipeline";
import { messageOf } from "@empanel/transport";
import { AGENDAS, type Agenda } from "./agenda.ts";
import type { PlanJob, RenewalJob } from "./jobs.ts";
import { arePricesDue, isForecastDue, staleCohortDrafts } from "./pacing.ts";

export { runJob } from "./jobs.ts";
export { pricingOf } from "./pricing.ts";

/** Prices or a forecast that failed are not tried again for this long. The last ones stand meanwhile. */
const RETRY_RENEWAL_MS = 60_000;

interface DeadlineJob {
  campaignId: string;
  deadline: string;
  cohort?: string;
}

function failureOf(job: PlanJob, cause: string): Action {
  const reason = `Planning failed: ${cause}`.slice(0, LIMITS.noteLength);
  return job.kind === "cohort"
    ? { type: "fail-cohort-plan", cohort: job.cohort, uploadId: job.uploadId, reason }
    : { type: "fail-plan", request: job.request, reason };
}

/** `sandboxFile` is the built file of `sandbox.ts`. */
export async function runMenuPublisher(runtime: Runtime, sandboxFile: URL, signal: AbortSignal): Promise<void> {
  const { log, jobs, logger, telemetry } = runtime;
  const failedAtMs = new Map<string, number>();

  function onPlanFailed(job: PlanJob, cause: string): void {
    const { campaignId } = job;
    logger.error({ campaignId, cause }, "a plan failed");
    sendActions(log, campaignId, [failureOf(job, cause)]).catch((error: unknown) =>
      logger.warn({ campaignId, cause: messageOf(error) }, "cannot record the failure, so the plan will run again"),
    );
  }

  function onRenewalFailed({ kind, campaignId }: RenewalJob, cause: string): void {
    logger.error({ campaignId, cause }, `cannot renew the ${kind}`);
    failedAtMs.set(`${kind}/${campaignId}`, Date.now());
  }

  const plans = jobs.sandboxed("plans", sandboxFile, onPlanFailed);
  const renewals = {
    prices: jobs.sandboxed("prices", sandboxFile, onRenewalFailed),
    forecast: jobs.sandboxed("forecasts", sandboxFile, onRenewalFailed),
  };
  const deadlines = jobs.inline<DeadlineJob>("deadlines", ({ campaignId, deadline, cohort }) =>
    sendActions(log, campaignId, [
      cohort === undefined ? { type: "end-round", deadline } : { type: "end-cohort-round", cohort, deadline },
    ]),
  );

  async function ensurePlans({ id: campaignId, owedPlan, planRequests, cohorts }: Agenda): Promise<void> {
    if (owedPlan) await plans.ensure(owedPlan, { kind: "plan", campaignId, request: planRequests });
    for (const [cohort, { owedPlan, uploadId }] of cohorts) {
      if (owedPlan) await plans.ensure(owedPlan, { kind: "cohort", campaignId, cohort, uploadId });
    }
  }

  async function ensureDeadlines({ id: campaignId, stage, deadline, cohorts }: Agenda): Promise<void> {
    if (stage === "open" && deadline) {
      await deadlines.ensure(`${campaignId}/${deadline}`, { campaignId, deadline }, Date.parse(deadline));
    }
    for (const [cohort, { openedAt, deadline }] of cohorts) {
      if (!openedAt || !deadline) continue;
      const id = `${campaignId}/${cohort}/${deadline}`;
      await deadlines.ensure(id, { campaignId, cohort, deadline }, Date.parse(deadline));
    }
  }

  async function renew(
    kind: RenewalJob["kind"],
    id: string,
    { id: campaignId, sequence }: Agenda,
    cohort?: string,
  ): Promise<void> {
    const key = `${kind}/${campaignId}`;
    if (Date.now() - (failedAtMs.get(key) ?? 0) < RETRY_RENEWAL_MS) return;
    failedAtMs.delete(key);
    await renewals[kind].ensure(id, { kind, campaignId, sequence, cohort });
  }

  async function ensureJobs(agenda: Agenda): Promise<void> {
    const { id, stage, restoring, liveMenus, prices } = agenda;
    if (restoring) return;
    await ensurePlans(agenda);
    await ensureDeadlines(agenda);
    // During the plan this job only loads the campaign, so that prices can follow the first responses at once.
    const isAboutToOpen = liveMenus && stage === "planning";
    if (isAboutToOpen || arePricesDue(agenda, Date.now()))
      await renew("prices", `${id}/${stage}/${prices.basis}`, agenda);
    if (isForecastDue(agenda, Date.now())) await renew("forecast", id, agenda);
    for (const cohort of staleCohortDrafts(agenda)) await renew("forecast", `${id}/${cohort}`, agenda, cohort);
  }

  async function cancelAbandoned({ id, stage, abandoned }: Agenda): Promise<void> {
    for (const jobId of abandoned) await plans.cancel(jobId);
    if (!isRunning(stage)) await renewals.forecast.cancel(id);
  }

  await eachPartition(runtime, "menu-publisher", "events", signal, (claim) =>
    followView(runtime, AGENDAS, claim, {
      onLiveEvent({ requestedAt }, { at, event }) {
        if (event.type !== "plan-finished" && event.type !== "plan-failed") return;
        const seconds = (Date.parse(at) - Date.parse(requestedAt)) / 1000;
        if (seconds >= 0) telemetry.planSeconds.observe({ result: event.type.slice("plan-".length) }, seconds);
      },
      async onChanged(agendas) {
        for (const agenda of agendas) {
          await cancelAbandoned(agenda);
          await ensureJobs(agenda);
        }
      },
      async review({ catalog, load }) {
        for (const [id, { stage }] of catalog.campaigns) if (isRunning(stage)) await ensureJobs(await load(id));
      },
    }),
  );
  await Promise.all([plans, deadlines, ...Object.values(renewals)].map((queue) => queue.close()));
}
