import { counted, type Warning } from "@empanel/domain";
import { addToGroup } from "./maps.ts";

const PROBLEMS_BEFORE_STOPPING = 1000;
const LINES_PER_CAUSE = 8;
const CAUSES_PER_FILE = 20;
const QUOTED_LENGTH = 60;
/** How many example rows a warning gives. */
export const ROWS_SHOWN = 5;

/** One thing wrong with an input. Rows are numbered as a spreadsheet shows them. */
export interface Problem {
  file: string;
  row?: number;
  column?: string;
  message: string;
}

/** Bad input. The message lists the problems by file and cause. */
export class InputError extends Error {
  override readonly name = "InputError";
  readonly problems: Problem[];

  /** What to do about them, where that takes several lines. */
  readonly remedy?: string;

  constructor(problems: Problem[], remedy?: string) {
    super(remedy ? `${describeAll(problems)}\n${remedy}` : describeAll(problems));
    this.remedy = remedy;
    this.problems = problems;
  }
}

/** What settles a file that could be read in two ways. */
export interface ReadOptions {
  dateOrder?: "mdy" | "dmy";
  decimal?: "point" | "comma";
  encoding?: string;
}

/** The options of one reading of input, and what it has found so far. */
export interface Reading {
  options: ReadOptions;
  problems: Problem[];
  notes: string[];
  warnings: Warning[];
  remedy?: string;
}

export function newReading(options: ReadOptions): Reading {
  return { options, problems: [], notes: [], warnings: [] };
}

export type Place = Omit<Problem, "message">;

/** Runs a reader, and throws all the problems that it met as one error. */
export async function readChecked<T>(
  options: ReadOptions,
  read: (reading: Reading) => Promise<T | undefined>,
): Promise<T> {
  const reading = newReading(options);
  const result = await attempt(reading, () => read(reading));
  if (result === undefined || reading.problems.length > 0) throw new InputError(reading.problems, reading.remedy);
  return result;
}

/** Reads one file. If that is refused the other files can still be checked. */
export async function attempt<T>(reading: Reading, read: () => Promise<T>): Promise<T | undefined> {
  try {
    return await read();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    reading.problems.push(...error.problems);
    reading.remedy ??= error.remedy;
    return undefined;
  }
}

/** Records a problem after which the rest of the file can still be checked. */
export function report(reading: Reading, place: Place, message: string): undefined {
  if (reading.problems.push({ ...place, message }) % PROBLEMS_BEFORE_STOPPING === 0) {
    refuse({ file: place.file, row: place.row }, "there are so many problems that checking stopped here");
  }
}

/** Gives up on a file. */
export function refuse(place: Place, message: string): never {
  throw new InputError([{ ...place, message }]);
}

/** A cell as a message shows it: short, on one line, and with no control characters. */
export function quote(text: string): string {
  return JSON.stringify(text.length > QUOTED_LENGTH ? `${text.slice(0, QUOTED_LENGTH - "...".length)}...` : text);
}

/** Names joined by commas, and cut short where there are many. */
export function listed(names: string[], most = 40): string {
  const rest = names.length > most ? ` and ${names.length - most} more` : "";
  return names.slice(0, most).join(", ") + rest;
}

function describeAll(problems: Problem[]): string {
  const lines = groupBy(problems, ({ file }) => file).flatMap((ofFile) => {
    const causes = groupBy(ofFile, ({ message }) => message.replace(/"(?:[^"\\]|\\.)*"|\d+/g, ""));
    const hidden = causes.slice(CAUSES_PER_FILE).flat().length;
    const shown = causes.slice(0, CAUSES_PER_FILE).flatMap((alike) => {
      const rest = alike.length > LINES_PER_CAUSE ? [`  and ${alike.length - LINES_PER_CAUSE} more like this`] : [];
      return [...alike.slice(0, LINES_PER_CAUSE).map(describe), ...rest];
    });
    return hidden > 0 ? [...shown, `${ofFile[0].file}: ${counted(hidden, "other problem")}`] : shown;
  });
  return problems.length === 1
    ? lines[0]
    : [`The input has ${counted(problems.length, "problem")}:`, ...lines].join("\n  ");
}

function describe({ file, row, column, message }: Problem): string {
  const place = [file, row === undefined ? "" : `row ${row}`, column ? `column ${column}` : ""];
  return `${place.filter(Boolean).join(", ")}: ${message}`;
}

function groupBy<T>(items: T[], keyOf: (item: T) => string): T[][] {
  const groups = new Map<string, T[]>();
  for (const item of items) addToGroup(groups, keyOf(item), item);
  return [...groups.values()];
}
