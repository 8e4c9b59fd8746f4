import { availableParallelism } from "node:os";
import { setImmediate } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import type { Market } from "../market.ts";
import type { Host } from "../types.ts";
import { type Batch, type JobName, type ResultOf, type TaskOf, work } from "./jobs.ts";
import { sharedIntegers, sharedMarket } from "./shared.ts";

/** No batch has tasks for more. */
const MOST_THREADS = 8;
/** A market with fewer pairs is planned before another thread has warmed up. */
const PAIRS_WORTH_THREADS = 200;

/** Hears what share of a batch's tasks is done, each time that the calling thread has finished one. */
export type OnShare = (done: number) => void;

/** Runs tasks on one market. */
export interface Pool {
  /** The results, in the order of the tasks. The workers begin at once, and the calling thread joins in when it awaits. */
  run<Name extends JobName>(job: Name, tasks: TaskOf<Name>[], onShare?: OnShare): Promise<ResultOf<Name>[]>;
}

/** The calling thread and its workers, which stay warm from one market to the next. They run one batch at a time. */
export interface Threads extends Pick<Host, "onProgress"> {
  /** With `isSmall`, the work is not worth a second thread. */
  poolFor(market: Market, isSmall?: boolean): Pool;
}

/** Lends threads to `use`. The workers start with the first batch, and have ended by the time that this settles. */
export async function withThreads<Result>(
  { workerFile, threads = availableParallelism(), onProgress }: Host,
  use: (threads: Threads) => Promise<Result>,
): Promise<Result> {
  let workers: Worker[] | undefined;
  let workersMarket: Market | undefined;
  let failure: Error | undefined;
  let results: unknown[] = [];
  let missing = 0;
  let wake = (): void => {};

  function receive([index, result]: [number, unknown]): void {
    results[index] = result;
    if (--missing === 0) wake();
  }

  function fail(error: Error): void {
    failure ??= error;
    wake();
  }

  function startWorkers(file: URL): Worker[] {
    return Array.from({ length: Math.min(threads, MOST_THREADS) - 1 }, () =>
      // The parent's Node.js options, such as a loader or an inspector port, do not suit a bundled worker.
      new Worker(file, { execArgv: [] })
        .on("message", receive)
        .on("error", fail)
        .on("exit", (code) => fail(new Error(`A planning thread ended with status ${code}`))),
    );
  }

  function share(market: Market, batch: Batch): void {
    if (!workerFile || threads < 2 || market.instance.provider.length < PAIRS_WORTH_THREADS) return;
    workers ??= startWorkers(workerFile);
    const messages = market === workersMarket ? [batch] : [sharedMarket(market), batch];
    workersMarket = market;
    for (const worker of workers) for (const message of messages) worker.postMessage(message);
  }

  const poolFor = (market: Market, isSmall = false): Pool => ({
    async run<Name extends JobName>(job: Name, tasks: TaskOf<Name>[], onShare?: OnShare): Promise<ResultOf<Name>[]> {
      const batch: Batch<Name> = { job, tasks, claimed: sharedIntegers(1) };
      const collected = new Array<ResultOf<Name>>(tasks.length);
      results = collected;
      missing = tasks.length;
      if (!isSmall) share(market, batch);
      // This also lets the event loop turn, so signals and timers are served during a long plan.
      await setImmediate();
      for (const done of work(market, batch)) {
        receive(done);
        if (!onShare) continue;
        onShare(1 - missing / tasks.length);
        await setImmediate();
      }
      if (missing > 0 && !failure) await new Promise<void>((resolve) => (wake = resolve));
      if (failure) throw failure;
      return collected;
    },
  });

  try {
    return await use({ poolFor, onProgress });
  } finally {
    await Promise.all((workers ?? []).map((worker) => worker.terminate()));
  }
}
