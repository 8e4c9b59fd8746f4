import { cloudEventSchema, commandSchema } from "@empanel/domain";
import { expect, it } from "vitest";
import { narrowed } from "../src/narrowing.ts";

const command = (action: object) => ({ formatVersion: 1, campaignId: "c", at: "2026-01-01T00:00:00.000Z", action });

it.each([
  ["command", commandSchema, ["action", "type"], commandSchema.shape.action],
  ["event", cloudEventSchema, ["type"], cloudEventSchema],
])("has one schema for each type of %s, and the whole one for any other", (_, schema, typePath, { options }) => {
  const types = options.flatMap(({ shape }) => shape.type.options ?? shape.type.value);
  const schemas = () => types.map((type) => narrowed(schema, typePath, type));
  expect(new Set([schema, ...schemas(), ...schemas()]).size).toBe(types.length + 1);
  for (const type of ["unheard-of", undefined, {}]) expect(narrowed(schema, typePath, type) === schema).toBe(true);
});

it("takes and refuses what the whole schema does, in the same words", () => {
  for (const record of [
    command({ type: "close" }),
    command({ type: "set-capacity" }),
    { ...command({ type: "close" }), at: 1 },
  ]) {
    const { data, error } = narrowed(commandSchema, ["action", "type"], record.action.type).safeParse(record);
    const whole = commandSchema.safeParse(record);
    expect([data, error?.issues]).toEqual([whole.data, whole.error?.issues]);
  }
});
