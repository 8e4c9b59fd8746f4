import { cloudEventSchema, commandSchema, eventSchemas, fromCloudEvent, toCloudEvent } from "@empanel/domain";
import fc from "fast-check";
import { expect, it } from "vitest";
import { commandRecord } from "../src/index.ts";
import { eventText, plainCommand, plainEvent, responseCommandText } from "../src/plain-responses.ts";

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

it("writes each campaign as a source of its own, and leaves an earlier release's event its source", () => {
  const data = { responseId: "r", patientId: "P1", choices: [], outcome: "declined" };
  const at = "2026-01-31T10:00:00.000Z";
  const recorded = { campaignId: "c-1", sequence: 7, input: 3, at, event: { type: "response-decided", data } };
  const written = JSON.parse(eventText(recorded));
  expect(written).toMatchObject({ source: "/empanel/campaigns/c-1", sequence: "000000000007" });
  const earlier = JSON.stringify({ ...written, source: "/empanel" });
  expect(eventText(plainEvent(earlier))).toBe(earlier);
});

const OTHER_FIELDS = { shown: ["D1"], with: ["P2"], respondedAt: "2026-01-31T10:00:00Z" };

it("writes a response's command as JSON would, without the fields that are not the response's", () => {
  const others = fc.constantFrom(
    {},
    { respondedAt: null },
    ...Object.entries(OTHER_FIELDS).map((field) => Object.fromEntries([field])),
  );
  const property = fc.property(at, response, others, (at, plain, others) => {
    const response = { ...plain, ...others };
    expect(responseCommandText("c-1", { ...response, campaignId: "c-1", formatVersion: 1 }, at)).toBe(
      commandRecord("c-1", { type: "respond", response }, at).value,
    );
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

it.each(Object.keys(eventSchemas["response-decided"].shape))("writes an outcome's field %s", (field) => {
  const data = { responseId: "r", patientId: "P1", choices: [], outcome: "declined" };
  data[field] ??= { ...OTHER_FIELDS, quality: 0, firstAnswer: false, held: false }[field] ?? "x";
  const recorded = { campaignId: "c-1", sequence: 7, input: 3, at: "", event: { type: "response-decided", data } };
  expect(JSON.parse(eventText(recorded)).data).toEqual(data);
});
