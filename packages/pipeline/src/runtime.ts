/** What a service runs on, and the loop that keeps its work on each partition alive. */
import { type Backend, type Claim, DamageError, messageOf, sleep, type Topic } from "@empanel/transport";
import type { Telemetry } from "./telemetry.ts";

const FIRST_PAUSE_MS = 250;
const LONGEST_PAUSE_MS = 5_000;

export interface Runtime extends Backend {
  telemetry: Telemetry;
  /** The fewest bytes of events between two snapshots of a partition. */
  snapshotBytes?: number;
}

/**
 * Runs `work` on each partition that this process is given, until the signal. Work that fails starts afresh from the
 * log, so it needs no recovery of its own.
 */
export function eachPartition(
  { log, logger, telemetry }: Runtime,
  group: string,
  topic: Topic,
  signal: AbortSignal,
  work: (claim: Claim) => Promise<void>,
): Promise<void> {
  async function supervise(claim: Claim): Promise<void> {
    const { partition } = claim;
    const reader = telemetry.addReader(group, topic, partition);
    let pauseMs = FIRST_PAUSE_MS;
    const commit = (next: number): void => {
      // Starting again is no sign of health. Getting past the place of the failure is.
      if (reader.failure && next > reader.failure.at) {
        reader.failure = undefined;
        pauseMs = FIRST_PAUSE_MS;
      }
      reader.next = next;
      reader.isReading = true;
      claim.commit(next);
    };
    while (!claim.signal.aborted) {
      const attempt = new AbortController();
      const stop = (): void => attempt.abort();
      claim.signal.addEventListener("abort", stop);
      try {
        await work({ partition, signal: attempt.signal, commit });
      } catch (error) {
        const cause = messageOf(error);
        reader.failure = {
          cause,
          at: Math.max(reader.next ?? -1, reader.failure?.at ?? -1),
          isDamage: error instanceof DamageError,
        };
        reader.isReading = false;
        if (!claim.signal.aborted) logger.error({ group, partition, cause }, "work failed; starting again");
      }
      stop();
      claim.signal.removeEventListener("abort", stop);
      await sleep(pauseMs, claim.signal);
      pauseMs = Math.min(2 * pauseMs, LONGEST_PAUSE_MS);
    }
    reader.remove();
  }
  return log.share(group, topic, supervise, signal);
}
