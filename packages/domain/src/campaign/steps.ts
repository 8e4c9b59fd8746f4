/**
 * Several changes that happen all or not at all. Each step is first tried on the campaign as it stands, and one refusal
 * refuses them all. Then each has the events that it would have had as a command of its own.
 */
import { z } from "zod";
import * as rounds from "../cohorts/rounds.ts";
import * as moving from "../places/moving.ts";
import * as mistakes from "../responses/mistakes.ts";
import { type AnswerIn, type Evolvers, type Refused, refuse } from "./rules.ts";
import type { Campaign, ReadonlyCampaign } from "./state.ts";

const stepSchema = z.discriminatedUnion("type", [...rounds.actions, ...moving.actions, ...mistakes.actions]);
export type Step = z.infer<typeof stepSchema>;

const allOrNone = z.object({ steps: z.array(stepSchema).min(1) });

export const actions = [allOrNone.extend({ type: z.literal("all-or-none") })] as const;

export const events = { "steps-started": allOrNone };

type Decide<Event> = (campaign: ReadonlyCampaign, step: Step, at: string) => Event | Refused | undefined;

const isRefusal = (answer?: { type: string }): answer is Refused => answer?.type === "command-refused";

export function start(
  campaign: ReadonlyCampaign,
  { steps }: z.infer<typeof allOrNone>,
  at: string,
  decide: Decide<{ type: string }>,
): AnswerIn<typeof events> {
  for (const step of steps) {
    const answer = decide(campaign, step, at);
    if (isRefusal(answer)) return answer;
  }
  return { type: "steps-started", data: { steps } };
}

/** A step always has an event, so that a fold can count them. */
export function nextStep<Event>(campaign: ReadonlyCampaign, decide: Decide<Event>): Event | Refused | undefined {
  const step = campaign.steps?.all[campaign.steps.next] as Step | undefined;
  return step && (decide(campaign, step, campaign.at) ?? refuse("changed", "There was nothing left to do."));
}

/** Comes before each event. One that continues no series is the first of the next step. */
export function countStep(campaign: Campaign): void {
  const { steps, series } = campaign;
  if (steps && !series && ++steps.next === steps.all.length) campaign.steps = undefined;
}

export const evolvers: Evolvers<typeof events> = {
  "steps-started"(campaign, { steps }): void {
    campaign.steps = { all: steps, next: 0 };
  },
};
