/** The ledger: a deterministic function from one ordered input to numbered events. */

import { LIMITS } from "./campaign/limits.ts";
import type { Campaign, ReadonlyCampaign } from "./campaign/state.ts";
import { decide, evolve, followUp } from "./subjects.ts";
import { type DeadLetter, fromCloudEvent } from "./wire/cloud-events.ts";
import type { ActionOf, Command } from "./wire/commands.ts";
import type { RecordedEvent } from "./wire/events.ts";

/** Applies, and adds to `events`, all that the state still entails. */
export function settle(campaign: Campaign, events: RecordedEvent[]): void {
  for (let event = followUp(campaign); event; event = followUp(campaign)) {
    const recorded = {
      campaignId: campaign.id,
      sequence: campaign.sequence + 1,
      input: campaign.input,
      at: campaign.at,
      actor: campaign.actor,
      event,
    };
    evolve(campaign, recorded);
    events.push(recorded);
  }
}

/** An imported event is taken as it stands, if it is the next of an import under way. */
function restore(campaign: ReadonlyCampaign, action: ActionOf<"restore">, input: number): RecordedEvent | undefined {
  const original = fromCloudEvent(action.event);
  const isNext = original.campaignId === campaign.id && original.sequence === campaign.sequence + 1;
  if (!isNext || (campaign.sequence > 0 && !campaign.restoring)) return undefined;
  return { ...original, input, restoring: action.last ? undefined : true };
}

type Sent = Pick<Command, "action" | "at" | "commandId" | "actor">;

/** The command's own event, or the reason why it can neither be answered nor kept waiting. It changes nothing. */
export function answerTo(
  campaign: ReadonlyCampaign,
  { action, at, commandId, actor }: Sent,
  input: number,
): RecordedEvent | DeadLetter["reason"] | undefined {
  if (commandId && campaign.answers.has(commandId)) return undefined;
  if (campaign.erasure && action.type !== "erase") return undefined;
  if (action.type === "restore") return restore(campaign, action, input);
  if (campaign.restoring) return "campaign-restoring";
  const event = decide(campaign, action, at);
  if (event?.type === "response-held" && campaign.waiting.length >= LIMITS.waitingResponses) return "too-many-waiting";
  if (!event || (!commandId && event.type === "command-refused")) return undefined;
  return { campaignId: campaign.id, sequence: campaign.sequence + 1, input, at, commandId, actor, event };
}

/** Answers the command at offset `input`: applies its events, and adds them to `events`. Or gives the reason why not. */
export function handle(
  campaign: Campaign,
  command: Sent,
  input: number,
  events: RecordedEvent[],
): DeadLetter["reason"] | undefined {
  if (input <= campaign.input || (command.commandId && campaign.answers.has(command.commandId))) return undefined;
  // A log that an earlier release wrote may end with something still owed.
  settle(campaign, events);
  const answer = answerTo(campaign, command, input);
  if (typeof answer !== "object") return answer;
  evolve(campaign, answer);
  events.push(answer);
  settle(campaign, events);
  return undefined;
}
