/** The entry of a thread that runs the services, until it gets a message. */
import { once } from "node:events";
import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import { ALL_SERVICES, host } from "./hosting.ts";

await host(workerData.config, { services: ALL_SERVICES, logLevel: workerData.logLevel }, () =>
  once(parentPort as MessagePort, "message"),
);
