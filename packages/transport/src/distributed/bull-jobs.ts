import { fileURLToPath } from "node:url";
import { type Job, type Processor, Queue, Worker } from "bullmq";
import type { Redis } from "ioredis";
import type { Logger } from "pino";
import { JOB_ATTEMPTS, type JobQueue, type Jobs } from "../ports.ts";
import { within } from "../waiting.ts";
import { answerOf } from "./redis.ts";

/** The job of a killed process moves to another within about the sum of these. */
const LOCK_MS = 10_000;
const STALL_CHECK_MS = 3_000;
const CLOSE_LIMIT_MS = 3_000;

export function bullJobs(redis: Redis, prefix: string, logger: Logger, jobEnv: NodeJS.ProcessEnv): Jobs {
  function open<Data>(
    name: string,
    processor: string | Processor,
    onFailed: (data: Data, reason: string) => void,
  ): JobQueue<Data> {
    const queue = new Queue(name, { connection: redis, prefix });
    const connection = redis.duplicate({ enableOfflineQueue: true, maxRetriesPerRequest: null });
    const worker = new Worker(name, processor, {
      connection,
      prefix,
      lockDuration: LOCK_MS,
      stalledInterval: STALL_CHECK_MS,
      maxStalledCount: 20,
      workerForkOptions: { env: jobEnv },
    });
    let isClosing = false;
    const note = (error: Error): void => logger.debug({ queue: name, cause: error.message }, "job queue error");
    queue.on("error", note);
    worker.on("error", note);
    connection.on("error", note);
    worker.on("failed", (job: Job | undefined, error: Error) => {
      if (job?.finishedOn && !isClosing) onFailed(job.data, error.message);
    });
    return {
      async ensure(id, data, runAtMs = 0): Promise<void> {
        const adding = queue.add(name, data, {
          // BullMQ refuses an id that is an integer or holds a colon.
          jobId: `job-${encodeURIComponent(id)}`,
          delay: Math.max(0, runAtMs - Date.now()),
          attempts: JOB_ATTEMPTS,
          backoff: { type: "fixed", delay: 500 },
          removeOnComplete: true,
          removeOnFail: true,
        });
        await answerOf(redis, adding);
      },
      async close(): Promise<void> {
        isClosing = true;
        // A plan may take minutes, so it is cut short, and runs again after the restart.
        await within(CLOSE_LIMIT_MS, Promise.all([worker.close(true), queue.close()])).catch(note);
        connection.disconnect();
      },
    };
  }

  return {
    inline: (queue, run) =>
      open(
        queue,
        (job) => run(job.data),
        (_, reason) => logger.error({ queue, reason }, "a job failed"),
      ),
    sandboxed: (queue, file, onFailed) => open(queue, fileURLToPath(file), onFailed),
  };
}
