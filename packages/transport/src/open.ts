import { destination, type Logger, pino } from "pino";
import type { Backend, BackendConfig } from "./ports.ts";

const JOB_VARIABLE = "EMPANEL_JOB_BACKEND";

/** JSON lines on standard error. */
export function createLogger(level: string): Logger {
  return pino({ level, timestamp: pino.stdTimeFunctions.isoTime }, destination({ fd: 2, sync: true }));
}

/** Each backend's libraries load only when it is used. */
export async function openBackend(config: BackendConfig, logger: Logger): Promise<Backend> {
  // A sandboxed job gets its settings by the environment, which keeps passwords out of the job's stored data.
  const jobEnv = { ...process.env, [JOB_VARIABLE]: JSON.stringify({ config, level: logger.level }) };
  return config.kind === "embedded"
    ? (await import("./embedded/backend.ts")).openEmbedded(config, logger, jobEnv)
    : (await import("./distributed/backend.ts")).openDistributed(config, logger, jobEnv);
}

/** In a sandboxed job, opens the backend that queued it. */
export function openJobBackend(): Promise<Backend> {
  const { config, level } = JSON.parse(process.env[JOB_VARIABLE] ?? "{}");
  return openBackend(config, createLogger(level));
}
