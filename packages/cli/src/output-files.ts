/** The files that commands write. */
import { createWriteStream, existsSync, mkdirSync, realpathSync, renameSync, rmSync, statSync } from "node:fs";
import { basename, dirname, extname, join } from "node:path";
import { Readable } from "node:stream";
import { text as textOf } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { sheetFromCsv, workbookBytes } from "@empanel/intake";
import { messageOf } from "@empanel/transport";
import { UsageError } from "./usage.ts";

/** Makes a folder before long work, so that a bad path shows at once. */
export function prepareFolder(folder: string): void {
  try {
    mkdirSync(folder, { recursive: true });
  } catch (error) {
    throw new UsageError(`Cannot make the folder ${folder}: ${messageOf(error)}`);
  }
}

/** Checks before long work that a file can be written, and that it is none of the input files. */
export function prepareFile(file: string, inputs: (string | undefined)[] = []): void {
  prepareFolder(dirname(file));
  if (!existsSync(file)) return;
  if (statSync(file).isDirectory()) throw new UsageError(`${file} is a folder. Name a file.`);
  if (inputs.some((input) => input && existsSync(input) && realpathSync(input) === realpathSync(file))) {
    throw new UsageError(`${file} is an input file, and the output would replace it.`);
  }
}

type Chunks = Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array>;

/** What is printed would then end up in the file. */
export const isStandardOutput = (file: string): boolean => /^\/dev\/(stdout|fd\/1)$/.test(file);

/** A device or a pipe, from which what was written cannot be taken back. */
export const isStream = (file: string): boolean => existsSync(file) && !statSync(file).isFile();

export const isWorkbook = (file: string): boolean => extname(file).toLowerCase() === ".xlsx";

/** Writes a table that is given as CSV. A file named `.xlsx` gets a real workbook, with ids as text. */
export async function writeTable(file: string, csv: Chunks): Promise<void> {
  if (!isWorkbook(file)) return writeOutput(file, csv);
  const sheet = sheetFromCsv(basename(file, extname(file)), await textOf(Readable.from(csv)));
  return writeOutput(file, [await workbookBytes([sheet])]);
}

/** The files that `--out` stands for: those in a folder, or one workbook. */
export function resultFiles(out: string, names: string[]): string[] {
  return isWorkbook(out) ? [out] : names.map((name) => join(out, name));
}

/** Writes files into the folder `out`. If that is named `.xlsx`, it is one workbook with a sheet for each table. */
export async function writeResults(out: string, files: Record<string, Iterable<string>>): Promise<string> {
  const names = Object.keys(files);
  if (!isWorkbook(out)) {
    for (const name of names) await writeOutput(join(out, name), files[name]);
    return `Wrote ${names.join(", ")} in ${out}`;
  }
  const tables = names.filter((name) => extname(name) === ".csv");
  const sheets = tables.map((name) => sheetFromCsv(basename(name, ".csv"), [...files[name]].join("")));
  await writeOutput(out, [await workbookBytes(sheets)]);
  return `Wrote the sheets ${sheets.map(({ name }) => name).join(", ")} in ${out}`;
}

/** Replaces a file whole, or not at all, also through a link. A device or a pipe is written to as it is. */
export async function writeOutput(file: string, chunks: Chunks): Promise<void> {
  if (isStream(file)) return pipeline(chunks, createWriteStream(file));
  const target = existsSync(file) ? realpathSync(file) : file;
  const partial = `${target}.${process.pid}.partial`;
  try {
    await pipeline(chunks, createWriteStream(partial, { flush: true }));
    renameSync(partial, target);
  } catch (error) {
    rmSync(partial, { force: true });
    throw (error as NodeJS.ErrnoException).syscall ? new Error(`Cannot write ${file}: ${messageOf(error)}`) : error;
  }
}
