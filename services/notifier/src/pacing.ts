/** How one channel is used: how fast, how many at a time, and how long it is left alone after a failure. */
import { HOUR_MS } from "@empanel/domain";
import type { SendError } from "@empanel/outreach";
import { type Clock, sleep } from "@empanel/transport";

const FIRST_RETRY_MS = 1_000;
const LONGEST_RETRY_MS = 600_000;
/** A server that was down is back at work within this time, unless it has asked for longer. */
const LONGEST_PAUSE_MS = 30_000;
const LONGEST_ASKED_PAUSE_MS = 24 * HOUR_MS;
/** Messages a second. It is half of what Microsoft 365 allows. */
const SLOWEST_RATE = 0.25;
/** Each message that is taken wins back this much of a rate that was halved. */
const RECOVERY = 1.02;
/** So many refusals in a row are the server's, or the second number where it has lately taken a message. */
const [RUN_OF_REFUSALS, RUN_OF_REFUSALS_LATELY] = [3, 10];
const LATELY_MS = 600_000;

export const retryAfterMs = (failures: number): number =>
  Math.min(LONGEST_RETRY_MS, FIRST_RETRY_MS * 2 ** (failures - 1));

export interface Pace {
  /** Runs the work when the next message may go, unless the channel is paused by then. */
  inTurn<Result>(signal: AbortSignal, work: () => Promise<Result>): Promise<Result | undefined>;
  /** How many messages the channel has taken. */
  taken(): number;
  isFailing(): boolean;
  noteTaken(): void;
  /** What it was failing at has been given up. */
  forget(): void;
  /** The same address that is refused again makes no run longer. */
  noteFailure(error: SendError, isRetry: boolean): void;
}

/** `report` hears each answer of a channel that is failing, and nothing once it works. */
export function createPace(fastest: number, atOnce: number, now: Clock, report: (answer?: string) => void): Pace {
  let [rate, nextAtMs, pausedUntilMs, pauses] = [fastest, 0, 0, 0];
  let [taken, takenAtMs, run] = [0, Number.NEGATIVE_INFINITY, 0];
  let isFailing: boolean | undefined;
  let free = atOnce;
  const queue: (() => void)[] = [];
  const isPaused = (): boolean => now() < pausedUntilMs;
  function forget(): void {
    if (isFailing !== false) report();
    isFailing = false;
  }

  return {
    async inTurn(signal, work) {
      if (isPaused()) return undefined;
      if (--free < 0) await new Promise<void>((resolve) => queue.push(resolve));
      try {
        const atMs = Math.max(nextAtMs, Date.now());
        nextAtMs = atMs + 1000 / rate;
        if (atMs - Date.now() >= 1) await sleep(atMs - Date.now(), signal);
        return isPaused() || signal.aborted ? undefined : await work();
      } finally {
        free++;
        queue.shift()?.();
      }
    },
    taken: () => taken,
    isFailing: () => isFailing === true,
    noteTaken(): void {
      [taken, takenAtMs, run, pauses, rate] = [taken + 1, now(), 0, 0, Math.min(fastest, rate * RECOVERY)];
      forget();
    },
    forget,
    noteFailure({ kind, message, retryAfterMs: askedMs }, isRetry): void {
      if (kind === "disputed" || kind === "deferred") {
        run += Number(!isRetry || kind === "deferred");
        const longest = now() - takenAtMs < LATELY_MS ? RUN_OF_REFUSALS_LATELY : RUN_OF_REFUSALS;
        if (run < longest && askedMs === undefined) return;
      }
      // Messages that were on their way together count as one failure.
      if (!isPaused()) {
        if (kind === "throttled") rate = Math.max(Math.min(fastest, SLOWEST_RATE), rate / 2);
        pausedUntilMs = now() + Math.min(LONGEST_PAUSE_MS, retryAfterMs(++pauses));
      }
      pausedUntilMs = Math.max(pausedUntilMs, now() + Math.min(askedMs ?? 0, LONGEST_ASKED_PAUSE_MS));
      isFailing = true;
      report(message);
    },
  };
}
