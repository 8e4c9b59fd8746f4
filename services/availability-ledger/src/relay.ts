/** Outside producers use any key or none, so each response is checked and moved to its campaign's partition. */
import { addressedResponseSchema, LIMITS } from "@empanel/domain";
import {
  BadRecord,
  parseRecord,
  partitionOf,
  type Rejected,
  type Runtime,
  responseCommandText,
  sendDeadLetters,
} from "@empanel/pipeline";
import type { Claim, NewRecord } from "@empanel/transport";

const RESPONSE_LIMITS = { bytes: LIMITS.responseBytes, depth: LIMITS.responseDepth };

export async function relayResponses(runtime: Runtime, { partition, signal, commit }: Claim): Promise<void> {
  const { log } = runtime;
  const from = await log.committed("relay", "responses", partition);
  commit(from);
  for await (const { records, next } of log.read("responses", partition, { from, signal })) {
    const at = new Date().toISOString();
    const commands = Array.from({ length: log.partitions }, (): NewRecord[] => []);
    const rejected: Rejected[] = [];
    for (const record of records) {
      const parsed = parseRecord(addressedResponseSchema, record.value, RESPONSE_LIMITS);
      if (parsed instanceof BadRecord) {
        rejected.push([record, parsed]);
        continue;
      }
      const { campaignId } = parsed;
      commands[partitionOf(campaignId, log.partitions)].push({
        key: campaignId,
        value: responseCommandText(campaignId, parsed, at),
      });
    }
    await Promise.all([
      ...commands.map((batch, target) => batch.length > 0 && log.append("commands", target, batch)),
      sendDeadLetters(runtime, "responses", partition, rejected),
    ]);
    commit(next);
  }
}
