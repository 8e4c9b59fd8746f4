import { cloudEventSchema, commandSchema, fromCloudEvent, toCloudEvent } from "@empanel/domain";
import fc from "fast-check";
import { expect, it } from "vitest";
import { commandRecord } from "../src/index.ts";
import { eventText, plainCommand, plainEvent } from "../src/plain-responses.ts";

const id = fc.oneof(
  { arbitrary: fc.stringMatching(/^[\w ,.-]{1,12}$/), weight: 20 },
  fc.string({ unit: "binary" }),
  fc.constantFrom('a","b', "x".repeat(129)),
);
const at = fc.constantFrom(
  "2026-01-31T10:00:00.000Z",
  "2026-03-01T23:59:59.999Z",
  "2026-02-30T10:00:00.000Z",
  "2026-01-01T24:00:00.000Z",
);
const response = fc.record({ responseId: id, patientId: id, choices: fc.array(id, { maxLength: 3 }) });
const verdict = fc.oneof(
  fc.record({
    outcome: fc.constant("matched"),
    providerId: id,
    quality: fc.double({ min: 0, max: 10 }),
    firstAnswer: fc.boolean(),
  }),
  fc.record({ outcome: fc.constant("rejected"), reason: fc.constantFrom("withdrawn", "of-a-later-release") }),
);
/** Leaves most texts alone, and puts one character into the others. */
const damage = fc.option(fc.tuple(fc.nat(500), fc.constantFrom('"', "\\", ",", "0", "}", "\n")), { freq: 2 });
const damaged = (text: string, change) =>
  change ? text.slice(0, change[0]) + change[1] + text.slice(change[0]) : text;

it("gives what JSON and the schemas give, wherever it gives anything", () => {
  const taken = { commands: 0, events: 0 };
  const property = fc.property(at, response, verdict, damage, (at, response, verdict, change) => {
    const command = damaged(commandRecord("c-1", { type: "respond", response }, at).value, change);
    const recorded = {
      campaignId: "c-1",
      sequence: 7,
      input: 3,
      at,
      event: { type: "response-decided", data: { ...response, ...verdict } },
    };
    for (const one of [recorded, { ...recorded, actor: response.patientId }])
      expect(eventText(one)).toBe(JSON.stringify(toCloudEvent(one)));
    const event = damaged(eventText(recorded), change);
    if (plainCommand(command) && ++taken.commands)
      expect(plainCommand(command)).toEqual(commandSchema.parse(JSON.parse(command)));
    if (plainEvent(event) && ++taken.events)
      expect(plainEvent(event)).toEqual(fromCloudEvent(cloudEventSchema.parse(JSON.parse(event))));
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
  expect(Math.min(taken.commands, taken.events)).toBeGreaterThan(100);
});
