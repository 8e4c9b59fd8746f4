import fc from "fast-check";
import { expect, it } from "vitest";
import { LogRows } from "../src/index.ts";

const text = fc.string({ unit: "binary", minLength: 1, maxLength: 20 });
const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined });
const anyRow = fc.oneof(
  fc.record({
    patientId: text,
    choices: fc.array(text, { maxLength: 2 }),
    responseId: maybe(text),
    respondedAtMs: maybe(fc.integer()),
  }),
  fc.record({ patientId: maybe(text), unreadable: text }),
);

it("gives back every row as it was put in, however many blocks they fill", () => {
  fc.assert(
    fc.property(fc.array(anyRow, { minLength: 1 }), fc.integer({ min: 1020, max: 2060 }), (kinds, length) => {
      const rows = Array.from({ length }, (_, row) => ({ ...kinds[row % kinds.length], row }));
      expect([...new LogRows(rows)]).toEqual(rows);
    }),
    { seed: 1, numRuns: 20 },
  );
});
