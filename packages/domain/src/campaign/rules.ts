/**
 * What a subject is made of. A decider answers a command with at most one event. An evolver only assigns what its event
 * says: what was recorded is never decided again. Whatever more an event entails is a follow-up.
 */
import type { ZodType, z } from "zod";
import type { Refusal } from "./fields.ts";
import type { Campaign, ReadonlyCampaign } from "./state.ts";

type ActionSchemas = readonly ZodType<{ type: string }>[];
type EventSchemas = Record<string, ZodType>;

export interface Refused {
  type: "command-refused";
  data: Refusal;
}

export type EventIn<Events extends EventSchemas> = {
  [Type in keyof Events]: { type: Type; data: z.infer<Events[Type]> };
}[keyof Events];

/** An event, a refusal, or nothing where the command is a repeat or has been overtaken. */
export type AnswerIn<Events extends EventSchemas> = EventIn<Events> | Refused | undefined;

/** What a campaign must be for a command to be decided. `created` is changeable or closed. */
export type Need = "created" | "changeable" | "live";

export type Deciders<Actions extends ActionSchemas, Answer> = {
  [Action in z.infer<Actions[number]> as Action["type"]]: {
    /** Without one, the command is always decided. */
    needs?: Need;
    decide(campaign: ReadonlyCampaign, action: Action, at: string): Answer;
  };
};

export type Evolvers<Events extends EventSchemas> = {
  [Type in keyof Events]: (campaign: Campaign, data: z.infer<Events[Type]>, commandId?: string) => void;
};

export function refuse(code: Refusal["code"], message: string): Refused {
  return { type: "command-refused", data: { code, message } };
}

export function refusePast(deadline: string | null | undefined, at: string): Refused | undefined {
  if (!deadline || Date.parse(deadline) > Date.parse(at)) return undefined;
  return refuse("invalid", `The deadline ${deadline} has passed. Set a later one.`);
}

export const noSuchPatient = (id: string): Refused => refuse("not-found", `There is no patient ${id}.`);
export const noSuchProvider = (id: string): Refused => refuse("not-found", `There is no provider ${id}.`);
export const noSuchCohort = (name: string): Refused => refuse("not-found", `There is no cohort ${name}.`);
