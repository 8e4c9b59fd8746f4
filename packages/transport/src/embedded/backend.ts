import { mkdirSync } from "node:fs";
import { join } from "node:path";
import type { Logger } from "pino";
import { type Backend, BackendError, type EmbeddedConfig } from "../ports.ts";
import { messageOf } from "../waiting.ts";
import { localJobs } from "./local-jobs.ts";
import { openSqliteLog } from "./sqlite-log.ts";
import { openSqliteStore } from "./sqlite-store.ts";

export function openEmbedded({ dataDir }: EmbeddedConfig, logger: Logger, jobEnv: NodeJS.ProcessEnv): Backend {
  try {
    mkdirSync(dataDir, { recursive: true, mode: 0o700 });
    const log = openSqliteLog(join(dataDir, "log.db"));
    const store = openSqliteStore(join(dataDir, "views.db"), log.id);
    return {
      log,
      store,
      jobs: localJobs(logger, jobEnv),
      logger,
      async close(): Promise<void> {
        log.close();
        store.close();
      },
    };
  } catch (error) {
    throw new BackendError(`Cannot open the data folder ${dataDir}: ${messageOf(error)}`);
  }
}
