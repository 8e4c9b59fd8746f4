/** Results go to standard output, and all else to standard error. */
import { counted, formats, type Warning } from "@empanel/domain";
import { MEANINGS } from "@empanel/intake";
import Table from "cli-table3";
import type { Command } from "commander";
import { UsageError } from "./usage.ts";

const REDRAW_MS = 100;
/** Without a terminal, long work reports a line this often. */
const LINE_MS = 5_000;

/** The flags that mend a warning. Its own remedy names none, since the dashboard shows it too. */
const FLAG_HINTS: Record<string, string> = {
  "no-capacity": "--capacity N gives each of them N places.",
  "no-departing-provider": "--departing NAME names them.",
  "departing-offered": "--departing NAME names one.",
  "ignored-column": "A --scoring file chooses columns, under columns.",
  "one-sided-rule": "A --scoring file chooses columns and turns rules off.",
  "unknown-status": "A --scoring file says it, under statuses.",
  "hidden-rows": "A --scoring file with hidden_rows: skip does that.",
};

/** The warnings of this run, once anything has been checked for them. */
let warned: Warning[] | undefined;
let shownAtMs = Date.now();
let isLineOpen = false;

/** Control characters in users' text would be commands to a terminal. */
const plain = (text: string): string => text.replace(/[^\P{Cc}\n]/gu, "\ufffd");

function clearProgress(): void {
  if (isLineOpen) process.stderr.write("\r\x1b[2K");
  isLineOpen = false;
}

export function showProgress(step: string, fraction?: number): void {
  const { isTTY } = process.stderr;
  if (Date.now() - shownAtMs < (isTTY ? REDRAW_MS : LINE_MS)) return;
  shownAtMs = Date.now();
  clearProgress();
  process.stderr.write(
    `${step[0].toUpperCase()}${step.slice(1)}${fraction === undefined ? "" : ` ${Math.round(100 * fraction)}%`}${isTTY ? "" : "\n"}`,
  );
  isLineOpen = isTTY;
}

export function note(text: string): void {
  clearProgress();
  process.stderr.write(`${plain(text)}\n`);
}

function linesToPaste(warnings: Warning[]): string {
  const sections = Object.entries(MEANINGS).flatMap(([roster, [usual, ...others]]) => {
    const columns = warnings.flatMap((warning) => (warning.roster === roster && warning.columns) || []);
    const lines = [...new Map(columns.map(({ header, values }) => [header, values]))].flatMap(([header, values]) => [
      `    ${JSON.stringify(header)}:`,
      ...values.map(({ value, row }) => `      ${JSON.stringify(value)}: ${usual}  # as in row ${row}`),
    ]);
    return lines.length > 0 ? [`  ${roster}:  # In place of ${usual}: ${others.join(", ")}`, ...lines] : [];
  });
  return ["# To answer, paste this into a file, and give that as --scoring.", "meanings:", ...sections, ""].join("\n");
}

/**
 * Shows the warnings that have not been shown yet, and keeps them for `printResult`. Call it before any note.
 * With `strict`, a warning ends the command with status 2.
 */
export function warn(warnings: Warning[], { strict, json }: { strict?: boolean; json?: boolean } = {}): void {
  warned ??= [];
  const asked: Warning[] = [];
  for (const warning of warnings) {
    const { code, message, file, rows = [], remedy } = warning;
    if (warned.some((other) => other.code === code && other.message === message)) continue;
    warned.push(warning);
    const where =
      rows.length > 0 && `See ${file ? `${file}, ` : ""}row${rows.length > 1 ? "s" : ""} ${rows.join(", ")}.`;
    const advice = [where, remedy, FLAG_HINTS[code]].filter(Boolean).join(" ");
    const [bold, reset] = process.stderr.isTTY && process.stderr.hasColors() ? ["\x1b[1;33m", "\x1b[0m"] : ["", ""];
    clearProgress();
    process.stderr.write(`${bold}Warning (${plain(code)}): ${plain(message)}${reset}\n`);
    note(advice ? `  ${advice}\n` : "");
    if (warning.columns) asked.push(warning);
  }
  if (asked.length > 0) note(linesToPaste(asked));
  if (!strict || warnings.length === 0) return;
  if (json) process.stdout.write(`${JSON.stringify({ warnings: warned })}\n`);
  throw new UsageError(`Stopped by --strict, because of ${counted(warnings.length, "warning")}.`);
}

/** The first column is text, and the others align to the right unless `textColumns` says that more are text. */
export function table(head: string[], rows: (string | number)[][], textColumns = 1): string {
  const colAligns = head.map((_, column) => (column < textColumns ? "left" : "right"));
  const built = new Table({ head, colAligns, style: { head: [], border: [], compact: true } });
  for (const row of rows) built.push(row.map((cell) => (typeof cell === "number" ? whole(cell) : plain(cell))));
  return built.toString();
}

export const drawn = (given: { header: string[]; rows: (string | number)[][]; textColumns?: number }): string =>
  table(given.header, given.rows, given.textColumns);

export const { whole, percent } = formats;
/** One digit more than pages show, since policies differ in the fourth. */
export const decimal = (value: number): string => value.toFixed(4);

/** Adds `--json` and an example to a command's help. */
export function withOutput(command: Command, example: string): Command {
  return command
    .optionsGroup("Options:")
    .option("--json", "print one JSON object")
    .addHelpText("after", `\nExample:\n  ${example}`);
}

/** A result as it is printed or saved, with the warnings of this run first. */
export function withWarnings(result: object): object {
  const { warnings: _, ...rest } = result as { warnings?: Warning[] };
  return warned ? { warnings: warned, ...rest } : result;
}

/** Prints the result as JSON, or else the blocks of text. The warnings of the run and of the result come first. */
export function printResult({ json }: { json?: boolean }, result: object, blocks: () => string[]): void {
  clearProgress();
  const { warnings } = result as { warnings?: Warning[] };
  if (warnings) warn(warnings);
  process.stdout.write(`${json ? JSON.stringify(withWarnings(result)) : plain(blocks().join("\n"))}\n`);
  if (!json && warned?.length) note(`This result may be wrong: see the ${counted(warned.length, "warning")} above.`);
}
