/**
 * Leaves what was deleted from a table in no file. `secure_delete` alone does not: rows that SQLite moves between pages
 * leave copies behind. `VACUUM` would stop every writer, and start over after a crash. So the table is copied in short
 * transactions while triggers keep the copy current, and the old one's pages are then overwritten. How far that has got
 * is in the file, and any process can go on with it.
 */
import { sleep } from "../waiting.ts";
import { numberFrom, type Sqlite, transact } from "./sqlite.ts";

export const STEP_BYTES = 2 ** 20;
export const STEP_ROWS = 2_000;
/** The pause after a step, as a share of its time. In it other processes get the lock. */
const PAUSE_SHARE = 0.25;
const TRIGGERS = ["INSERT", "UPDATE", "DELETE"];

/** Runs `step` as one transaction after another, for as long as it gives true. */
export async function inSteps(db: Sqlite, step: () => boolean): Promise<void> {
  for (let startMs = performance.now(); transact(db, step); startMs = performance.now())
    await sleep((performance.now() - startMs) * PAUSE_SHARE);
}

/** Records that something was deleted. */
export const oweScrub = (db: Sqlite): void => db.exec("CREATE TABLE IF NOT EXISTS scrub_owed (unused)");

const has = (db: Sqlite, table: string): boolean =>
  numberFrom(db, `SELECT count(*) FROM sqlite_schema WHERE name = '${table}'`) > 0;

const columnsOf = (db: Sqlite, table: string): string[] =>
  db
    .prepare(`PRAGMA table_info(${table})`)
    .all()
    .map(({ name }) => name);

/** The last of the rows after `after` that one step can take. */
function endOfStep(db: Sqlite, table: string, after: number): number | undefined {
  const size = columnsOf(db, table).map((column) => `coalesce(octet_length(${column}), 0)`);
  const query = `SELECT rowid AS id, ${size.join(" + ")} AS size FROM ${table} WHERE rowid > ? ORDER BY rowid LIMIT ?`;
  let bytes = 0;
  const rows = db.prepare(query).all(after, STEP_ROWS);
  const filling = rows.find((row) => {
    bytes += row.size;
    return bytes >= STEP_BYTES;
  });
  return (filling ?? rows.at(-1))?.id;
}

function begin(db: Sqlite, table: string): void {
  const { sql } = db.prepare("SELECT sql FROM sqlite_schema WHERE name = ?").get(table);
  const columns = ["rowid", ...columnsOf(db, table)];
  const put = `INSERT OR REPLACE INTO scrub_copy (${columns}) VALUES (${columns.map((column) => `new.${column}`)})`;
  db.exec(`
    DROP TABLE scrub_owed;
    CREATE TABLE scrub_copy ${sql.slice(sql.indexOf("("))};
    CREATE TABLE scrub_filler (zeros);
    CREATE TABLE scrub_progress AS SELECT 0 AS copied, coalesce(max(rowid), 0) AS last FROM ${table}`);
  for (const change of TRIGGERS) {
    const mirrored = change === "DELETE" ? "DELETE FROM scrub_copy WHERE rowid = old.rowid" : put;
    db.exec(`CREATE TRIGGER scrub_${change} AFTER ${change} ON ${table} BEGIN ${mirrored}; END`);
  }
}

const canShrink = (db: Sqlite): boolean => numberFrom(db, "PRAGMA auto_vacuum") !== 0;
const hasFreePages = (db: Sqlite): boolean => numberFrom(db, "PRAGMA freelist_count") > 0;

function copy(db: Sqlite, table: string): void {
  const { copied, last } = db.prepare("SELECT * FROM scrub_progress").get();
  const end = copied < last ? endOfStep(db, table, copied) : undefined;
  if (end !== undefined) {
    const columns = ["rowid", ...columnsOf(db, table)];
    db.exec(`
      INSERT OR IGNORE INTO scrub_copy (${columns}) SELECT ${columns} FROM ${table} WHERE rowid > ${copied} AND rowid <= ${end};
      UPDATE scrub_progress SET copied = ${end}`);
  } else if (hasFreePages(db) && !canShrink(db)) {
    // Releases up to 48247c0 freed pages without overwriting them.
    db.exec(`INSERT INTO scrub_filler VALUES (zeroblob(${STEP_BYTES}))`);
  } else {
    for (const change of TRIGGERS) db.exec(`DROP TRIGGER scrub_${change}`);
    db.exec(`
      DROP TABLE scrub_progress;
      ALTER TABLE ${table} RENAME TO scrub_old;
      ALTER TABLE scrub_copy RENAME TO ${table}`);
  }
}

function drain(db: Sqlite, table: string): void {
  const end = endOfStep(db, table, 0);
  db.exec(end === undefined ? `DROP TABLE ${table}` : `DELETE FROM ${table} WHERE rowid <= ${end}`);
}

/** Does all that `oweScrub` has asked for. */
export async function scrub(db: Sqlite, table: string): Promise<void> {
  await inSteps(db, () => {
    const spent = ["scrub_old", "scrub_filler"].find((name) => has(db, name));
    if (has(db, "scrub_copy")) copy(db, table);
    else if (spent) drain(db, spent);
    else if (has(db, "scrub_owed")) begin(db, table);
    else return false;
    return true;
  });
  await inSteps(db, () => {
    db.exec(`PRAGMA incremental_vacuum(${STEP_BYTES / numberFrom(db, "PRAGMA page_size")})`);
    return canShrink(db) && hasFreePages(db);
  });
  if (db.prepare("PRAGMA wal_checkpoint(TRUNCATE)").get().busy)
    throw new Error("another process keeps it busy, so deleted content is still in its write-ahead log. Try again");
}
