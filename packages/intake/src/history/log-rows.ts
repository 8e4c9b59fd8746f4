/** A log's rows in columns. A million rows as objects would cost the garbage collector more than reading them does. */
import type { LogRow } from "../types.ts";

/** Response ids are joined into one text for this many rows. */
const BLOCK_ROWS = 1024;

export class LogRows implements Iterable<LogRow> {
  /** NaN where a row has no time. A reader may fill one in later, when it knows the order of day and month. */
  readonly timesMs: number[] = [];
  /** Empty for a row that cannot be read. */
  readonly choices: string[][] = [];
  /** By position, in rising order. */
  readonly unreadable = new Map<number, Extract<LogRow, { unreadable: string }>>();
  readonly #numbers: number[] = [];
  readonly #patientIds: string[] = [];
  readonly #idBlocks: string[] = [];
  /** Where each row's response id ends in its block. */
  readonly #idEnds: number[] = [];
  #unjoinedIds: string[] = [];

  constructor(rows: Iterable<LogRow> = []) {
    for (const row of rows) this.push(row);
  }

  get length(): number {
    return this.#numbers.length;
  }

  push(row: LogRow): void {
    const position = this.length;
    if ("unreadable" in row) this.unreadable.set(position, row);
    const response = "unreadable" in row ? undefined : row;
    const id = response?.responseId ?? "";
    this.#numbers.push(row.row);
    this.#patientIds.push(response?.patientId ?? "");
    this.choices.push(response?.choices ?? []);
    this.timesMs.push(response?.respondedAtMs ?? Number.NaN);
    this.#idEnds.push(this.#idStart(position) + id.length);
    if (this.#unjoinedIds.push(id) < BLOCK_ROWS) return;
    this.#idBlocks.push(this.#unjoinedIds.join(""));
    this.#unjoinedIds = [];
  }

  at(position: number): LogRow {
    const choices = this.choices[position];
    const unreadable = choices.length === 0 ? this.unreadable.get(position) : undefined;
    if (unreadable) return unreadable;
    const block = this.#idBlocks[Math.floor(position / BLOCK_ROWS)];
    const id =
      block?.slice(this.#idStart(position), this.#idEnds[position]) ?? this.#unjoinedIds[position % BLOCK_ROWS];
    const timeMs = this.timesMs[position];
    return {
      row: this.#numbers[position],
      patientId: this.#patientIds[position],
      choices,
      responseId: id || undefined,
      respondedAtMs: Number.isNaN(timeMs) ? undefined : timeMs,
    };
  }

  *[Symbol.iterator](): Iterator<LogRow> {
    for (let position = 0; position < this.length; position++) yield this.at(position);
  }

  #idStart(position: number): number {
    return position % BLOCK_ROWS === 0 ? 0 : this.#idEnds[position - 1];
  }
}
