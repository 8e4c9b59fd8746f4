/** The store in one SQLite file. All of it can be rebuilt, so a damaged value is missing and a damaged file is replaced. */
import { createHash } from "node:crypto";
import { rmSync, statSync } from "node:fs";
import { setImmediate as yieldToLoop } from "node:timers/promises";
import type { Logger } from "pino";
import { BackendError, type Store } from "../ports.ts";
import { messageOf } from "../waiting.ts";
import {
  bufferOf,
  isCorruption,
  LaterFormatError,
  openSqlite,
  type Sqlite,
  type Statement,
  transact,
} from "./sqlite.ts";
import { oweScrub, scrub } from "./sqlite-scrub.ts";

const TABLES = "CREATE TABLE entries (log TEXT NOT NULL, key TEXT NOT NULL, value BLOB NOT NULL, UNIQUE (log, key))";
/** A file from an early release lacks this table, and its entries have no checksum. */
const CHECKSUMS = `CREATE TABLE IF NOT EXISTS checksums (
  log TEXT NOT NULL, key TEXT NOT NULL, sha1 BLOB NOT NULL, PRIMARY KEY (log, key)) WITHOUT ROWID`;
const PROBE_KEY = "probe";

const STATEMENTS = {
  select: "SELECT value, sha1 FROM entries LEFT JOIN checksums USING (log, key) WHERE log = ? AND key = ?",
  selectKeys: "SELECT CAST(key AS BLOB) AS key FROM entries WHERE log = ?1 AND substr(key, 1, length(?2)) = ?2",
  upsert: "INSERT OR REPLACE INTO entries VALUES (?, ?, ?)",
  upsertChecksum: "INSERT OR REPLACE INTO checksums VALUES (?, ?, ?)",
  remove: "DELETE FROM entries WHERE log = ? AND key = ?",
  removeChecksum: "DELETE FROM checksums WHERE log = ? AND key = ?",
};

type Connection = Record<keyof typeof STATEMENTS, Statement> & { db: Sqlite };

const checksumOf = (value: Buffer): Buffer => createHash("sha1").update(value).digest();
const inodeOf = (file: string): number | undefined => statSync(file, { throwIfNoEntry: false })?.ino;

function connect(file: string): Connection {
  const db = openSqlite(file, "NORMAL", TABLES);
  db.exec(CHECKSUMS);
  const prepared = Object.entries(STATEMENTS).map(([name, sql]) => [name, db.prepare(sql)]);
  return { db, ...Object.fromEntries(prepared) };
}

export function openSqliteStore(
  file: string,
  logId: string,
  logger: Logger,
): Store & { writeFault(): string | undefined; close(): void } {
  let connection: Connection | undefined;
  let inode: number | undefined;
  let isOpen = true;
  let hasWriteFailed = false;

  function disconnect(): void {
    connection?.db.close();
    connection = undefined;
  }

  /** Another process may have replaced the file. */
  function current(): Connection {
    if (!isOpen) throw new Error("it is closed");
    if (connection && inodeOf(file) === inode) return connection;
    disconnect();
    inode = inodeOf(file);
    connection = connect(file);
    inode ??= inodeOf(file);
    return connection;
  }

  function replaceIfSpoiled(error: unknown, mayReplace = true): void {
    // SQLite takes a file whose header names an unknown version for one that it may only read.
    const isSpoiled =
      isCorruption(error) || error instanceof LaterFormatError || /readonly database/.test(String(error));
    if (!mayReplace || !isSpoiled) throw new BackendError(`Cannot use ${file}: ${messageOf(error)}`);
    logger.warn({ file, cause: messageOf(error) }, "the views are damaged; building them anew from the log");
    disconnect();
    if (inodeOf(file) === inode) for (const end of ["-wal", "-shm", ""]) rmSync(file + end, { force: true });
  }

  function use<Result>(work: (connection: Connection) => Result, mayReplace = true): Result {
    try {
      return work(current());
    } catch (error) {
      replaceIfSpoiled(error, mayReplace);
      return use(work, false);
    }
  }

  function get(key: string): Buffer | undefined {
    const [row] = use(({ select }) => select.all(logId, key)) as { value: unknown; sha1: Uint8Array | null }[];
    if (!row) return undefined;
    const value = row.value instanceof Uint8Array ? bufferOf(row.value) : undefined;
    if (value && (!row.sha1 || checksumOf(value).equals(row.sha1))) return value;
    logger.warn({ file, key }, "a stored view fails its checksum; building it anew from the log");
    return undefined;
  }

  function set(key: string, value: Buffer): void {
    hasWriteFailed = true;
    use(({ db, upsert, upsertChecksum }) =>
      transact(db, () => {
        upsert.run(logId, key, value);
        upsertChecksum.run(logId, key, checksumOf(value));
      }),
    );
    hasWriteFailed = false;
  }

  function remove(key: string): void {
    use(({ db, remove, removeChecksum }) =>
      transact(db, () => {
        for (const statement of [remove, removeChecksum]) statement.run(logId, key);
      }),
    );
  }

  use(() => undefined);
  return {
    get: async (key) => get(key),
    set: async (key, value) => set(key, value),
    delete: async (key) => remove(key),
    async purge(keys): Promise<void> {
      for (const key of keys) await yieldToLoop(remove(key));
      use(({ db }) => oweScrub(db));
      await scrub(current().db, "entries").catch(replaceIfSpoiled);
    },
    async keys(prefix): Promise<string[]> {
      const rows = use(({ selectKeys }) => selectKeys.all(logId, prefix)) as { key: Uint8Array }[];
      return rows.map(({ key }) => Buffer.from(key).toString());
    },
    writeFault(): string | undefined {
      try {
        if (!hasWriteFailed) return undefined;
        set(PROBE_KEY, Buffer.from(PROBE_KEY));
        remove(PROBE_KEY);
        return undefined;
      } catch (error) {
        return messageOf(error);
      }
    },
    close(): void {
      isOpen = false;
      disconnect();
    },
  };
}
