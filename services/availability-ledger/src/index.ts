import { eachPartition, type Runtime } from "@empanel/pipeline";
import { keepLedger, type Losses } from "./ledger-loop.ts";
import { relayResponses } from "./relay.ts";

/** Decides each response against the places left, until the signal. */
export async function runLedger(runtime: Runtime, signal: AbortSignal): Promise<void> {
  const losses: Losses = new Map();
  await Promise.all([
    eachPartition(runtime, "relay", "responses", signal, (claim) => relayResponses(runtime, claim)),
    eachPartition(runtime, "ledger", "commands", signal, (claim) => keepLedger(runtime, claim, losses)),
  ]);
}
