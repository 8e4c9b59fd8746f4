/** What the parts of the overview show, gathered once for all of them. */
import type { Shortfall } from "@empanel/campaigns";
import { type CampaignView, callList, campaignView, meets, recentShortfalls } from "@empanel/campaigns";
import { type Call, callsOf, heldUp } from "@empanel/campaigns/messages";
import { isLive, MESSAGE_KINDS, type ReadonlyCampaign, type Warning } from "@empanel/domain";
import { type MessageTasks, messageTasks } from "../messages/page.tsx";
import type { CampaignVisit } from "../routing.tsx";

export interface Standing {
  campaign: ReadonlyCampaign;
  view: CampaignView;
  shortfalls: Shortfall[];
  messages: MessageTasks[];
  calls: Call[];
  /** Those that someone has to mend. The campaign's own warnings tell of missing contacts. */
  holdUps: Warning[];
  nowMs: number;
}

export async function standingOf({ gateway, campaign }: CampaignVisit): Promise<Standing> {
  const view = await campaignView(gateway, campaign);
  const isForeseen = view.stage === "draft" || isLive(campaign);
  // Each kind goes through all patients, and an ongoing campaign has no one deadline before which to suggest reminders.
  const wanted = MESSAGE_KINDS.filter((kind) => !campaign.ongoing || kind !== "reminders");
  const kinds = isLive(campaign) && meets(gateway.role, "coordinator") ? wanted : [];
  // The overview warns of a directory that cannot be read, and goes on without its tasks.
  const messages = await Promise.all(kinds.map((kind) => messageTasks(gateway, campaign, kind))).catch(() => []);
  const held = meets(gateway.role, "coordinator") ? await heldUp(gateway, campaign).catch(() => []) : [];
  return {
    campaign,
    view,
    messages,
    holdUps: held.filter(({ code }) => !["quiet-hours", "contacts-missing"].includes(code)),
    calls: kinds.length > 0 ? await callsOf(gateway, campaign).catch(() => callList(campaign)) : [],
    nowMs: gateway.now(),
    shortfalls: isForeseen ? await recentShortfalls(gateway, campaign) : [],
  };
}
