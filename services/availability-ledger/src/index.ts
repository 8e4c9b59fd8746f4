import { eachPartition, type Runtime } from "@empanel/pipeline";
import { keepLedger } from "./ledger-loop.ts";
import { relayResponses } from "./relay.ts";

/** Decides each response against the places left, until the signal. */
export async function runLedger(runtime: Runtime, signal: AbortSignal): Promise<void> {
  await Promise.all([
    eachPartition(runtime, "relay", "responses", signal, (claim) => relayResponses(runtime, claim)),
    eachPartition(runtime, "ledger", "commands", signal, (claim) => keepLedger(runtime, claim)),
  ]);
}
