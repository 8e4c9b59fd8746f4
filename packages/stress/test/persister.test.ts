import { afterEach, expect, it, vi } from "vitest";
import { PATIENCE_MS, persister } from "../src/target.ts";

afterEach(() => vi.useRealTimers());

it("keeps trying a request while others get through, and gives up once none has for too long", async () => {
  vi.useFakeTimers();
  const persist = persister();
  let failure: Error;
  persist(() => Promise.reject(new Error("no answer"))).catch((error) => {
    failure = error;
  });
  await vi.advanceTimersByTimeAsync(0.8 * PATIENCE_MS);
  await persist(async () => "answered");
  await vi.advanceTimersByTimeAsync(0.8 * PATIENCE_MS);
  expect(failure).toBeUndefined();
  await vi.advanceTimersByTimeAsync(0.3 * PATIENCE_MS);
  expect(failure.message).toBe("Gave up after 90 s: no answer");
});
