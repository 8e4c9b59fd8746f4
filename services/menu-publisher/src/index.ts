/**
 * Queues the plans, prices, forecasts and deadlines that the events call for. It adds them again and again, so a lost
 * job comes back. Each kind has a queue of its own, so a plan of minutes holds up no prices.
 */

import { FIRST_COHORT, LIMITS } from "@empanel/domain";
import { eachPartition, followView, type Runtime, sendActions } from "@empanel/pipeline";
import { messageOf, sleep } from "@empanel/transport";
import { AGENDAS, type Agenda } from "./agenda.ts";
import type { PlanJob, RenewalJob } from "./jobs.ts";
import { arePricesDue, isForecastDue, lastNews, staleDrafts } from "./pacing.ts";

export { runJob } from "./jobs.ts";
export { pricingOf } from "./pricing.ts";

/** Prices or a forecast that failed are not tried again for this long. The last ones stand meanwhile. */
const RETRY_RENEWAL_MS = 60_000;

/** What falls due in an ongoing campaign goes by the backend's clock, which is looked at this often. */
const TICK_MS = 250;
/** The process of the prices may have ended while it was idle, so it loads the campaign this long before it is needed. */
const LEAD_MS = 15_000;

interface DeadlineJob {
  campaignId: string;
  deadline: string;
  /** A job that an earlier release queued may name none. */
  cohort?: string;
}

/** `sandboxFile` is the built file of `sandbox.ts`. */
export async function runMenuPublisher(runtime: Runtime, sandboxFile: URL, signal: AbortSignal): Promise<void> {
  const { now, jobs, logger, telemetry } = runtime;
  const failedAtMs = new Map<string, number>();

  function onPlanFailed({ campaignId, request }: PlanJob, cause: string): void {
    const reason = `Planning failed: ${cause}`.slice(0, LIMITS.noteLength);
    logger.error({ campaignId, cause }, "a plan failed");
    sendActions(runtime, campaignId, [{ type: "fail-plan", request, reason }]).catch((error: unknown) =>
      logger.warn({ campaignId, cause: messageOf(error) }, "cannot record the failure, so the plan will run again"),
    );
  }

  function onRenewalFailed({ kind, campaignId }: RenewalJob, cause: string): void {
    logger.error({ campaignId, cause }, `cannot renew the ${kind}`);
    failedAtMs.set(`${kind}/${campaignId}`, now());
  }

  const plans = jobs.sandboxed("plans", sandboxFile, onPlanFailed);
  const renewals = {
    prices: jobs.sandboxed("prices", sandboxFile, onRenewalFailed),
    forecast: jobs.sandboxed("forecasts", sandboxFile, onRenewalFailed),
  };
  const deadlines = jobs.inline<DeadlineJob>("deadlines", ({ campaignId, deadline, cohort = FIRST_COHORT }) =>
    sendActions(runtime, campaignId, [{ type: "end-cohort-round", cohort, deadline }]),
  );

  async function ensureCohortJobs({ id: campaignId, cohorts }: Agenda): Promise<void> {
    for (const [cohort, { stage, owedPlan: request, deadline }] of cohorts) {
      if (request) await plans.ensure(`${campaignId}/${request}`, { kind: "plan", campaignId, request });
      if (stage !== "open" || !deadline) continue;
      await deadlines.ensure(
        `${campaignId}/${cohort}/${deadline}`,
        { campaignId, cohort, deadline },
        Date.parse(deadline),
      );
    }
  }

  async function renew(kind: RenewalJob["kind"], id: string, agenda: Agenda, cohort?: string): Promise<void> {
    const campaignId = agenda.id;
    const sequence = agenda.isOngoing ? lastNews(agenda) : agenda.sequence;
    const key = `${kind}/${campaignId}`;
    if (now() - (failedAtMs.get(key) ?? 0) < RETRY_RENEWAL_MS) return;
    failedAtMs.delete(key);
    await renewals[kind].ensure(id, { kind, campaignId, sequence, cohort });
  }

  const renewPrices = (agenda: Agenda): Promise<void> =>
    renew("prices", `${agenda.id}/${agenda.last.opening}/${agenda.prices.basis}`, agenda);

  async function ensureJobs(agenda: Agenda): Promise<void> {
    const { id, restoring, isOngoing, cohorts, last } = agenda;
    if (restoring) return;
    await ensureCohortJobs(agenda);
    // During the first plan this job only loads the campaign, so that prices can follow the first responses at once.
    const isAboutToOpen = last.opening === 0 && [...cohorts.values()].some((one) => one.owedPlan && one.willBeLive);
    if (isAboutToOpen || arePricesDue(agenda, now() + (isOngoing ? LEAD_MS : 0))) await renewPrices(agenda);
    if (isForecastDue(agenda, now())) await renew("forecast", id, agenda);
    for (const cohort of staleDrafts(agenda)) await renew("forecast", `${id}/${cohort}`, agenda, cohort);
  }

  async function cancelAbandoned({ id, life, abandoned }: Agenda): Promise<void> {
    for (const request of abandoned) await plans.cancel(`${id}/${request}`);
    if (life !== "active") await renewals.forecast.cancel(id);
  }

  async function keepTime(agendas: () => Iterable<Agenda>, stop: AbortSignal): Promise<void> {
    while (!stop.aborted) {
      const due = [...agendas()].filter((one) => one.isOngoing && !one.restoring && arePricesDue(one, now()));
      // The review reports a queue that is down.
      await Promise.allSettled(due.map(renewPrices));
      await sleep(TICK_MS, stop);
    }
  }

  await eachPartition(runtime, "menu-publisher", "events", signal, async (claim) => {
    let reviewed = new Map<string, Agenda>();
    const over = new AbortController();
    void keepTime(() => reviewed.values(), over.signal);
    await followView(runtime, AGENDAS, claim, {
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
      async review({ catalog, load, states }) {
        reviewed = states;
        for (const [id, { life }] of catalog.campaigns) if (life === "active") await ensureJobs(await load(id));
      },
    }).finally(() => over.abort());
  });
  await Promise.all([plans, deadlines, ...Object.values(renewals)].map((queue) => queue.close()));
}
