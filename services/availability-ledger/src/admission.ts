/** Which records of the commands topic reach the domain. Each verdict depends on the log alone. */
import { type Command, firstResponse, LIMITS, type ReadonlyCampaign } from "@empanel/domain";
import { BadRecord, type Catalog, parseCommand, partitionOf, recentlyUncreated } from "@empanel/pipeline";
import type { LogRecord } from "@empanel/transport";

export function commandIn({ value }: LogRecord, partition: number, partitions: number): Command | BadRecord {
  const command = parseCommand(value);
  if (command instanceof BadRecord || partitionOf(command.campaignId, partitions) === partition) return command;
  return new BadRecord("invalid", "The command is not in its campaign's partition.");
}

export const TOO_MANY_UNCREATED = new BadRecord(
  "too-many-waiting",
  "No campaign has this id, and too many responses already wait under such ids.",
);

/** Whether this is one response too many for ids with which no campaign has been created. Anyone can make up such ids. */
export function isOneTooMany(catalog: Catalog, campaign: ReadonlyCampaign, { action, at }: Command): boolean {
  if (campaign.life !== "unknown" || action.type !== "respond") return false;
  if (firstResponse(campaign, action.response.responseId)) return false;
  const { ids, responses } = recentlyUncreated(catalog, at, campaign.id);
  return ids >= LIMITS.uncreatedIds || responses >= LIMITS.uncreatedResponses;
}
