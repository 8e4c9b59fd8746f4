import { type Job, Queue, Worker } from "bullmq";
import type { Logger } from "pino";
import { JOB_ATTEMPTS, JOB_RETRY_MS, type JobQueue, type Jobs } from "../ports.ts";
import { createSandbox, type Runner } from "../sandbox.ts";
import { within } from "../waiting.ts";
import type { RedisLink } from "./redis.ts";

/** The job of a killed process moves to another within about the sum of these. */
const LOCK_MS = 10_000;
const STALL_CHECK_MS = 3_000;
/** A job fails once this many processes have died under it. */
const MOST_STALLS = 20;
const CLOSE_LIMIT_MS = 3_000;
/** A running job is cancelled by this mark in its progress, which the process that runs it looks for. */
const CANCELLED = "cancelled";
const CANCEL_CHECK_MS = 250;

/** BullMQ refuses an id that is an integer or holds a colon. */
const jobIdOf = (id: string): string => `job-${encodeURIComponent(id)}`;

export function bullJobs(
  { redis, prefix, answerOf, waitingCopy }: RedisLink,
  logger: Logger,
  jobEnv: NodeJS.ProcessEnv,
): Jobs {
  function open<Data>(
    name: string,
    runner: Runner<Data>,
    onFailed: (data: Data, reason: string) => void,
  ): JobQueue<Data> {
    const queue = new Queue(name, { connection: redis, prefix });
    const connection = waitingCopy();
    const note = (error: Error): void => logger.debug({ queue: name, cause: error.message }, "job queue error");

    async function run({ id = "", data, progress }: Job): Promise<void> {
      if (progress === CANCELLED) return;
      const stop = new AbortController();
      const check = (): Promise<void> =>
        queue.getJob(id).then((job) => (job?.progress === CANCELLED ? stop.abort() : undefined), note);
      const timer = setInterval(check, CANCEL_CHECK_MS);
      await runner.run(data, stop.signal).finally(() => clearInterval(timer));
    }

    async function cancel(jobId: string): Promise<void> {
      const isGone = await queue.remove(jobId);
      if (isGone) return;
      await queue.updateJobProgress(jobId, CANCELLED).catch(async (error: unknown) => {
        // It may have ended just now.
        if (await queue.getJob(jobId)) throw error;
      });
    }

    const worker = new Worker(name, run, {
      connection,
      prefix,
      lockDuration: LOCK_MS,
      stalledInterval: STALL_CHECK_MS,
      maxStalledCount: MOST_STALLS,
    });
    let isClosing = false;
    queue.on("error", note);
    worker.on("error", note);
    connection.on("error", note);
    worker.on("failed", (job: Job | undefined, error: Error) => {
      if (job?.finishedOn && !isClosing) onFailed(job.data, error.message);
    });
    return {
      async ensure(id, data, runAtMs = 0): Promise<void> {
        const adding = queue.add(name, data, {
          jobId: jobIdOf(id),
          delay: Math.max(0, runAtMs - Date.now()),
          attempts: JOB_ATTEMPTS,
          backoff: { type: "fixed", delay: JOB_RETRY_MS },
          removeOnComplete: true,
          removeOnFail: true,
        });
        await answerOf(adding);
      },
      cancel: (id) => answerOf(cancel(jobIdOf(id))),
      async close(): Promise<void> {
        isClosing = true;
        // A plan may take minutes, so it is cut short, and runs again after the restart.
        await within(CLOSE_LIMIT_MS, Promise.all([worker.close(true), queue.close()])).catch(note);
        connection.disconnect();
        runner.close?.();
      },
    };
  }

  return {
    inline: (queue, run) => open(queue, { run }, (_, reason) => logger.error({ queue, reason }, "a job failed")),
    sandboxed: (queue, file, onFailed) => open(queue, createSandbox(file, jobEnv), onFailed),
  };
}
