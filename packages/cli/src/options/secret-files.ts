/** The secrets that the embedded backend makes for itself, each in a file that only its owner can read. */
import { randomBytes } from "node:crypto";
import { existsSync, linkSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";

export const newSecret = (bytes: number): string => randomBytes(bytes).toString("base64url");

export function readSecret(file: string): string | undefined {
  return existsSync(file) ? readFileSync(file, "utf8").trim() || undefined : undefined;
}

function writeBeside(file: string, text: string): string {
  const partial = `${file}.${process.pid}`;
  mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
  writeFileSync(partial, `${text}\n`, { mode: 0o600, flush: true });
  return partial;
}

/** Linking fails if the file exists, so two processes that start together end with one secret. */
export function ensureSecret(file: string, bytes: number): string | undefined {
  if (existsSync(file)) return readSecret(file);
  const partial = writeBeside(file, newSecret(bytes));
  try {
    linkSync(partial, file);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EEXIST") throw error;
  } finally {
    rmSync(partial);
  }
  return readSecret(file);
}

export function replaceSecret(file: string, text: string): void {
  renameSync(writeBeside(file, text), file);
}
