const MOST_REMEMBERED = 20_000;

/** Remembers the answers of a function, up to a bound, since a column of free text can have a new value in every row. */
export function remembered<Key, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const answers = new Map<Key, Value>();
  return (key) => {
    let answer = answers.get(key);
    if (answer === undefined) {
      if (answers.size === MOST_REMEMBERED) answers.clear();
      answer = compute(key);
      answers.set(key, answer);
    }
    return answer;
  };
}

export function addToGroup<Key, Item>(groups: Map<Key, Item[]>, key: Key, item: Item): void {
  const group = groups.get(key);
  if (group) group.push(item);
  else groups.set(key, [item]);
}
