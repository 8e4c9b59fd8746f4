/** Times a ledger that starts with a backlog of responses. */
import { setTimeout as sleep } from "node:timers/promises";
import { sendActions } from "@empanel/pipeline";
import type { EventLog } from "@empanel/transport";
import { type Env, serve } from "../support/cli.ts";
import { withBackend } from "../support/log.ts";
import { appendResponses, drained, LEDGER, lengthOf, type workload } from "./pipeline-setup.ts";

/** Responses a second, from when the first record moves until the last event is written. */
export async function timeBacklog(log: EventLog, responses: number, isOver: () => Promise<unknown>): Promise<number> {
  const [commands, events] = [await lengthOf(log, "commands"), await lengthOf(log, "events")];
  while ((await lengthOf(log, "commands")) === commands) await sleep(20);
  const startMs = performance.now();
  let [seen, seenAtMs, isDone] = [events, startMs, false];
  isOver().then(() => {
    isDone = true;
  });
  for (let isLast = false; !isLast; await sleep(100)) {
    isLast = isDone;
    const length = await lengthOf(log, "events");
    if (length > seen) [seen, seenAtMs] = [length, performance.now()];
  }
  return (1000 * responses) / (seenAtMs - startMs);
}

export function ledgerRate(env: Env, load: ReturnType<typeof workload>): Promise<number> {
  return withBackend(env, async ({ log }) => {
    const opening = await serve(env, LEDGER);
    for (const { id, actions } of load.campaigns) await sendActions({ log, now: Date.now }, id, actions);
    await drained(log);
    await opening.stop();
    await appendResponses(log, load.records);
    const [rate, ledger] = await Promise.all([
      timeBacklog(log, load.records.length, () => drained(log)),
      serve(env, LEDGER),
    ]);
    await ledger.stop();
    return rate;
  });
}
