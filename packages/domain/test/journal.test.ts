import fc from "fast-check";
import { expect, it } from "vitest";
import { addEntry, fileUnder, firstResponse, historyOf } from "../src/campaign/journal.ts";
import { initialCampaign } from "../src/index.ts";

const text = fc.oneof(fc.string({ unit: "binary" }), fc.constantFrom("", "a", "\ud800", "x".repeat(128)));
const maybe = (value) => fc.option(value, { nil: undefined });
const entry = fc.record({
  at: fc.constantFrom("", "2026-01-01T00:00:00Z", "2026-01-02T00:00:00Z"),
  type: fc.constantFrom("response-held", "response-decided"),
  outcome: maybe(fc.constant("matched")),
  responseId: text,
  providerIds: maybe(fc.array(text)),
  actor: maybe(text),
  detail: maybe(text),
});

it("gives back each patient's entries and each id's newest, as plain lists and a map would", () => {
  const property = fc.property(fc.array(fc.tuple(fc.nat(2), entry), { size: "medium" }), (steps) => {
    const campaign = initialCampaign("c");
    const patients = [0, 1, 2].map(() => ({ newestEntry: 0 }));
    for (const [patient, one] of steps) {
      Object.assign(campaign, { at: one.at, actor: one.actor });
      fileUnder(campaign, one.responseId, addEntry(campaign, patients[patient], one));
    }
    patients.forEach((patient, at) => {
      expect(historyOf(campaign, patient)).toEqual(
        steps.filter(([whose]) => whose === at).map(([, one]) => ({ ...one })),
      );
    });
    for (const [id, one] of new Map(steps.map(([, one]) => [one.responseId, one])))
      expect(firstResponse(campaign, id)).toMatchObject(one);
    expect(firstResponse(campaign, "never filed")).toBeUndefined();
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});

it("tells apart two ids of the same hash", () => {
  const campaign = initialCampaign("c");
  fileUnder(campaign, "costarring", addEntry(campaign, undefined, { type: "response-held", responseId: "costarring" }));
  expect(firstResponse(campaign, "liquid")).toBeUndefined();
});

it("reads entries on every page, also those that run past the end of one, or have more words than are kept", () => {
  const campaign = initialCampaign("c");
  const patient = { newestEntry: 0 };
  const entries = Array.from({ length: 400 }, (_, n) => ({
    type: "response-held",
    responseId: `r${n}`,
    providerIds: Array.from({ length: n % 200 }, (_, at) => `${n}-${at}`.padEnd(200, "x")),
  }));
  campaign.at = "2026-01-01T00:00:00Z";
  for (const one of entries) fileUnder(campaign, one.responseId, addEntry(campaign, patient, one));
  expect(campaign.journal.pages.length).toBeGreaterThan(2);
  expect(historyOf(campaign, patient)).toEqual(entries.map((one) => ({ ...one, at: campaign.at })));
  for (const one of entries) expect(firstResponse(campaign, one.responseId)).toMatchObject(one);
});
