/** How long the patients of a departure or a leave have to choose. */
import { DAY_MS } from "@empanel/domain";
import { describe, expect, it } from "vitest";
import { startPanels } from "../../../test/support/panels.ts";

describe("the time to choose", () => {
  const days = { ongoing: { placeAfterDays: 14 } };

  it.each([
    ["a departure far ahead", { date: "2090-06-30", deadline: "2090-04-01" }, "2090-06-30T04:59:59.000Z"],
    ["a departure that is near", { date: "2090-03-08" }, "2090-03-09T15:00:00.000Z"],
    ["a departure with no date", { deadline: "2090-04-01" }, "2090-03-20T15:00:00.000Z"],
  ])("is not over when the deadline of %s is emptied", async (_, terms, deadline) => {
    const { api, ask, get, clock } = await startPanels(days);
    await ask("departure", "B", terms);
    clock.ms += 5 * DAY_MS;
    expect((await api("PUT", "/cohorts/departure/deadline", { deadline: null })).status).toBe(200);
    expect((await get("/patients/b0")).deadline).toBe(deadline);
  });

  it.each([
    [{}, 5, "2090-03-09T15:00:00.000Z"],
    [{}, 13, "2090-03-15T15:00:00.000Z"],
    [{ date: "2090-09-30" }, 5, "2090-03-09T15:00:00.000Z"],
  ])("runs on when the doctor of %o is marked as left after %i days", async (terms, later, deadline) => {
    const { api, ask, get, clock, respond } = await startPanels(days);
    await ask("departure", "B", terms);
    clock.ms += later * DAY_MS;
    await api("DELETE", "/providers/B");
    expect((await get("/patients/b0")).deadline).toBe(deadline);
    expect((await respond("b0", "C")).outcome).toBe("matched");
  });

  it("is three days for a draft that is published on the eve of its date", async () => {
    const { api, ask, get, clock } = await startPanels(days);
    await ask("departure", "B", { date: "2090-03-20", hold: true });
    clock.ms = Date.parse("2090-03-19T21:00:00Z");
    await api("POST", "/cohorts/departure/publish");
    expect((await get("/patients/b0")).deadline).toBe("2090-03-22T21:00:00.000Z");
  });
});

it.each([
  ["a leave that begins at once", "leave", { until: "2090-03-15" }],
  ["a departure today", "departure", { date: "2090-03-01" }],
  ["a departure tomorrow", "departure", { date: "2090-03-02" }],
  ["a leave far ahead, whose provider is then marked as left", "leave", { date: "2090-11-01" }, true],
])("gives three days to choose, and then a provider, after %s", async (_, occasion, terms, hasLeft = false) => {
  const { api, ask, get, clock, sizes } = await startPanels({ ongoing: { placeAfterDays: 30 } });
  await ask(occasion, "B", terms);
  if (hasLeft) await api("DELETE", "/providers/B");
  expect((await get("/patients/b0")).deadline).toBe("2090-03-04T15:00:00.000Z");
  clock.ms += 3 * DAY_MS;
  await expect.poll(async () => (await get()).withoutProvider).toBe(0);
  expect((await sizes()).B).toBe(0);
});
