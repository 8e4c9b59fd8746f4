/** How fast one channel is used, and how long it is left alone after a failure. */
import { type Clock, sleep } from "@empanel/transport";

const FIRST_RETRY_MS = 1_000;
const LONGEST_RETRY_MS = 600_000;
/** A server that was down is back at work within this time. */
const LONGEST_PAUSE_MS = 30_000;

export const retryAfterMs = (failures: number): number =>
  Math.min(LONGEST_RETRY_MS, FIRST_RETRY_MS * 2 ** (failures - 1));

export interface Pace {
  /** Resolves when the next message may go. */
  awaitTurn(signal: AbortSignal): Promise<void>;
  isPaused(): boolean;
  /** Messages that were on their way together count as one failure. */
  noteDown(): void;
  noteUp(): void;
}

export function createPace(perSecond: number, now: Clock): Pace {
  let nextAtMs = 0;
  let pausedUntilMs = 0;
  let failures = 0;
  const isPaused = (): boolean => now() < pausedUntilMs;
  return {
    async awaitTurn(signal): Promise<void> {
      const atMs = Math.max(nextAtMs, Date.now());
      nextAtMs = atMs + 1000 / perSecond;
      if (atMs - Date.now() >= 1) await sleep(atMs - Date.now(), signal);
    },
    isPaused,
    noteDown(): void {
      if (!isPaused()) pausedUntilMs = now() + Math.min(LONGEST_PAUSE_MS, retryAfterMs(++failures));
    },
    noteUp(): void {
      failures = 0;
    },
  };
}
