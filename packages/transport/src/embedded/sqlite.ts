import Database from "libsql";

const FORMAT_VERSION = 1;
const LOCK_WAIT_MS = 15_000;
const LOCK_RETRY_MS = 10;
/** What the write-ahead log shrinks to after a burst. */
const WAL_KEPT_BYTES = 64 * 2 ** 20;

export type Sqlite = Database.Database;
export type Statement = Database.Statement<unknown[]>;

export class LaterFormatError extends Error {}

/** Whether SQLite failed because of what is in the file, and not for want of space, a right or a lock. */
export function isCorruption(error: unknown): boolean {
  return /malformed|not a database|unsupported file format|no such (table|column)|has no column|columns but/.test(
    String(error),
  );
}

/** Runs `change` as one write transaction. SQLite itself rolls back after some errors, such as a full disk. */
export function transact(db: Sqlite, change: () => void): void {
  db.exec("BEGIN IMMEDIATE");
  try {
    change();
    db.exec("COMMIT");
  } catch (error) {
    if (db.inTransaction) db.exec("ROLLBACK");
    throw error;
  }
}

/** Builds the file anew and empties its write-ahead log, so that neither holds anything that was deleted. */
export function scrub(db: Sqlite): void {
  db.exec("VACUUM");
  const [{ busy }] = db.prepare("PRAGMA wal_checkpoint(TRUNCATE)").all() as { busy: number }[];
  if (busy)
    throw new Error("another process keeps it busy, so deleted content is still in its write-ahead log. Try again");
}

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
  const db = new Database(file);
  db.exec(`PRAGMA busy_timeout = ${LOCK_WAIT_MS}`);
  useWriteAheadLog(db);
  // On macOS a plain fsync leaves the data in the drive's cache.
  db.exec(`PRAGMA synchronous = ${synchronous}; PRAGMA fullfsync = ON; PRAGMA journal_size_limit = ${WAL_KEPT_BYTES}`);
  const version = (): number => (db.prepare("PRAGMA user_version").all() as { user_version: number }[])[0].user_version;
  if (version() === 0) {
    transact(db, () => {
      if (version() === 0) db.exec(`${tables}; PRAGMA user_version = ${FORMAT_VERSION}`);
    });
  }
  if (version() > FORMAT_VERSION) throw new LaterFormatError("a later release of Empanel wrote it. Upgrade to open it");
  return db;
}
