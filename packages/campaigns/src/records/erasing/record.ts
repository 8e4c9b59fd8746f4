import { randomUUID } from "node:crypto";
import { partitionOf } from "@empanel/pipeline";
import { commandFor, send, throwIfRefused } from "../../client/act.ts";
import { awaitCampaign, type Client } from "../../client/client.ts";

/** An erased campaign keeps only its newest answer, so any erasure that is recorded after the call will do. */
export async function recordErasure(client: Client, id: string, cleared?: boolean): Promise<void> {
  const { log } = client;
  const commandId = randomUUID();
  const sentFrom = await log.end("commands", partitionOf(id, log.partitions));
  const erase = { type: "erase", cleared } as const;
  await send(client, id, [cleared ? erase : commandFor(client, [erase])], commandId);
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
