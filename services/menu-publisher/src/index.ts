/** Queues the plans and deadlines that the events call for. It adds them again and again, so a lost job comes back. */
import { isRunning } from "@empanel/domain";
import { eachPartition, followView, type Runtime, sendActions } from "@empanel/pipeline";
import { messageOf } from "@empanel/transport";
import { AGENDAS, type Agenda } from "./agenda.ts";
import type { PlanJob } from "./plan-job.ts";

export { runPlanJob } from "./plan-job.ts";

/** `sandboxFile` is the built file of `sandbox.ts`. */
export async function runMenuPublisher(runtime: Runtime, sandboxFile: URL, signal: AbortSignal): Promise<void> {
  const { log, jobs, logger, telemetry } = runtime;
  const plans = jobs.sandboxed<PlanJob>("plans", sandboxFile, ({ campaignId, request }, cause) => {
    logger.error({ campaignId, cause }, "a plan failed");
    const reason = `Planning failed: ${cause}`.slice(0, 2000);
    sendActions(log, campaignId, [{ type: "fail-plan", request, reason }]).catch((error: unknown) =>
      logger.warn({ campaignId, cause: messageOf(error) }, "cannot record the failure, so the plan will run again"),
    );
  });
  const deadlines = jobs.inline<{ campaignId: string; deadline: string }>("deadlines", ({ campaignId, deadline }) =>
    sendActions(log, campaignId, [{ type: "end-round", deadline }]),
  );

  async function ensureJobs({
    id: campaignId,
    stage,
    restoring,
    planOwed,
    planRequests,
    deadline,
  }: Agenda): Promise<void> {
    if (restoring) return;
    if (planOwed) await plans.ensure(`${campaignId}/${planRequests}`, { campaignId, request: planRequests });
    if (stage === "open" && deadline) {
      await deadlines.ensure(`${campaignId}/${deadline}`, { campaignId, deadline }, Date.parse(deadline));
    }
  }

  await eachPartition(runtime, "menu-publisher", "events", signal, (claim) =>
    followView(runtime, AGENDAS, claim, {
      onLiveEvent({ requestedAt }, { at, event }) {
        if (event.type !== "plan-finished" && event.type !== "plan-failed") return;
        const seconds = (Date.parse(at) - Date.parse(requestedAt)) / 1000;
        if (seconds >= 0) telemetry.planSeconds.observe({ result: event.type.slice("plan-".length) }, seconds);
      },
      async onChanged(agendas) {
        for (const agenda of agendas) await ensureJobs(agenda);
      },
      async review({ catalog, load }) {
        for (const [id, { stage }] of catalog.campaigns) if (isRunning(stage)) await ensureJobs(await load(id));
      },
    }),
  );
  await Promise.all([plans.close(), deadlines.close()]);
}
