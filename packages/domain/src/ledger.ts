/** The ledger: a deterministic function from one ordered input to numbered events. */

import { LIMITS } from "./campaign/limits.ts";
import type { Campaign, ReadonlyCampaign } from "./campaign/state.ts";
import { inTodaysForm } from "./stored/commands.ts";
import { decide, evolve, followUp, isDecidable, type RecordedEvent } from "./subjects.ts";
import { type DeadLetter, fromCloudEvent } from "./wire/cloud-events.ts";
import type { ActionOf, Command } from "./wire/commands.ts";

/** Applies, and adds to `events`, all that the state still entails. `last` is the event of this call that led to it. */
export function settle(campaign: Campaign, events: RecordedEvent[], last?: RecordedEvent): void {
  let previous = last;
  for (let event = followUp(campaign); event; event = followUp(campaign)) {
    if (previous) previous.more = true;
    const { id: campaignId, sequence, input, at, actor } = campaign;
    previous = { campaignId, sequence: sequence + 1, input, at, actor, more: undefined, event };
    evolve(campaign, previous);
    events.push(previous);
  }
}

/** An imported event is taken as it stands, if it is the next of an import under way, or all that an erasure has left. */
function restore(campaign: ReadonlyCampaign, action: ActionOf<"restore">, input: number): RecordedEvent | undefined {
  const original = fromCloudEvent(action.event);
  const isNext =
    original.sequence === campaign.sequence + 1 ||
    (campaign.sequence === 0 && original.event.type === "campaign-erased");
  if (original.campaignId !== campaign.id || !isNext || (campaign.sequence > 0 && !campaign.restoring))
    return undefined;
  return { ...original, input, ...(action.last ? { restoring: undefined, more: undefined } : { restoring: true }) };
}

type Sent = Pick<Command, "action" | "at" | "commandId" | "actor">;

/** The command's own event, or the reason why it can neither be answered nor kept waiting. It changes nothing. */
export function answerTo(
  campaign: ReadonlyCampaign,
  { action: sent, at, commandId, actor }: Sent,
  input: number,
): RecordedEvent | DeadLetter["reason"] | undefined {
  if (commandId && campaign.answers.has(commandId)) return undefined;
  if (campaign.erasure && sent.type !== "erase") return undefined;
  if (sent.type === "restore") return restore(campaign, sent, input);
  if (campaign.restoring) return "campaign-restoring";
  const action = isDecidable(sent) ? sent : inTodaysForm(sent);
  const event = action && decide(campaign, action, at);
  if (event?.type === "response-held" && campaign.waiting.responses.length >= LIMITS.waitingResponses)
    return "too-many-waiting";
  if (!event || (!commandId && event.type === "command-refused")) return undefined;
  const sequence = campaign.sequence + 1;
  return { campaignId: campaign.id, sequence, input, at, commandId, actor, more: undefined, event };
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
  settle(campaign, events, answer);
  return undefined;
}
