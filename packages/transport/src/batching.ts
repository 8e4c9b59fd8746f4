import type { NewRecord } from "./ports.ts";

/** Under Kafka's default limit of about 1 MiB for a batch, which kafkajs does not split. */
export const BATCH_BYTES = 900_000;
/** A record's lengths, its offset and its header. */
const RECORD_OVERHEAD_BYTES = 96;

/** Splits records, in order, into runs that fit one batch. A larger record stands alone. */
export function inBatches(records: NewRecord[]): NewRecord[][] {
  const batches: NewRecord[][] = [];
  let bytes = Number.POSITIVE_INFINITY;
  for (const record of records) {
    const size = Buffer.byteLength(record.key ?? "") + Buffer.byteLength(record.value ?? "") + RECORD_OVERHEAD_BYTES;
    if (bytes + size > BATCH_BYTES) {
      batches.push([]);
      bytes = 0;
    }
    batches[batches.length - 1].push(record);
    bytes += size;
  }
  return batches;
}

/** Gathers the items that arrive while one write is under way into the next write, which gives a result for each. */
export function groupCommit<Item, Result>(
  write: (items: Item[]) => Result[] | Promise<Result[]>,
): (item: Item) => Promise<Result> {
  let last: Promise<unknown> = Promise.resolve();
  let next: { items: Item[]; written: Promise<Result[]> } | undefined;
  return async (item) => {
    if (!next) {
      const items: Item[] = [];
      const written = last
        .then(() => new Promise((resolve) => setImmediate(resolve)))
        .then(() => {
          next = undefined;
          return write(items);
        });
      last = written.catch(() => undefined);
      next = { items, written };
    }
    const position = next.items.push(item) - 1;
    return (await next.written)[position];
  };
}
