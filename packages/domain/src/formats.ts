/** How counts, rates and qualities are written for people. */
export const formats = {
  whole: (value: number): string => value.toLocaleString("en-US"),
  percent: (value: number): string => `${(100 * value).toFixed(1)}%`,
  decimal: (value: number): string => value.toFixed(3),
};

/** "1 patient", or "1,200 patients". */
export function counted(amount: number, one: string, many = `${one}s`): string {
  return `${formats.whole(amount)} ${amount === 1 ? one : many}`;
}

/** How many of the items have each key, in the order in which the keys first come. */
export function countsBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, number> {
  const counts = new Map<Key, number>();
  for (const item of items) {
    const key = keyOf(item);
    counts.set(key, (counts.get(key) ?? 0) + 1);
  }
  return counts;
}
