/**
 * Many values of one shape as a few typed arrays. No field's name and no repeated text is then stored for each, and they
 * are read back several times as fast. A field that is undefined comes back absent, and an object that two of the values
 * share comes back as two.
 */

type Fields = Record<string, unknown>;

/** `has` marks the records that have the field, unless all do. */
export type FieldColumn = { name: string; has?: Uint8Array; column: Column };

export type Column =
  | { kind: "plain"; values: readonly unknown[] }
  | { kind: "numbers"; values: Int32Array | Float64Array }
  | { kind: "words"; words: unknown[]; positions: Uint8Array | Int32Array }
  | { kind: "lists"; lengths: Column; items: Column }
  | { kind: "records"; fields: FieldColumn[] };

const BYTE_VALUES = 256;

const isRecord = (value: unknown): value is Fields => (value as Fields | undefined)?.constructor === Object;

/** Nothing if more than `most` differ. */
function asWords(values: readonly unknown[], most: number): Column | undefined {
  const known = new Map<unknown, number>();
  const positions = new Int32Array(values.length);
  for (let at = 0; at < values.length; at++) {
    const position = known.get(values[at]);
    positions[at] = position ?? known.size;
    if (position === undefined && known.set(values[at], known.size).size > most) return undefined;
  }
  const words = [...known.keys()];
  return { kind: "words", words, positions: words.length > BYTE_VALUES ? positions : new Uint8Array(positions) };
}

export function columnOf(values: readonly unknown[]): Column {
  if (values.every((value) => typeof value === "number")) {
    const Numbers = values.every((value) => (value | 0) === value) ? Int32Array : Float64Array;
    return asWords(values, BYTE_VALUES) ?? { kind: "numbers", values: new Numbers(values) };
  }
  if (values.every(isRecord)) return { kind: "records", fields: fieldColumnsOf(values) };
  if (values.every(Array.isArray))
    return { kind: "lists", lengths: columnOf(values.map(({ length }) => length)), items: columnOf(values.flat()) };
  const arePrimitive = values.every((value) => typeof value !== "object");
  return (arePrimitive && asWords(values, values.length / 2)) || { kind: "plain", values };
}

export function fieldColumnsOf(records: readonly object[], leftOut: string[] = []): FieldColumn[] {
  const names = new Set<string>();
  for (const record of records) for (const name in record) names.add(name);
  for (const name of leftOut) names.delete(name);
  return [...names].flatMap((name) => {
    const has = new Uint8Array(records.length);
    const values: unknown[] = [];
    for (let at = 0; at < records.length; at++) {
      const value = (records[at] as Fields)[name];
      if (value === undefined) continue;
      has[at] = 1;
      values.push(value);
    }
    if (values.length === 0) return [];
    return { name, has: values.length < records.length ? has : undefined, column: columnOf(values) };
  });
}

/** Gives a function that gives the next value at each call. */
export function readerOf(column: Column): () => unknown {
  let at = 0;
  switch (column.kind) {
    case "words":
      return () => column.words[column.positions[at++]];
    case "lists": {
      const [nextLength, nextItem] = [readerOf(column.lengths), readerOf(column.items)];
      return () => {
        const length = nextLength() as number;
        return length === 0 ? [] : Array.from({ length }, nextItem);
      };
    }
    case "records": {
      const fill = fillerOf(column.fields);
      return () => fill({});
    }
    default:
      return () => column.values[at++];
  }
}

/** Gives a function that gives the next record's fields to an object at each call. */
export function fillerOf(fields: FieldColumn[]): <Target extends object>(target: Target) => Target {
  const readers = fields.map(({ name, has, column }) => ({ name, has, next: readerOf(column) }));
  let at = 0;
  return (target) => {
    for (const { name, has, next } of readers) if (!has || has[at]) (target as Fields)[name] = next();
    at++;
    return target;
  };
}
