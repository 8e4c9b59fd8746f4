/** Jobs on timers and worker threads. They die with the process, and their owner adds them again from the log. */
import { setMaxListeners } from "node:events";
import { Worker } from "node:worker_threads";
import type { Logger } from "pino";
import { JOB_ATTEMPTS, type JobQueue, type Jobs } from "../ports.ts";
import { MAX_DELAY_MS, messageOf, oneAtATime, sleep } from "../waiting.ts";

const RUN_JOB = `
  import("node:worker_threads").then(async ({ workerData }) => (await import(workerData.file)).default(workerData));`;

function runInThread(file: URL, data: unknown, env: NodeJS.ProcessEnv, signal: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    if (signal.aborted) return resolve();
    const worker = new Worker(RUN_JOB, { eval: true, workerData: { file: file.href, data }, env });
    const stop = (): void => void worker.terminate();
    signal.addEventListener("abort", stop);
    worker.once("error", reject);
    worker.once("exit", (status) => {
      signal.removeEventListener("abort", stop);
      if (status === 0 || signal.aborted) resolve();
      else reject(new Error(`the job's thread ended with status ${status}`));
    });
  });
}

function localQueue<Data>(
  run: (data: Data, signal: AbortSignal) => Promise<void>,
  onFailed: (data: Data, reason: string) => void,
): JobQueue<Data> {
  const pending = new Map<string, Promise<void>>();
  const closing = new AbortController();
  const { signal } = closing;
  setMaxListeners(0, signal);

  async function attempt(data: Data, runAtMs: number): Promise<void> {
    while (Date.now() < runAtMs && !signal.aborted) await sleep(Math.min(runAtMs - Date.now(), MAX_DELAY_MS), signal);
    for (let attempts = 1; !signal.aborted; attempts++) {
      try {
        return await run(data, signal);
      } catch (error) {
        if (attempts === JOB_ATTEMPTS) return onFailed(data, messageOf(error));
        await sleep(500, signal);
      }
    }
  }

  return {
    async ensure(id, data, runAtMs = 0): Promise<void> {
      if (!pending.has(id))
        pending.set(
          id,
          attempt(data, runAtMs).finally(() => pending.delete(id)),
        );
    },
    async close(): Promise<void> {
      closing.abort();
      await Promise.all(pending.values());
    },
  };
}

export function localJobs(logger: Logger, jobEnv: NodeJS.ProcessEnv): Jobs {
  return {
    inline: (queue, run) => localQueue(run, (_, reason) => logger.error({ queue, reason }, "a job failed")),
    sandboxed(_, file, onFailed) {
      const inTurn = oneAtATime();
      return localQueue((data, signal) => inTurn(() => runInThread(file, data, jobEnv, signal)), onFailed);
    },
  };
}
