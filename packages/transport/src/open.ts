import { type DestinationStream, destination, type Logger, pino } from "pino";
import type { Backend, BackendConfig } from "./ports.ts";

const JOB_VARIABLE = "EMPANEL_JOB_BACKEND";

/** JSON lines on standard error. A line that cannot be written, as to a full disk, is dropped with the stream that holds it. */
export function createLogger(level: string): Logger {
  const open = (): DestinationStream =>
    destination({ fd: 2, sync: true }).on("error", () => {
      stream = open();
    });
  let stream = open();
  return pino({ level, timestamp: pino.stdTimeFunctions.isoTime }, { write: (line) => stream.write(line) });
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
