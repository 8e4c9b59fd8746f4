import { deserialize, serialize } from "node:v8";
import fc from "fast-check";
import { expect, it } from "vitest";
import { columnOf, readerOf } from "../src/campaign/columns.ts";

const stored = (values: unknown[]) => serialize(columnOf(values));

function readBack(values: unknown[]) {
  const next = readerOf(deserialize(stored(values)));
  return values.map(() => next());
}

it("gives back whatever values it was given, however alike or mixed they are", () => {
  const number = fc.oneof(fc.integer(), fc.double({ min: 0 }));
  const plain = [number, fc.nat(3), fc.string(), fc.constantFrom("a", "b", true, undefined, null)];
  const shapes = plain.flatMap((value) => [
    value,
    fc.array(value),
    fc.record(
      { a: value, b: fc.record({ c: fc.array(fc.array(value)) }) },
      { requiredKeys: [], noNullPrototype: true },
    ),
  ]);
  const lists = [...shapes, fc.oneof(...shapes)].map((shape) => fc.array(shape, { size: "medium" }));
  fc.assert(
    fc.property(fc.oneof(...lists), (values) => void expect(readBack(values)).toEqual(values)),
    { seed: 1, numRuns: 150 },
  );
});

it.each([
  ["whole numbers", (at: number) => at - 5],
  ["times", (at: number) => 2 ** 40 + at / 2],
  ["texts that repeat", (at: number) => `text ${at % 300}`],
])("keeps more %s apart than a byte can count", (_, valueAt) => {
  const values = Array.from({ length: 1000 }, (_, at) => valueAt(at));
  expect(readBack(values)).toEqual(values);
});

it("stores a field's name and a repeated text once", () => {
  const values = Array.from({ length: 1000 }, (_, at) => ({ invitations: { channel: at % 2 ? "email" : "letter" } }));
  expect(stored(values).length).toBeLessThan(1.5 * values.length);
});
