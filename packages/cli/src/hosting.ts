/** Opens the backend for a command, and runs services in this process while the command works. */
import { once, setMaxListeners } from "node:events";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { runLedger } from "@empanel/availability-ledger";
import type { Client } from "@empanel/campaigns";
import { openDirectory } from "@empanel/directory";
import { runMenuPublisher } from "@empanel/menu-publisher";
import { runMetrics } from "@empanel/metrics";
import { createTelemetry, type Runtime, watchCampaigns } from "@empanel/pipeline";
import { type BackendConfig, createLogger, openBackend } from "@empanel/transport";
import type { Command } from "commander";
import { PLAN_SANDBOX, SERVICES_THREAD } from "./built-files.ts";
import { backendConfigOf, withBackend } from "./options/backend.ts";
import { keyringOf, ownKeyOf } from "./options/directory-key.ts";
import { showProgress } from "./output.ts";
import { UsageError } from "./usage.ts";

const SERVICES = {
  "menu-publisher": (runtime: Runtime, signal: AbortSignal): Promise<void> =>
    runMenuPublisher(runtime, PLAN_SANDBOX, signal),
  "availability-ledger": runLedger,
  metrics: runMetrics,
};
type ServiceName = keyof typeof SERVICES;
export const ALL_SERVICES = Object.keys(SERVICES) as ServiceName[];

/** A publisher would add to what is restored, and end a round before the responses that came in time are decided. */
export const RESTORING_SERVICES: ServiceName[] = ["availability-ledger", "metrics"];

export type Pipeline = Runtime & Client;

/** It outlasts a rebalance, and the start of services that have a backlog. */
const PATIENCE_MS = 45_000;
/** A batch of records then dies young. */
const THREAD_NURSERY_MB = 192;

export async function host<Result>(
  config: BackendConfig,
  { services, logLevel = "warn" }: { services: ServiceName[]; logLevel?: string },
  use: (pipeline: Pipeline) => Promise<Result>,
): Promise<Result> {
  const keyring = keyringOf(config);
  const backend = await openBackend(config, createLogger(logLevel));
  const needsStore = services.some((service) => service !== "availability-ledger");
  const pipeline = {
    ...backend,
    telemetry: createTelemetry(backend.log, { ...backend, needsStore }),
    watcher: watchCampaigns(backend),
    directory: openDirectory(backend.vault, keyring, ownKeyOf(config)),
    patienceMs: PATIENCE_MS,
    onProgress: showProgress,
  };
  const stopping = new AbortController();
  setMaxListeners(0, stopping.signal);
  const running = services.map((service) =>
    SERVICES[service]({ ...pipeline, logger: backend.logger.child({ service }) }, stopping.signal),
  );
  try {
    return await use(pipeline);
  } finally {
    pipeline.watcher.close();
    stopping.abort();
    await Promise.all(running);
    await backend.close();
  }
}

/** Adds the options of a command that hosts the services unless they already run. */
export function withHosting(command: Command): Command {
  return withBackend(command).option("--external", "use services that already run on this backend");
}

/** For a command with `withHosting`'s options. */
export function hostPipeline<Result>(
  command: Command,
  use: (pipeline: Pipeline) => Promise<Result>,
  services = ALL_SERVICES,
): Promise<Result> {
  const { external, logLevel } = command.opts<{ external?: boolean; logLevel?: string }>();
  return host(backendConfigOf(command), { services: external ? [] : services, logLevel }, use);
}

/** The same for a command that would otherwise take half of the services' one thread for itself. */
export function hostPipelineApart<Result>(
  command: Command,
  use: (pipeline: Pipeline) => Promise<Result>,
): Promise<Result> {
  const { external, logLevel } = command.opts<{ external?: boolean; logLevel?: string }>();
  if (external) return hostPipeline(command, use);
  const config = backendConfigOf(command);
  return host(config, { services: [], logLevel }, async (pipeline) => {
    const resourceLimits = { maxYoungGenerationSizeMb: THREAD_NURSERY_MB };
    const thread = new Worker(SERVICES_THREAD, { workerData: { config, logLevel }, execArgv: [], resourceLimits });
    const ended = once(thread, "exit");
    try {
      return await Promise.race([
        use(pipeline),
        ended.then(() => Promise.reject(new Error("The services have stopped."))),
      ]);
    } finally {
      thread.postMessage("stop");
      await ended;
    }
  });
}

/** For a command that looks at a log which must exist. It creates nothing, and runs no service. */
export function openExisting<Result>(command: Command, use: (pipeline: Pipeline) => Promise<Result>): Promise<Result> {
  const config = backendConfigOf(command);
  if (config.kind === "distributed") config.kafka.readOnly = true;
  else if (!existsSync(join(config.dataDir, "log.db")))
    throw new UsageError(`${config.dataDir} holds no log. Check --data.`);
  return host(config, { services: [], logLevel: command.opts().logLevel }, use);
}
