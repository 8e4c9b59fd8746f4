import { formats } from "@empanel/domain";

const MIB = 2 ** 20;

/** Bounds on one file, beside the bounds on a campaign in `LIMITS`. Input past them is refused. */
export const FILE_LIMITS = {
  /** After unpacking. */
  bytes: 4096 * MIB,
  /** For what cannot be read in pieces: a workbook, packed or unpacked, a JSON document, or one line. */
  wholeBytes: 256 * MIB,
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
