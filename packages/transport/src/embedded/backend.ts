import { chmodSync, mkdirSync, readdirSync, statSync } from "node:fs";
import { statfs } from "node:fs/promises";
import { join } from "node:path";
import type { Logger } from "pino";
import { type Backend, BackendError, type EmbeddedConfig, type Fault } from "../ports.ts";
import { messageOf } from "../waiting.ts";
import { localJobs } from "./local-jobs.ts";
import { openSqliteLog } from "./sqlite-log.ts";
import { openSqliteStore } from "./sqlite-store.ts";
import { sqliteVault } from "./sqlite-vault.ts";

/** With less than this, the next batch or checkpoint may not fit. */
const LEAST_FREE_BYTES = 4 * 2 ** 20;

const DATA_FILE = /^(log|views|directory|staff|audit|secrets)\.db(-wal|-shm)?$/;

async function diskFault(dataDir: string): Promise<string | undefined> {
  try {
    const { bavail, blocks, bsize } = await statfs(dataDir);
    // Some virtual file systems report no size at all.
    if (blocks === 0 || bavail * bsize >= LEAST_FREE_BYTES) return undefined;
    return `The disk of ${dataDir} is full: ${bavail * bsize} bytes are left. Make room, and work goes on by itself.`;
  } catch (error) {
    return `Cannot reach the data folder: ${messageOf(error)}`;
  }
}

/** Files that an earlier release made, or that were copied here, may be readable by all. Only their owner can change that. */
function makePrivate(dataDir: string): void {
  for (const name of readdirSync(dataDir).filter((file) => DATA_FILE.test(file))) {
    const file = join(dataDir, name);
    const found = statSync(file, { throwIfNoEntry: false });
    if (found?.isFile() && found.uid === process.getuid?.() && found.mode & 0o007) chmodSync(file, found.mode & 0o700);
  }
}

export function openEmbedded({ dataDir }: EmbeddedConfig, logger: Logger, jobEnv: NodeJS.ProcessEnv): Backend {
  const opened: { close(): void }[] = [];
  function keep<Part extends { close(): void }>(part: Part): Part {
    opened.push(part);
    return part;
  }
  function closeAll(): void {
    for (const part of opened) part.close();
  }
  try {
    mkdirSync(dataDir, { recursive: true, mode: 0o700 });
    makePrivate(dataDir);
    const log = keep(openSqliteLog(join(dataDir, "log.db")));
    const store = keep(openSqliteStore(join(dataDir, "views.db"), log.id, logger));
    const [vault, staff, trail, secrets] = ["directory", "staff", "audit", "secrets"].map((name) =>
      keep(sqliteVault(join(dataDir, `${name}.db`))),
    );
    return {
      log,
      store,
      vault,
      staff,
      trail,
      secrets,
      jobs: localJobs(logger, jobEnv),
      logger,
      now: Date.now,
      async faults(): Promise<Fault[]> {
        const found = [
          { kind: "disk", cause: await diskFault(dataDir) },
          { kind: "log-write", cause: log.writeFault() },
          { kind: "store", cause: store.writeFault() },
        ];
        return found.filter((fault): fault is Fault => fault.cause !== undefined);
      },
      close: async () => closeAll(),
    };
  } catch (error) {
    closeAll();
    throw new BackendError(`Cannot open the data folder ${dataDir}: ${messageOf(error)}`);
  }
}
