import { toCloudEvent } from "@empanel/domain";
import { expect, it } from "vitest";
import { z } from "zod";
import { BadRecord, commandRecord, parseCommand, parseEvent, readEvents, seriesReader } from "../src/index.ts";
import { readStored } from "../src/stored.ts";

const AT = "2026-01-01T00:00:00.000Z";
const event = (sequence: number, changes = {}) =>
  JSON.stringify({
    ...toCloudEvent({ campaignId: "c", sequence, input: 0, at: AT, event: { type: "campaign-closed", data: {} } }),
    ...changes,
  });
const command = (action, changes = {}) =>
  JSON.stringify({ ...JSON.parse(commandRecord("c", action, AT).value), ...changes });

it("turns each older version into today's, step by step", () => {
  const format = {
    noun: "a visit",
    schema: z.object({ v: z.literal(3), type: z.literal("visit"), lengthMs: z.number() }),
    version: 3,
    versionField: "v",
    typePath: ["type"],
    upcasts: {
      1: ({ minutes, ...rest }) => ({ ...rest, seconds: 60 * minutes }),
      2: ({ seconds, ...rest }) => ({ ...rest, lengthMs: 1000 * seconds }),
    },
  };
  const read = (record) => readStored(format, JSON.stringify({ type: "visit", ...record }));
  for (const record of [
    { v: 1, minutes: 2 },
    { v: 2, seconds: 120 },
    { v: 3, lengthMs: 120_000 },
  ])
    expect(read(record)).toEqual({ v: 3, type: "visit", lengthMs: 120_000 });
  expect(() => read({ v: 4 })).toThrow("a visit of format 4. Upgrade");
});

it.each([
  ["a later event", () => parseEvent(event(1, { formatversion: 2 }))],
  ["an unknown event", () => parseEvent(event(1, { type: "empanel.patient-moved" }))],
  [
    "an unknown word in an event",
    () => parseEvent(event(1, { type: "empanel.command-refused", data: { code: "new", message: "" } })),
  ],
  ["an event of another shape", () => parseEvent(event(1, { type: "empanel.command-refused", data: [] }))],
  ["a later command", () => parseCommand(command({ type: "close", assignRemaining: false }, { formatVersion: 2 }))],
  ["an unknown command", () => parseCommand(command({ type: "move-patient" }))],
  [
    "an unknown restored event",
    () => parseCommand(command({ type: "restore", last: true, event: JSON.parse(event(1, { type: "empanel.new" })) })),
  ],
  ["an unknown line of a file", () => seriesReader()(event(1, { type: "empanel.patient-moved" }))],
])("says to upgrade at %s", (_, read) => expect(read).toThrow(/Upgrade/));

it("takes garbage for a bad record, and not for a later release's", () => {
  for (const value of [null, "x", "[]", "7", '{"type":"ping"}', event(1, { type: "com.example.ping" })])
    expect(parseEvent(value), `${value}`).toBeInstanceOf(BadRecord);
  for (const value of [
    command({ type: "Zelda Smith" }),
    command({ type: "set-capacity" }),
    command({ type: "new" }, { at: 1 }),
  ])
    expect(parseCommand(value), value).toBeInstanceOf(BadRecord);
});

it("gives each event once and in order, and stops at a gap or at an unknown last event", async () => {
  async function sequences(values: string[]) {
    const seen = [];
    await readEvents(
      values.map((value, offset) => ({ key: "c", value, offset })),
      { reached: () => ({ sequence: seen.length, stage: "open" }), onNext: ({ sequence }) => void seen.push(sequence) },
    );
    return seen;
  }
  expect(await sequences([event(1), event(2), "garbage", event(1), event(3)])).toEqual([1, 2, 3]);
  await expect(sequences([event(1), event(3)])).rejects.toThrow("event 3 of campaign c follows event 1");
  await expect(sequences([event(1), event(2, { type: "empanel.new" })])).rejects.toThrow("Upgrade");
});
