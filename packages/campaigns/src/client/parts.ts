/** Cuts long lists into parts that each fit under Kafka's message limit, or into chunks of a given length. */

const PART_BYTES = 700_000;

export const sizeOf = (value: unknown): number => Buffer.byteLength(JSON.stringify(value)) + 1;

/** Splits the positions below `count` into runs of at most a part's size. */
export function runs(count: number, bytesOf: (position: number) => number, most = PART_BYTES): number[][] {
  const found: number[][] = [];
  let bytes = Number.POSITIVE_INFINITY;
  for (let position = 0; position < count; position++) {
    const size = bytesOf(position);
    if (bytes + size > most) {
      found.push([]);
      bytes = 0;
    }
    found[found.length - 1].push(position);
    bytes += size;
  }
  return found;
}

export function inParts<Item>(items: Item[], most?: number): Item[][] {
  return runs(items.length, (position) => sizeOf(items[position]), most).map((run) =>
    run.map((position) => items[position]),
  );
}

export function inChunks<Item>(items: Item[], length: number): Item[][] {
  const chunks: Item[][] = [];
  for (let from = 0; from < items.length; from += length) chunks.push(items.slice(from, from + length));
  return chunks;
}
