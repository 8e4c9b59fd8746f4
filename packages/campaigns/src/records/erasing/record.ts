import { randomUUID } from "node:crypto";
import type { Action } from "@empanel/domain";
import { partitionOf } from "@empanel/pipeline";
import { send, throwIfRefused } from "../../client/act.ts";
import { awaitCampaign, type Client } from "../../client/client.ts";

/** An erased campaign keeps only its newest answer, so any erasure that is recorded after the call will do. */
export async function recordErasure(client: Client, id: string, action: Action = { type: "erase" }): Promise<void> {
  const { log } = client;
  const commandId = randomUUID();
  const sentFrom = await log.end("commands", partitionOf(id, log.partitions));
  const cleared = action.type === "erase" && action.cleared;
  await send(client, id, [action], commandId);
  await awaitCampaign(
    client,
    id,
    (campaign) => {
      throwIfRefused(campaign, commandId);
      return (campaign.erasure && campaign.input >= sentFrom && (!cleared || campaign.erasure.cleared)) || undefined;
    },
    "erasure",
  );
}
