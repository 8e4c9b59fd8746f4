import { parentPort } from "node:worker_threads";
import type { Market } from "./market.ts";
import { type Batch, work } from "./threads/jobs.ts";

/** That of the batches which follow it. */
let market: Market;

parentPort?.on("message", (message: Market | Batch) => {
  if ("instance" in message) market = message;
  else for (const done of work(market, message)) parentPort?.postMessage(done);
});
