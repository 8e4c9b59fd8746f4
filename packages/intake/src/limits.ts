import { getHeapStatistics } from "node:v8";
import { formats } from "@empanel/domain";

const MIB = 2 ** 20;

/** Bounds on one file, beside the bounds on a campaign in `LIMITS`. Input past them is refused. */
export const FILE_LIMITS = {
  /** After unpacking. */
  bytes: 4096 * MIB,
  /** For what cannot be read in pieces: a workbook, packed or unpacked, a JSON document, or one line. It is held several times over. */
  wholeBytes: Math.min(256, Math.floor(getHeapStatistics().heap_size_limit / 8 / MIB)) * MIB,
  /** In one JSON document or line: its objects and lists, and its different keys. */
  json: { containers: 10_000_000, keys: 2_000_000 },
  /** For the tables that are held in memory: workbooks and JSON. */
  wholeCells: 20_000_000,
  /** What a sheet of Excel can hold. */
  sheetRows: 2 ** 20,
  rows: 60_000_000,
  columns: 60_000,
  logRows: 5_000_000,
  settingsBytes: MIB,
  /** Patients times offices of providers. */
  scoredPairs: 5_000_000_000,
} as const;

export function mebibytes(bytes: number): string {
  return `${formats.whole(bytes / MIB)} MiB`;
}
