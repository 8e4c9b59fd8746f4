import { SendError } from "@empanel/outreach";
import { afterEach, expect, it, vi } from "vitest";
import { createPace } from "../src/pacing.ts";

afterEach(() => vi.useRealTimers());

/** Sends for so many minutes, and gives how many messages were taken and how many were turned away. */
async function sendFor(minutes: number, failureNow: (takenAtMs: number[]) => SendError | undefined) {
  vi.useFakeTimers();
  const pace = createPace(10, 3, Date.now, () => undefined);
  const [takenAtMs, failures] = [[], []];
  const stopping = new AbortController();
  async function work() {
    const failure = failureNow(takenAtMs);
    if (failure) pace.noteFailure(failure, false);
    else pace.noteTaken();
    return (failure ? failures : takenAtMs).push(Date.now());
  }
  void (async () => {
    while (!stopping.signal.aborted)
      if (!(await pace.inTurn(stopping.signal, work))) await new Promise((resolve) => setTimeout(resolve, 250));
  })();
  await vi.advanceTimersByTimeAsync(minutes * 60_000);
  stopping.abort();
  return [takenAtMs.length, failures.length];
}

it("settles near the 30 messages a minute that Microsoft 365 allows", async () => {
  const isOver = (times: number[]) => Date.now() - (times.at(-30) ?? 0) < 60_000;
  const [taken, turnedAway] = await sendFor(60, (times) =>
    isOver(times) ? new SendError("throttled", "") : undefined,
  );
  expect(taken).toBeGreaterThan(0.7 * 1800);
  expect(turnedAway).toBeLessThan(0.1 * taken);
});

it("leaves a receiver alone for as long as it asks", async () => {
  expect(await sendFor(9, () => new SendError("down", "", 300_000))).toEqual([0, 2]);
});
