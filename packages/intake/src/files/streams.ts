/** Takes items from a stream until there are `enough`, and returns them with a stream that still starts at the first. */
export async function peek<T>(
  stream: AsyncIterable<T>,
  enough: (head: T[]) => boolean,
): Promise<{ head: T[]; all: AsyncIterableIterator<T> }> {
  const iterator = stream[Symbol.asyncIterator]();
  const head: T[] = [];
  while (!enough(head)) {
    const next = await iterator.next();
    if (next.done) break;
    head.push(next.value);
  }
  const waiting = [...head];
  const all: AsyncIterableIterator<T> = {
    [Symbol.asyncIterator]: () => all,
    next: async () => (waiting.length > 0 ? { done: false, value: waiting.shift() as T } : iterator.next()),
    return: async () => (await iterator.return?.()) ?? { done: true, value: undefined },
  };
  return { head, all };
}

export function totalLength(pieces: { length: number }[]): number {
  return pieces.reduce((sum, piece) => sum + piece.length, 0);
}
