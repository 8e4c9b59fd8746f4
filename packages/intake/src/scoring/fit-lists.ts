import type { Fit } from "@empanel/domain";

/** Numbers the lists of fits, so that a pair's reasons take four bytes. List 0 is the empty one. */
export interface FitLists {
  lists: Fit[][];
  /** Gives a function from the number of a list to the number of that list with the fit added. */
  adding(fit: Fit): (list: number) => number;
}

export function fitLists(): FitLists {
  const lists: Fit[][] = [[]];
  const adders = new Map<string, (list: number) => number>();
  return {
    lists,
    adding(fit) {
      const key = JSON.stringify(fit);
      let add = adders.get(key);
      if (!add) {
        const longer = new Map<number, number>();
        add = (list) => {
          let number = longer.get(list);
          if (number === undefined) {
            const hasIt = lists[list].some((other) => JSON.stringify(other) === key);
            number = hasIt ? list : lists.push([...lists[list], fit]) - 1;
            longer.set(list, number);
          }
          return number;
        };
        adders.set(key, add);
      }
      return add;
    },
  };
}
