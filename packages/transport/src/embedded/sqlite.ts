import Database from "libsql";

const FORMAT_VERSION = 1;
const LOCK_WAIT_MS = 15_000;

export type Sqlite = Database.Database;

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

/** SQLite does not wait for the lock that this needs, so processes that create one file together must retry. */
function useWriteAheadLog(db: Sqlite): void {
  const giveUpAtMs = Date.now() + LOCK_WAIT_MS;
  for (;;) {
    try {
      db.exec("PRAGMA journal_mode = WAL");
      return;
    } catch (error) {
      if (!/locked/.test(String(error)) || Date.now() > giveUpAtMs) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
    }
  }
}

/** Opens a file that several processes may share, and creates its tables if it is new. */
export function openSqlite(file: string, synchronous: "FULL" | "NORMAL", tables: string): Sqlite {
  const db = new Database(file);
  db.exec(`PRAGMA busy_timeout = ${LOCK_WAIT_MS}`);
  useWriteAheadLog(db);
  db.exec(`PRAGMA synchronous = ${synchronous}; PRAGMA journal_size_limit = 67108864`);
  const version = (): number => (db.prepare("PRAGMA user_version").all() as { user_version: number }[])[0].user_version;
  if (version() === 0) {
    transact(db, () => {
      if (version() === 0) db.exec(`${tables}; PRAGMA user_version = ${FORMAT_VERSION}`);
    });
  }
  if (version() > FORMAT_VERSION) throw new Error("a later release of Empanel wrote it. Upgrade to open it");
  return db;
}
