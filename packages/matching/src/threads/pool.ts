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

/** The calling thread and its workers. It runs one batch at a time. */
export interface Pool {
  /** The results, in the order of the tasks. */
  run<Name extends JobName>(job: Name, tasks: TaskOf<Name>[]): Promise<ResultOf<Name>[]>;
}

/** Lends a pool to `use`. Its workers start with the first batch, and have ended by the time that this settles. */
export async function withPool<Result>(
  market: Market,
  { workerFile, threads = availableParallelism() }: Host,
  use: (pool: Pool) => Promise<Result>,
): Promise<Result> {
  let workers: Worker[] | undefined;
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

  function startWorkers(): Worker[] {
    if (!workerFile || threads < 2 || market.instance.provider.length < PAIRS_WORTH_THREADS) return [];
    const workerData = sharedMarket(market);
    return Array.from({ length: Math.min(threads, MOST_THREADS) - 1 }, () =>
      // The parent's Node.js options, such as a loader or an inspector port, do not suit a bundled worker.
      new Worker(workerFile, { workerData, execArgv: [] })
        .on("message", receive)
        .on("error", fail)
        .on("exit", (code) => fail(new Error(`A planning thread ended with status ${code}`))),
    );
  }

  async function run<Name extends JobName>(job: Name, tasks: TaskOf<Name>[]): Promise<ResultOf<Name>[]> {
    workers ??= startWorkers();
    const batch: Batch<Name> = { job, tasks, claimed: sharedIntegers(1) };
    const collected = new Array<ResultOf<Name>>(tasks.length);
    results = collected;
    missing = tasks.length;
    for (const worker of workers) worker.postMessage(batch);
    for (const done of work(market, batch)) receive(done);
    // Either wait lets the event loop turn, so signals and timers are served during a long plan.
    if (missing === 0 || failure) await setImmediate();
    else await new Promise<void>((resolve) => (wake = resolve));
    if (failure) throw failure;
    return collected;
  }

  try {
    return await use({ run });
  } finally {
    await Promise.all((workers ?? []).map((worker) => worker.terminate()));
  }
}
