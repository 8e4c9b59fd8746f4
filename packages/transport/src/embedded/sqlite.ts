/** Before version 3.51.3, SQLite could lose commits where two processes write to one file. This build is later. */
import { DatabaseSync, type DatabaseSyncInstance, type StatementSyncInstance } from "@photostructure/sqlite";

const FORMAT_VERSION = 1;
const LOCK_WAIT_MS = 15_000;
const LOCK_RETRY_MS = 10;
/** What the write-ahead log shrinks to after a burst. */
const WAL_KEPT_BYTES = 64 * 2 ** 20;

export type Sqlite = DatabaseSyncInstance;
export type Statement = StatementSyncInstance;

export class LaterFormatError extends Error {}

/** Whether SQLite failed because of what is in the file, and not for want of space, a right or a lock. */
export function isCorruption(error: unknown): boolean {
  return /malformed|not a database|unsupported file format|no such (table|column)|has no column|columns but/.test(
    String(error),
  );
}

/** Runs `change` as one write transaction. SQLite itself rolls back after some errors, such as a full disk. */
export function transact<Result>(db: Sqlite, change: () => Result): Result {
  db.exec("BEGIN IMMEDIATE");
  try {
    const result = change();
    db.exec("COMMIT");
    return result;
  } catch (error) {
    if (db.isTransaction) db.exec("ROLLBACK");
    throw error;
  }
}

export const bufferOf = (blob: Uint8Array): Buffer => Buffer.from(blob.buffer, blob.byteOffset, blob.byteLength);

/** The first column of a query's first row. */
export const numberFrom = (db: Sqlite, query: string): number => Object.values<number>(db.prepare(query).get())[0];

/** SQLite does not wait for the lock that this needs, so processes that create one file together must retry. */
function useWriteAheadLog(db: Sqlite): void {
  const giveUpAtMs = Date.now() + LOCK_WAIT_MS;
  for (;;) {
    try {
      db.exec("PRAGMA journal_mode = WAL");
      return;
    } catch (error) {
      if (!/locked/.test(String(error)) || Date.now() > giveUpAtMs) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, LOCK_RETRY_MS);
    }
  }
}

/** Opens a file that several processes may share, and creates its tables if it is new. */
export function openSqlite(file: string, synchronous: "FULL" | "NORMAL", tables: string): Sqlite {
  const db = new DatabaseSync(file);
  db.exec(`PRAGMA busy_timeout = ${LOCK_WAIT_MS}`);
  // This takes effect only in a new file, which can then give free pages back to the disk.
  if (numberFrom(db, "PRAGMA page_count") === 0) db.exec("PRAGMA auto_vacuum = INCREMENTAL");
  useWriteAheadLog(db);
  db.exec("PRAGMA secure_delete = ON; PRAGMA temp_store = MEMORY");
  // On macOS a plain fsync leaves the data in the drive's cache.
  db.exec(`PRAGMA synchronous = ${synchronous}; PRAGMA fullfsync = ON; PRAGMA journal_size_limit = ${WAL_KEPT_BYTES}`);
  const version = (): number => numberFrom(db, "PRAGMA user_version");
  if (version() === 0) {
    transact(db, () => {
      if (version() === 0) db.exec(`${tables}; PRAGMA user_version = ${FORMAT_VERSION}`);
    });
  }
  if (version() > FORMAT_VERSION) throw new LaterFormatError("a later release of Empanel wrote it. Upgrade to open it");
  return db;
}
