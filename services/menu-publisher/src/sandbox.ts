/** The entry of a queue's own process. The build puts it beside the matching package's worker. */
import { constants, setPriority } from "node:os";
import { type Watcher, watchCampaigns } from "@empanel/pipeline";
import { type Backend, BackendError, openJobBackend } from "@empanel/transport";
import { type Job, runJob } from "./jobs.ts";

const WORKER_FILE = new URL("matching-worker.js", import.meta.url);

/** Prices are asked for again and again, so their process goes on following its campaigns between jobs. */
let kept: { backend: Backend; watcher: Watcher } | undefined;

async function connect(): Promise<typeof kept> {
  try {
    const backend = await openJobBackend();
    return { backend, watcher: watchCampaigns(backend) };
  } catch (error) {
    if (!(error instanceof BackendError)) throw error;
    return undefined;
  }
}

export default async function runInSandbox({ data: job }: { data: Job }): Promise<void> {
  // Nobody waits for a newer forecast, so it gives way to the services.
  if (job.kind === "forecast") setPriority(constants.priority.PRIORITY_LOW);
  const connection = kept ?? (await connect());
  // With no backend the job stays owed, and is queued again.
  if (!connection) return;
  const { backend, watcher } = connection;
  if (job.kind === "prices") kept = connection;
  try {
    await runJob(backend, watcher, job, WORKER_FILE);
  } finally {
    if (!kept) {
      watcher.close();
      await backend.close();
    }
  }
}
