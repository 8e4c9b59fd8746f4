/** The best few of a stream of scored items, best first. Of equal scores the earlier item leads. */
export interface TopK {
  item: Int32Array;
  score: Float64Array;
  count: number;
}

export function createTopK(size: number): TopK {
  return { item: new Int32Array(size), score: new Float64Array(size), count: 0 };
}

/** Enters an item that beats the bar, and returns the new bar. The first bar, with `count` at 0, is -Infinity. */
export function enter(top: TopK, newItem: number, newScore: number): number {
  const { item, score } = top;
  const size = item.length;
  let rank = top.count < size ? top.count++ : size - 1;
  for (; rank > 0 && score[rank - 1] < newScore; rank--) {
    item[rank] = item[rank - 1];
    score[rank] = score[rank - 1];
  }
  item[rank] = newItem;
  score[rank] = newScore;
  return top.count < size ? -Infinity : score[size - 1];
}
