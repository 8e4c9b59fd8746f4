/** What the parts of the overview show, gathered once for all of them. */
import type { Shortfall } from "@empanel/campaigns";
import { MESSAGE_KINDS, PUBLISHED, type ReadonlyCampaign } from "@empanel/domain";
import { meets } from "../../access/roles.ts";
import { type CampaignView, campaignView } from "../../resources.ts";
import { recentShortfalls } from "../../shortfalls.ts";
import { type MessageTasks, messageTasks } from "../messages/page.tsx";
import type { CampaignVisit } from "../routing.tsx";

export interface Standing {
  campaign: ReadonlyCampaign;
  view: CampaignView;
  shortfalls: Shortfall[];
  messages: MessageTasks[];
}

export async function standingOf({ gateway, campaign }: CampaignVisit): Promise<Standing> {
  const view = await campaignView(gateway, campaign);
  const isForeseen = view.stage === "draft" || PUBLISHED.includes(view.stage);
  const kinds = PUBLISHED.includes(view.stage) && meets(gateway.role, "manage") ? MESSAGE_KINDS : [];
  // The overview warns of a directory that cannot be read, and goes on without its tasks.
  const messages = await Promise.all(kinds.map((kind) => messageTasks(gateway, campaign, kind))).catch(() => []);
  return { campaign, view, messages, shortfalls: isForeseen ? await recentShortfalls(gateway, campaign) : [] };
}
