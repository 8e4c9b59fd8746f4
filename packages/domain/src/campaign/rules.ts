/**
 * What a subject is made of. A decider answers a command with at most one event. An evolver changes the state in place,
 * and trusts its event: what was recorded is never decided again. Whatever more an event entails is a follow-up.
 */
import { z } from "zod";
import type { Action, ActionOf } from "../wire/commands.ts";
import type { CampaignEvent, EventData, EventType, RecordedEvent } from "../wire/events.ts";
import type { Stage } from "./stage.ts";
import type { Campaign, ReadonlyCampaign } from "./state.ts";

export const refusalSchema = z.object({
  code: z.enum([
    "not-found",
    "already-exists",
    "wrong-stage",
    "would-release-matches",
    "patients-left",
    "doubts",
    "invalid",
  ]),
  message: z.string(),
});
export type Refusal = z.infer<typeof refusalSchema>;

/** An event, or nothing where the command is a repeat or has been overtaken. */
export type Answer = CampaignEvent | undefined;

export type Deciders<Types extends Action["type"]> = {
  [Type in Types]: {
    /** At any other stage the command is refused. Without a list, it is decided at every stage. */
    stages?: Stage[];
    decide(campaign: ReadonlyCampaign, action: ActionOf<Type>, at: string): Answer;
  };
};

export type Evolvers<Types extends EventType> = {
  [Type in Types]: (campaign: Campaign, data: EventData<Type>, recorded: RecordedEvent) => void;
};

export function refuse(code: Refusal["code"], message: string): CampaignEvent {
  return { type: "command-refused", data: { code, message } };
}

export function refusePast(deadline: string | null | undefined, at: string): Answer {
  if (!deadline || Date.parse(deadline) > Date.parse(at)) return undefined;
  return refuse("invalid", `The deadline ${deadline} has passed. Set a later one.`);
}

export const noSuchPatient = (id: string): CampaignEvent => refuse("not-found", `There is no patient ${id}.`);
export const noSuchProvider = (id: string): CampaignEvent => refuse("not-found", `There is no provider ${id}.`);
