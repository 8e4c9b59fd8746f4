import type { Market } from "../market.ts";
import { backwardPass } from "../search/backward-pass.ts";
import { searchAlone } from "../search/local-search.ts";
import { priceMoves } from "../search/move-gains.ts";
import { boundByPrices, solveInHindsight } from "../simulation/hindsight.ts";
import { measure } from "../simulation/measures.ts";

/** The work that any thread can do. A job's result depends on the market and its task alone. */
const JOBS = { measure, solveInHindsight, boundByPrices, backwardPass, priceMoves, searchAlone };

export type JobName = keyof typeof JOBS;
export type TaskOf<Name extends JobName> = Parameters<(typeof JOBS)[Name]>[1];
export type ResultOf<Name extends JobName> = ReturnType<(typeof JOBS)[Name]>;

/** Tasks of one job. Threads claim them one at a time by raising `claimed[0]`. */
export interface Batch<Name extends JobName = JobName> {
  job: Name;
  tasks: TaskOf<Name>[];
  claimed: Int32Array;
}

/** Does tasks of the batch until none is left to claim. */
export function* work<Name extends JobName>(
  market: Market,
  { job, tasks, claimed }: Batch<Name>,
): Generator<[index: number, result: ResultOf<Name>]> {
  const jobs: { [Each in JobName]: (market: Market, task: TaskOf<Each>) => ResultOf<Each> } = JOBS;
  for (let index = Atomics.add(claimed, 0, 1); index < tasks.length; index = Atomics.add(claimed, 0, 1)) {
    yield [index, jobs[job](market, tasks[index])];
  }
}
