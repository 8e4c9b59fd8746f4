/** A log's rows in columns. A million rows as objects would cost the garbage collector more than reading them does. */

import type { OutcomeWord, RowKind } from "./log-words.ts";

/** What a history says of a row, beyond whom it names. */
export interface RowFacts {
  kind: RowKind;
  /** What the system that wrote the log made of it. An `undone` request was taken back, then or later. */
  logged?: OutcomeWord | "undone";
  /** The provider whom that system gave. */
  given?: string;
  /** The providers whom the patient chose among. */
  shown?: string[];
}

/** Whether the row asks for a place, and reached the system that would give it. */
export function isRequest({ kind, logged }: RowFacts = { kind: "choice" }): boolean {
  return (kind === "choice" || kind === "change" || kind === "placing") && logged !== "failed";
}

/** A row with no `facts` is a plain response. */
export interface ReadRow {
  row: number;
  patientId: string;
  choices: string[];
  responseId?: string;
  respondedAtMs?: number;
  facts?: RowFacts;
}

/** One row of a response log, or the reason why it cannot be read. */
export type LogRow = ReadRow | { row: number; patientId?: string; unreadable: string };

const BLOCK_ROWS = 1024;

/** Blocks are never copied to make room. */
interface Block {
  numbers: Uint32Array;
  timesMs: Float64Array;
  choices: string[][];
  facts: (RowFacts | undefined)[];
  /** Each row's patient id and response id. They are joined into one text when the block is full. */
  ids: string[] | string;
  /** Where each of them starts in that text, and where the last one ends. */
  idStarts: Uint32Array;
}

const emptyBlock = (): Block => ({
  numbers: new Uint32Array(BLOCK_ROWS),
  timesMs: new Float64Array(BLOCK_ROWS),
  choices: new Array(BLOCK_ROWS),
  facts: [],
  ids: new Array(2 * BLOCK_ROWS),
  idStarts: new Uint32Array(2 * BLOCK_ROWS + 1),
});

function setId({ ids, idStarts }: Block, index: number, id = ""): void {
  (ids as string[])[index] = id;
  idStarts[index + 1] = idStarts[index] + id.length;
}

const idAt = ({ ids, idStarts }: Block, index: number): string =>
  typeof ids === "string" ? ids.slice(idStarts[index], idStarts[index + 1]) : ids[index];

export class LogRows implements Iterable<LogRow> {
  /** By position, in rising order. */
  readonly unreadable = new Map<number, Extract<LogRow, { unreadable: string }>>();
  readonly #blocks: Block[] = [];
  #length = 0;
  #hasFacts = false;

  constructor(rows: Iterable<LogRow> = []) {
    for (const row of rows) this.push(row);
  }

  get length(): number {
    return this.#length;
  }

  /** Whether any row is more than a plain response. */
  get hasFacts(): boolean {
    return this.#hasFacts;
  }

  push(row: LogRow): void {
    const position = this.#length++;
    const at = position % BLOCK_ROWS;
    if (at === 0) this.#blocks.push(emptyBlock());
    if ("unreadable" in row) this.unreadable.set(position, row);
    const response = "unreadable" in row ? undefined : row;
    const block = this.#blockOf(position);
    block.numbers[at] = row.row;
    block.timesMs[at] = response?.respondedAtMs ?? Number.NaN;
    block.choices[at] = response?.choices ?? [];
    if (response?.facts) this.amend(position, response.choices, response.facts);
    setId(block, 2 * at, response?.patientId);
    setId(block, 2 * at + 1, response?.responseId);
    if (at === BLOCK_ROWS - 1) block.ids = (block.ids as string[]).join("");
  }

  at(position: number): LogRow {
    const block = this.#blockOf(position);
    const at = position % BLOCK_ROWS;
    const choices = block.choices[at];
    const unreadable = choices.length === 0 ? this.unreadable.get(position) : undefined;
    if (unreadable) return unreadable;
    const timeMs = block.timesMs[at];
    return {
      row: block.numbers[at],
      patientId: idAt(block, 2 * at),
      choices,
      responseId: idAt(block, 2 * at + 1) || undefined,
      respondedAtMs: Number.isNaN(timeMs) ? undefined : timeMs,
      facts: block.facts[at],
    };
  }

  /** Empty for a row that cannot be read. */
  choicesAt(position: number): string[] {
    return this.#blockOf(position).choices[position % BLOCK_ROWS];
  }

  factsAt(position: number): RowFacts | undefined {
    return this.#blockOf(position).facts[position % BLOCK_ROWS];
  }

  /** For a reader that learns only from later rows what this one is. */
  amend(position: number, choices: string[], facts: RowFacts): void {
    const block = this.#blockOf(position);
    block.choices[position % BLOCK_ROWS] = choices;
    block.facts[position % BLOCK_ROWS] = facts;
    this.#hasFacts = true;
  }

  /** NaN where a row has no time. */
  timeAt(position: number): number {
    return this.#blockOf(position).timesMs[position % BLOCK_ROWS];
  }

  /** For a reader that learns the order of day and month only from later rows. */
  setTime(position: number, timeMs: number): void {
    this.#blockOf(position).timesMs[position % BLOCK_ROWS] = timeMs;
  }

  *[Symbol.iterator](): Iterator<LogRow> {
    for (let position = 0; position < this.length; position++) yield this.at(position);
  }

  #blockOf(position: number): Block {
    return this.#blocks[Math.floor(position / BLOCK_ROWS)];
  }
}
