import type { Store } from "../ports.ts";
import { openSqlite } from "./sqlite.ts";

const TABLES = "CREATE TABLE entries (log TEXT NOT NULL, key TEXT NOT NULL, value BLOB NOT NULL, UNIQUE (log, key))";

export function openSqliteStore(file: string, logId: string): Store & { close(): void } {
  const db = openSqlite(file, "NORMAL", TABLES);
  const select = db.prepare("SELECT value FROM entries WHERE log = ? AND key = ?");
  const selectKeys = db.prepare("SELECT key FROM entries WHERE log = ?1 AND substr(key, 1, length(?2)) = ?2");
  const upsert = db.prepare("INSERT OR REPLACE INTO entries VALUES (?, ?, ?)");
  const remove = db.prepare("DELETE FROM entries WHERE log = ? AND key = ?");
  return {
    delete: async (key) => void remove.run(logId, key),
    async get(key): Promise<Buffer | undefined> {
      const [row] = select.all(logId, key) as { value: ArrayBuffer }[];
      return row && Buffer.from(row.value);
    },
    set: async (key, value) => void upsert.run(logId, key, value),
    keys: async (prefix) => (selectKeys.all(logId, prefix) as { key: string }[]).map(({ key }) => key),
    close: () => void db.close(),
  };
}
