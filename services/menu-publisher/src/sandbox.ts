/** The entry of a plan's own process or thread. The build puts it beside the matching package's worker. */
import { BackendError, openJobBackend } from "@empanel/transport";
import { type PlanJob, runPlanJob } from "./plan-job.ts";

// BullMQ would let a plan of minutes run on after its service has stopped or died. It is owed again after a restart.
for (const event of ["SIGTERM", "SIGINT", "disconnect"]) process.once(event, () => process.exit());

export default async function planInSandbox({ data }: { data: PlanJob }): Promise<void> {
  const backend = await openJobBackend().catch((error: unknown) => {
    if (!(error instanceof BackendError)) throw error;
  });
  // With no backend the plan stays owed, and is queued again.
  if (!backend) return;
  await runPlanJob(backend, data, new URL("matching-worker.js", import.meta.url)).finally(backend.close);
}
