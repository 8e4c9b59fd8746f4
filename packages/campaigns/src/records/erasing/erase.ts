/** Erasing campaigns. The ledger records the fact, and then the content is removed. Each step is safe to repeat. */
import { DAY_MS, type Erasure, isoTime } from "@empanel/domain";
import { erasedIn, listCampaigns, partitionOf } from "@empanel/pipeline";
import { commandFor } from "../../client/act.ts";
import { awaitSummary, type Client, latestOf, noSuchCampaign } from "../../client/client.ts";
import { forgetPatients, writeTrail } from "../trail.ts";
import { clearLog, type Held } from "./clear-log.ts";
import { recordErasure } from "./record.ts";

/** Makes the campaign vanish from every view and from the directory. `clearErased` then removes what is stored. */
export async function markErased(client: Client, id: string): Promise<Erasure> {
  const campaign = await latestOf(client, id);
  if (campaign.sequence === 0) throw noSuchCampaign(id);
  // What the page showed is checked only here, since nothing of it is left afterwards.
  if (!campaign.erasure) await recordErasure(client, id, commandFor(client, [{ type: "erase" }]));
  await client.directory.eraseCampaign(id);
  return (await client.watcher.get(id)).erasure as Erasure;
}

/** Gives what the log still holds of each. */
export async function clearErased(client: Client, ids: string[]): Promise<Map<string, Held[]>> {
  const { store, watcher } = client;
  for (const id of ids) {
    await client.directory.eraseCampaign(id);
    // Until it has seen the erasure, the metrics service could still save a snapshot of what was before.
    await awaitSummary(client, await watcher.latest(id));
  }
  await forgetPatients(client.trail, ids);
  const held = await clearLog(client, ids);
  const ofCampaign = (key: string): boolean =>
    ids.includes(/(?:^progress|\/campaign)\/([^/]+)(?:\/part\/\w+)?$/.exec(key)?.[1] ?? "");
  await store.purge((await store.keys("")).filter(ofCampaign));
  for (const id of ids)
    if (!(await watcher.latest(id)).erasure?.cleared) await recordErasure(client, id, { type: "erase", cleared: true });
  return held;
}

/** Finishes each erasure that broke off, and with `afterDays` erases the campaigns that closed so long ago. */
export async function eraseOverdue(client: Client, afterDays = Number.POSITIVE_INFINITY): Promise<string[]> {
  const listed = await listCampaigns(client);
  const isOverdue = (closedAt = ""): boolean => client.now() - Date.parse(closedAt) >= afterDays * DAY_MS;
  const ids = listed.filter(({ stage, isCleared }) => stage === "erased" && !isCleared).map(({ id }) => id);
  for (const { id } of listed.filter(({ stage, closedAt }) => stage === "closed" && isOverdue(closedAt))) {
    // The list is only a view, so the log has the last word.
    if (!isOverdue((await client.watcher.latest(id)).closedAt)) continue;
    await writeTrail(client.trail, [
      { entry: { at: isoTime(client.now()), actor: "empanel", action: "erase-campaign", campaignId: id } },
    ]);
    await markErased(client, id);
    ids.push(id);
  }
  const isErased = async (id: string): Promise<boolean> =>
    (await erasedIn(client.log, partitionOf(id, client.log.partitions))).has(id);
  const confirmed = [];
  for (const id of ids) if (await isErased(id)) confirmed.push(id);
  if (confirmed.length > 0) await clearErased(client, confirmed);
  return confirmed;
}
