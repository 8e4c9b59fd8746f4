/** The vault in one SQLite file, which is made at the first write. */
import { existsSync } from "node:fs";
import { setImmediate as yieldToLoop } from "node:timers/promises";
import { BackendError, type Vault, type VaultRecord } from "../ports.ts";
import { messageOf } from "../waiting.ts";
import { openSqlite, type Sqlite, transact } from "./sqlite.ts";
import { oweScrub, scrub } from "./sqlite-scrub.ts";

const TABLES =
  "CREATE TABLE records (position INTEGER PRIMARY KEY AUTOINCREMENT, key TEXT NOT NULL UNIQUE, value TEXT)";
const RECORDS_AT_ONCE = 2_000;

export function sqliteVault(file: string): Vault & { close(): void } {
  let db: Sqlite | undefined;

  async function use<Result>(work: (db: Sqlite) => Result): Promise<Awaited<Result>> {
    try {
      db ??= openSqlite(file, "FULL", TABLES);
      return await work(db);
    } catch (error) {
      throw new BackendError(`Cannot use ${file}: ${messageOf(error)}`);
    }
  }

  const rowsAfter = (position: number): Promise<(VaultRecord & { position: number })[]> =>
    use((db) =>
      db.prepare("SELECT * FROM records WHERE position > ? ORDER BY position LIMIT ?").all(position, RECORDS_AT_ONCE),
    );

  return {
    write: (records) =>
      use((db) => {
        const upsert = db.prepare("INSERT OR REPLACE INTO records (key, value) VALUES (?, ?)");
        transact(db, () => {
          for (const { key, value } of records) upsert.run(key, value);
        });
      }),
    async *read(from) {
      if (!db && !existsSync(file)) return;
      for (let rows = await rowsAfter(from); rows.length > 0; ) {
        const next = rows[rows.length - 1].position;
        yield { records: rows.map(({ key, value }) => ({ key, value })), next };
        await yieldToLoop();
        rows = await rowsAfter(next);
      }
    },
    scrub: () =>
      use((db) => {
        oweScrub(db);
        return scrub(db, "records");
      }),
    close: () => void db?.close(),
  };
}
