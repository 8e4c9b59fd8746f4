import fc from "fast-check";
import { expect, it } from "vitest";
import { eventsIn, eventText } from "../src/index.ts";

const AT = "2026-01-31T10:00:00.000Z";
const numbers = (after: number, until: number) => Array.from({ length: until - after }, (_, at) => after + 1 + at);
const recordsOf = (campaignId: string, sequences: number[]) =>
  sequences.map((sequence) => ({
    key: campaignId,
    value: eventText({ campaignId, sequence, input: 0, at: AT, event: { type: "campaign-closed", data: {} } }),
  }));

/** Reads the campaign `c` from one partition, and counts the records that were fetched. */
async function read(records, after: number, until: number) {
  let fetched = 0;
  const log = {
    partitions: 1,
    start: async () => 0,
    end: async () => records.length,
    async *read(_topic, _partition, { from, to }) {
      for (let next = from; next < to; next += 50) {
        const batch = records.slice(next, Math.min(to, next + 50));
        fetched += batch.length;
        yield { records: batch.map((record, at) => ({ ...record, offset: next + at })), next: next + batch.length };
      }
    },
  };
  const sequences = [];
  for await (const events of eventsIn(log, "c", { after, until })) sequences.push(...events.map((one) => one.sequence));
  return { sequences, fetched };
}

it("reads only the end of a long log for a poll near the end, and nothing where there is no news", async () => {
  const records = [...recordsOf("c", numbers(0, 20_000)), ...recordsOf("other", numbers(0, 100))];
  const { sequences, fetched } = await read(records, 19_990, 20_000);
  expect(sequences).toEqual(numbers(19_990, 20_000));
  expect(fetched).toBeLessThan(400);
  expect(await read(records, 20_000, 20_000)).toEqual({ sequences: [], fetched: 0 });
});

it("gives each event once and in order, wherever a second ledger has written old ones again", async () => {
  const turns = fc.array(fc.tuple(fc.nat(2), fc.integer({ min: 1, max: 80 })), { minLength: 1, maxLength: 10 });
  const property = fc.asyncProperty(turns, fc.nat(), fc.nat(), async (turns, first, second) => {
    const reached = [0, 0, 0];
    const records = turns.flatMap(([writer, count]) => {
      reached[writer] += count;
      return recordsOf(writer === 2 ? "other" : "c", numbers(reached[writer] - count, reached[writer]));
    });
    const newest = Math.max(reached[0], reached[1]);
    const [after, until] = [first, second].map((number) => number % (newest + 1)).sort((a, b) => a - b);
    expect((await read(records, after, until)).sequences).toEqual(numbers(after, until));
  });
  await fc.assert(property, { seed: 1, numRuns: 200 });
});

it("stops at a gap, and does not pass it off as the end", async () => {
  await expect(read(recordsOf("c", [1, 2, 3, 5, 6]), 2, 6)).rejects.toThrow("event 5 of campaign c follows event 3");
});
