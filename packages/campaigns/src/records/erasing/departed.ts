/**
 * An ongoing campaign never closes, so its patients' details are erased one by one, some days after each has left. Who
 * is due follows from the log alone, so what a backup or a roster brings back goes again at the next look.
 */
import type { Contacts } from "@empanel/directory";
import { DAY_MS, householdOf, isoTime, type ReadonlyCampaign, type ReadonlyPatient } from "@empanel/domain";
import { refuses } from "@empanel/outreach";
import { listCampaigns, summariesOf } from "@empanel/pipeline";
import { isDone } from "../../client/act.ts";
import type { Client } from "../../client/client.ts";
import { contactsOf } from "../../rosters/contacts.ts";
import { writeTrail } from "../trail.ts";

/** A child is bound by the refusal of one who shares their address. When that address goes, the refusal becomes theirs. */
async function handOnRefusals(client: Client, campaign: ReadonlyCampaign, due: ReadonlyPatient[]): Promise<void> {
  const going = new Set(due.map(({ id }) => id));
  const contacts = await contactsOf(client, campaign);
  const afterward: Contacts = { ...contacts, get: (id) => (going.has(id) ? undefined : contacts.get(id)) };
  for (const child of new Set(due.flatMap((one) => householdOf(campaign, one).filter(({ isChild }) => isChild)))) {
    const channels = (["email", "text", "letter"] as const).filter(
      (channel) => refuses(campaign, child, contacts, channel) && !refuses(campaign, child, afterward, channel),
    );
    if (channels.length > 0) await client.directory.refuse(campaign.id, [child.id], channels);
  }
}

async function eraseDepartedOf(client: Client, campaign: ReadonlyCampaign, afterDays: number): Promise<number> {
  const latestMs = client.now() - afterDays * DAY_MS;
  const due = campaign.patients.filter(({ withdrawal }) => withdrawal && withdrawal.atMs <= latestMs);
  if (due.length === 0) return 0;
  await handOnRefusals(client, campaign, due);
  const entry = { at: isoTime(client.now()), actor: "empanel", action: "erase-departed", campaignId: campaign.id };
  return client.directory.forget(
    campaign.id,
    due.map(({ id }) => id),
    (commandId) => isDone(campaign, commandId),
    (patientIds) => writeTrail(client.trail, [{ entry: { ...entry, patientIds } }]),
  );
}

/** Gives how many patients lost their details. One campaign's failure is thrown once the others have had their turn. */
export async function eraseDeparted(client: Client, afterDays: number): Promise<number> {
  const listed = (await listCampaigns(client)).filter(({ stage }) => stage !== "erased");
  const failures: unknown[] = [];
  let count = 0;
  for (const { id, metrics } of await summariesOf(client.store, listed)) {
    if (!metrics.panels) continue;
    try {
      count += await eraseDepartedOf(client, await client.watcher.latest(id), afterDays);
    } catch (error) {
      failures.push(error);
    }
  }
  if (failures.length > 0) throw failures[0];
  return count;
}
