import { setTimeout as sleep } from "node:timers/promises";
import { expect, it } from "vitest";
import { runStress } from "../src/index.ts";
import { inventStream } from "../src/stream.ts";

const SHARES = { repeated: 0.1, early: 0.1, late: 0.2, malformed: 0.05 };
const OPTIONS = {
  campaigns: 2,
  patients: 500,
  providers: 10,
  responses: 4000,
  rate: 1000,
  pattern: "steady",
  seed: 3,
  ...SHARES,
};

it("makes the same stream from one seed, with the shares that were asked for", () => {
  const { early, onTime, late } = inventStream(OPTIONS, "t");
  const all = [...early, ...onTime, ...late];
  const responses = all.flatMap(({ response }) => response ?? []);
  expect(inventStream(OPTIONS, "t").onTime).toEqual(onTime);
  expect(inventStream({ ...OPTIONS, seed: 4 }, "t").onTime).not.toEqual(onTime);
  expect([early.length, late.length, all.length]).toEqual([400, 800, 4000]);
  expect(1 - responses.length / 4000).toBeCloseTo(0.05, 1);
  expect((responses.length - new Set(responses.map(({ responseId }) => responseId)).size) / 4000).toBeCloseTo(0.1, 1);
});

it("shapes arrivals by the pattern", () => {
  const halfway = (pattern: string) => inventStream({ ...OPTIONS, pattern }, "t").dueMs(1400);
  expect(halfway("steady")).toBe(1400);
  expect(halfway("burst")).toBeLessThan(400);
  const firstChoices = inventStream({ ...OPTIONS, pattern: "hot", repeated: 0 }, "t").onTime.flatMap(
    ({ response }) => response?.choices[0] ?? [],
  );
  expect(new Set(firstChoices)).toEqual(new Set(["D0"]));
});

it("counts a stall against every response that was due in it, and fails a target that records nothing", async () => {
  let stall: Promise<unknown>;
  const done = async () => undefined;
  const stalling = async (_, onOutcome) => ({
    batchSize: 1,
    concurrency: 1,
    open: done,
    settle: done,
    close: done,
    audit: done,
    stop: done,
    async send([{ campaignId, response }]) {
      stall ??= sleep(400);
      await stall;
      onOutcome(campaignId, response);
    },
  });
  const report = await runStress(
    stalling,
    { ...OPTIONS, responses: 100, repeated: 0, early: 0, late: 0, malformed: 0 },
    done,
  );
  expect(report.latencyMs.p50).toBeGreaterThan(300);
  expect(report).toMatchObject({
    ok: false,
    seed: 3,
    violations: expect.arrayContaining([expect.objectContaining({ kind: "no-outcome" })]),
  });
});
