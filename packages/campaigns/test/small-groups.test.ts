import { expect, it } from "vitest";
import { groupsByValue, SMALLEST_GROUP } from "../src/index.ts";

const SIZES = [0, 1, 5, 10, 11, 30];

it("shows no small group, and leaves none over when all that it shows is taken from the total", () => {
  for (const sizes of SIZES.flatMap((a) => SIZES.flatMap((b) => SIZES.map((c) => [a, b, c])))) {
    const values = sizes.flatMap((size, group) => Array(size).fill(`${group}`));
    const shown = groupsByValue(values).map(({ members }) => members);
    expect(shown.filter(({ length }) => length < SMALLEST_GROUP)).toEqual([]);
    expect(new Set(shown.flat()).size, `${sizes}`).toBe(values.length < SMALLEST_GROUP ? 0 : values.length);
  }
});
