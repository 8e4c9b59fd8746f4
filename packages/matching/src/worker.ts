import { parentPort, workerData } from "node:worker_threads";
import type { Market } from "./market.ts";
import { type Batch, work } from "./threads/jobs.ts";

const market: Market = workerData;

parentPort?.on("message", (batch: Batch) => {
  for (const done of work(market, batch)) parentPort?.postMessage(done);
});
