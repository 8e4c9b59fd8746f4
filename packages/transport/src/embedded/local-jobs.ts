/** Jobs on timers. They die with the process, and their owner adds them again from the log. */
import type { Logger } from "pino";
import { JOB_ATTEMPTS, JOB_RETRY_MS, type JobQueue, type Jobs } from "../ports.ts";
import { createSandbox, type Runner } from "../sandbox.ts";
import { MAX_DELAY_MS, messageOf, sleep } from "../waiting.ts";

function localQueue<Data>(
  { run, close }: Runner<Data>,
  onFailed: (data: Data, reason: string) => void,
): JobQueue<Data> {
  const pending = new Map<string, { stop: AbortController; ended: Promise<void> }>();
  let isClosed = false;

  async function attempt(data: Data, runAtMs: number, signal: AbortSignal): Promise<void> {
    while (Date.now() < runAtMs && !signal.aborted) await sleep(Math.min(runAtMs - Date.now(), MAX_DELAY_MS), signal);
    for (let attempts = 1; !signal.aborted; attempts++) {
      try {
        return await run(data, signal);
      } catch (error) {
        if (attempts === JOB_ATTEMPTS) return onFailed(data, messageOf(error));
        await sleep(JOB_RETRY_MS, signal);
      }
    }
  }

  return {
    async ensure(id, data, runAtMs = 0): Promise<void> {
      if (isClosed || pending.has(id)) return;
      const stop = new AbortController();
      pending.set(id, { stop, ended: attempt(data, runAtMs, stop.signal).finally(() => pending.delete(id)) });
    },
    cancel: async (id) => pending.get(id)?.stop.abort(),
    async close(): Promise<void> {
      isClosed = true;
      for (const { stop } of pending.values()) stop.abort();
      await Promise.all([...pending.values()].map(({ ended }) => ended));
      close?.();
    },
  };
}

export function localJobs(logger: Logger, jobEnv: NodeJS.ProcessEnv): Jobs {
  return {
    inline: (queue, run) => localQueue({ run }, (_, reason) => logger.error({ queue, reason }, "a job failed")),
    sandboxed: (_, file, onFailed) => localQueue(createSandbox(file, jobEnv), onFailed),
  };
}
